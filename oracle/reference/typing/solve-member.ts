import { at } from '../../lists.js';
import type { Label, Type } from '../../syntax/tree.js';
import { peel } from '../types.js';
import type { ConstraintOf } from './constraints.js';
import type { Objection, Deduction } from './deduction.js';
import { notATuple, wrongArity, wrongLabel } from './tuple-objections.js';

/** Looks up one element of a tuple pattern as a member: the `member` design. See docs/promotion.md. */
export function solveMember(member: ConstraintOf<'member'>, base: Type): Deduction | Objection {
  const { site, index, labels, converts } = member;
  const { inner: type, layers } = member.promotes ? peel(base) : { inner: base, layers: 0 };
  // An ordinary member lookup would also find a struct's properties.
  if (type.kind !== 'tuple') return notATuple(site, type, labels.length);
  if (type.elements.length !== labels.length) return wrongArity(site, type, labels.length);

  const label = at(labels, index);
  const declared = type.elements.map((element) => element.label);
  const position = converts ? positionAfterConversion(index, labels, declared) : index;
  const found = at(type.elements, position);
  const fits = label === null || label === found.label || (converts && found.label === null);
  if (!fits) return wrongLabel(site, type, label);
  return { assignments: [{ variable: member.element, type: found.value, position }], layers };
}

// The nth element that is not found by its label takes the nth place that no label claims.
function positionAfterConversion(index: number, written: Label[], declared: Label[]): number {
  const isShared = (label: Label): boolean => label !== null && written.includes(label) && declared.includes(label);
  if (isShared(at(written, index))) return declared.indexOf(at(written, index));
  let earlier = written.slice(0, index).filter((label) => !isShared(label)).length;
  return declared.findIndex((label) => !isShared(label) && earlier-- === 0);
}
