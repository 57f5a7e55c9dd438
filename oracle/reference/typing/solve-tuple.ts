import { at } from '../../lists.js';
import type { Label, Type } from '../../syntax/tree.js';
import type { ConstraintOf } from './constraints.js';
import type { Objection, Deduction } from './deduction.js';
import { loneLabel, notATuple, wrongArity, wrongLabel } from './tuple-objections.js';

/** Matches a whole tuple pattern against a type: the second half of the `unwrap` design. */
export function solveTuple({ site, elements, converts }: ConstraintOf<'tuple'>, type: Type): Deduction | Objection {
  const written = elements.map(({ label }) => label);
  if (written.length === 1) return loneLabel(at(written, 0));
  if (type.kind !== 'tuple') return notATuple(site, type, written.length);
  if (type.elements.length !== written.length) return wrongArity(site, type, written.length);

  const declared = type.elements.map(({ label }) => label);
  const positions = converts ? convertLabels(written, declared) : written.map((_, index) => index);
  const misfit = written.find((label, index) => {
    const found = at(declared, at(positions, index));
    return label !== null && label !== found && !(converts && found === null);
  });
  if (misfit) return wrongLabel(site, type, misfit);

  return {
    assignments: elements.map(({ value: variable }, index) => {
      const position = at(positions, index);
      return { variable, type: at(type.elements, position).value, position };
    }),
  };
}

// Equal labels pair up first; the other elements keep their order.
function convertLabels(written: Label[], declared: Label[]): number[] {
  const byLabel = written.map((label) => (label === null ? -1 : declared.indexOf(label)));
  const rest = [...declared.keys()].filter((position) => !byLabel.includes(position));
  let next = 0;
  return byLabel.map((position) => (position >= 0 ? position : at(rest, next++)));
}
