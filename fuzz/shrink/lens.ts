import { at } from '../../oracle/lists.js';
import { optionalPattern, payloadPattern, unlabelled } from '../../oracle/syntax/build.js';
import type { Pattern, PatternOf } from '../../oracle/syntax/tree.js';
import { mapChildren } from '../../oracle/syntax/walk.js';

/** A part of a pattern, and the way to put a changed part back. */
export interface Lens {
  part: Pattern;
  put: (part: Pattern) => Pattern;
}

export type LensFinder = (pattern: Pattern) => Lens | null;

/** Looks through parentheses and `let` to apply a finder. */
export function focus(pattern: Pattern, find: LensFinder): Lens | null {
  if (pattern.kind !== 'paren' && pattern.kind !== 'binding') return find(pattern);
  const lens = focus(pattern.pattern, find);
  return lens && { part: lens.part, put: (part) => mapChildren(pattern, () => lens.put(part)) };
}

/** The part on its own, still under the `let` that was around it. */
export function extract(pattern: Pattern, find: LensFinder): Pattern | null {
  if (pattern.kind === 'paren') return extract(pattern.pattern, find);
  if (pattern.kind !== 'binding') return find(pattern)?.part ?? null;
  const part = extract(pattern.pattern, find);
  return part && { ...pattern, pattern: part };
}

/** What matches inside one optional layer: under `?` or `.some`, or the whole pattern if it leaves that out. */
export const wrappedPart: LensFinder = (pattern) => {
  if (pattern.kind === 'optional') return { part: pattern.pattern, put: (part) => optionalPattern(part) };
  if (pattern.kind === 'nil') return null;
  if (pattern.kind !== 'case' || (pattern.name !== 'some' && pattern.name !== 'none'))
    return { part: pattern, put: (part) => part };
  return payloadPart(pattern.name)(pattern);
};

/** Finds the pattern for one element of a tuple. */
export function elementPart(index: number, label: string | null): LensFinder {
  return (pattern) => {
    if (pattern.kind !== 'tuple') return null;
    const position = positionOf(pattern, index, label);
    const element = pattern.elements[position];
    return element
      ? {
          part: element.value,
          put: (value) => ({ kind: 'tuple', elements: pattern.elements.with(position, { ...element, value }) }),
        }
      : null;
  };
}

/** A condition may reorder, so an element is found by its label first. */
export function positionOf({ elements }: PatternOf<'tuple'>, index: number, label: string | null): number {
  const byLabel = label === null ? -1 : elements.findIndex((element) => element.label === label);
  return byLabel >= 0 ? byLabel : index;
}

/** Finds the pattern for the whole payload of the case with this name. */
export function payloadPart(name: string): LensFinder {
  return (pattern) => {
    if (pattern.kind !== 'case' || pattern.name !== name || !pattern.payload) return null;
    const { payload } = pattern;
    const put = (part: Pattern): Pattern => {
      if (payload.length === 1) return { ...pattern, payload: [{ ...at(payload, 0), value: part }] };
      return { ...pattern, payload: part.kind === 'tuple' ? part.elements : [unlabelled(part)] };
    };
    return { part: payloadPattern(payload), put };
  };
}
