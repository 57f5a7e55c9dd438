// A pattern is useful after some rows if a value matches it and none of them. The algorithm finds such
// values one column at a time. For `(Bool, Bool?)`, is `_` useful after `(true, _)` and `(_, nil)`?
//
//   split the tuple    rows: [true, _] [_, nil]    candidate: [_, _]
//   try `false`        rows:           [nil]       candidate: [_]
//     try `nil`        rows:           []          a row is left, so these values are covered
//     try `_?`         no rows                     a witness: (false, _?)
//   try `true`         rows: [_]       [nil]       both `nil` and `_?` leave a row
//
// A switch is exhaustive when `_` is not useful after all its arms. An arm is dead when it is not useful
// after those before it.

import { at } from '../../lists.js';
import type { Decl, Literal, Type } from '../../syntax/tree.js';
import { anything, construct, type Core } from '../core.js';
import { availableIn, constructorsOf, findDecl, isResilient, isUninhabited } from '../types.js';

type Row = Core[];

/** The problem is NP-hard, so the search has a budget. */
export class TooComplex extends Error {}

export interface Search {
  decls: Decl[];
  stepsLeft: number;
  /** How many more patterns it may look at. One step can have 500 rows of 100 patterns. */
  looksLeft: number;
}

/**
 * Yields patterns whose values match `candidate` and none of `rows`. A range, cast or static member is
 * opaque: in a row it covers nothing, and in the candidate it may match anything.
 */
export function* witnesses(search: Search, types: Type[], rows: Row[], candidate: Row): Generator<Row> {
  search.stepsLeft--;
  search.looksLeft -= (rows.length + 1) * types.length;
  if (search.stepsLeft < 0 || search.looksLeft < 0) throw new TooComplex();
  if (rows.some((row) => row.every(({ kind }) => kind === 'any'))) return;
  if (types.some((type) => isUninhabited(search.decls, type))) return;
  if (rows.length === 0) {
    if (!candidate.some((part, index) => matchesNothing(search.decls, at(types, index), part))) yield candidate;
    return;
  }

  const head = at(candidate, 0);
  if (head.kind === 'never' || isUnavailable(search.decls, at(types, 0), head)) return;
  const splits = splitsOf(search.decls, at(types, 0), rows, head);
  if (!splits) {
    const rest = rows.filter((row) => at(row, 0).kind === 'any').map((row) => row.slice(1));
    for (const witness of witnesses(search, types.slice(1), rest, candidate.slice(1))) yield [head, ...witness];
    return;
  }
  for (const { tag, fields } of splits) {
    search.looksLeft -= rows.length;
    const wildcards = fields.map(() => anything);
    const specialise = (row: Row): Row => {
      const first = at(row, 0);
      return row.toSpliced(0, 1, ...(first.kind === 'construct' ? first.fields : wildcards));
    };
    const kept = rows.filter((row) => admits(at(row, 0), tag));
    const innerTypes = types.toSpliced(0, 1, ...fields);
    for (const witness of witnesses(search, innerTypes, kept.map(specialise), specialise(candidate))) {
      yield [construct(tag, ...witness.slice(0, fields.length)), ...witness.slice(fields.length)];
    }
  }
}

function admits(pattern: Core, tag: Literal): boolean {
  return pattern.kind === 'any' || (pattern.kind === 'construct' && pattern.tag === tag);
}

// The constructors to try in the first column, or null when only the rows' wildcards can cover it.
function splitsOf(decls: Decl[], type: Type, rows: Row[], head: Core): { tag: Literal; fields: Type[] }[] | null {
  if (head.kind === 'construct') return [{ tag: head.tag, fields: fieldsOf(decls, type, head.tag) }];
  if (isResilient(decls, type)) return null;
  return rows.some((row) => at(row, 0).kind === 'construct') ? availableIn(decls, type) : null;
}

function matchesNothing(decls: Decl[], type: Type, pattern: Core): boolean {
  if (pattern.kind !== 'construct') return pattern.kind === 'never' || isUninhabited(decls, type);
  if (isUnavailable(decls, type, pattern)) return true;
  return fieldsOf(decls, type, pattern.tag).some((field, index) =>
    matchesNothing(decls, field, at(pattern.fields, index)),
  );
}

function isUnavailable(decls: Decl[], type: Type, pattern: Core): boolean {
  const decl = findDecl(decls, type);
  if (pattern.kind !== 'construct' || decl?.kind !== 'enum' || !decl.cases.some((one) => one.isUnavailable))
    return false;
  return constructorsOf(decls, type)?.find(({ tag }) => tag === pattern.tag)?.isUnavailable ?? false;
}

/** The types of the fields of one of a type's constructors. */
export function fieldsOf(decls: Decl[], type: Type, tag: Literal): Type[] {
  return constructorsOf(decls, type)?.find((constructor) => constructor.tag === tag)?.fields ?? [];
}
