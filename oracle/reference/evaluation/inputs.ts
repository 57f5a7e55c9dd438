import { uniq, uniqBy } from 'es-toolkit';
import { at, times } from '../../lists.js';
import type { Case } from '../../syntax/case.js';
import { originForms } from '../../syntax/forms/origins.js';
import { rowsOf } from '../../syntax/forms/rows.js';
import type { Literal, Type } from '../../syntax/tree.js';
import { nodesIn } from '../../syntax/walk-nodes.js';
import { patternsIn } from '../../syntax/walk.js';
import type { Core, Value } from '../core.js';
import { findMissing, findReaching } from '../coverage/coverage.js';
import { fieldsOf } from '../coverage/usefulness.js';
import { instantiate, resolveType } from '../types.js';
import type { Accepted } from '../typing/typing.js';
import { matches } from './evaluate.js';
import { combine, valuesOf, type Universe } from './values.js';

/** How many values make a type small, and how many stand for each pattern. Each input costs time to compile. */
const plenty = { smallType: 32, valuesPerWitness: 3 };
export const few = { smallType: 10, valuesPerWitness: 1 };

const edgeValues = 10;
const mostNils = 3;

/** Every value of a small type; for a large one, a few at its edges, and those that reach each pattern and each gap. */
export function chooseInputs(testCase: Case, typing: Accepted, { smallType, valuesPerWitness } = plenty): Value[] {
  const { decls } = testCase;
  const universe = {
    decls,
    literals: literalsOf(testCase),
    most: 2 * plenty.smallType,
    targets: castTargets(testCase),
    isCounted: hasCountedValues(testCase),
  };
  const all = valuesOf(universe, typing.type);
  const sample =
    all.length <= smallType ? all : spread(valuesOf({ ...universe, isSparse: true }, typing.type), edgeValues);
  const witnesses = [...(findReaching(decls, typing)?.flat() ?? []), ...(findMissing(decls, typing, 4) ?? [])];
  const chosen = witnesses.flatMap((witness) =>
    witness ? instancesOf(universe, typing.type, witness).slice(0, valuesPerWitness) : [],
  );
  return uniqBy([...sample, ...chosen], (value) => JSON.stringify(value));
}

/** Whether some inputs of a case are values of an opaque type whose leak would show. */
export function hasCountedValues(testCase: Case): boolean {
  return destroysItsInputs(testCase) && rowsOf(testCase).some((row) => 'counted' in row);
}

/** Whether each input of a case must have been destroyed by the end of its run. */
export function destroysItsInputs(testCase: Case): boolean {
  const { origin } = testCase;
  return !rowsOf(testCase).some(({ isLate }) => isLate) && !(origin && originForms[origin].isForever);
}

/** At most `count` of some values: the first few, which are the nils of an optional, and others up to the last. */
export function spread(values: Value[], count: number): Value[] {
  if (values.length <= count) return values;
  const [first, rest] = [values.slice(0, mostNils), values.slice(mostNils)];
  const left = count - mostNils;
  return [...first, ...times(left, (step) => at(rest, Math.round((step * (rest.length - 1)) / (left - 1))))];
}

function castTargets(testCase: Case): Type[] {
  const { decls } = testCase;
  return patternsIn(testCase).flatMap((node) =>
    'type' in node ? instantiate(decls, resolveType(decls, node.type)) : [],
  );
}

/** Values that no pattern names come first; then those that patterns name, and the neighbours of bounds. */
export function literalsOf(testCase: Case): Literal[] {
  const written = [
    ...patternsIn(testCase).flatMap((node): (Literal | null)[] => {
      if (node.kind !== 'range') return node.kind === 'literal' ? [node.value] : [];
      return [node.lower, node.upper, typeof node.lower === 'number' ? node.lower - 1 : null];
    }),
    ...nodesIn(testCase).map((node) => (node.kind === 'compare' ? node.literal : null)),
  ];
  const numbers = written.filter((literal) => typeof literal === 'number');
  const strings = written.filter((literal) => typeof literal === 'string');
  return uniq([
    Math.floor(Math.max(0, ...numbers)) + 1,
    `${strings.toSorted().at(-1) ?? ''}z`,
    0,
    ...numbers,
    ...strings,
  ]);
}

function instancesOf(universe: Universe, type: Type, witness: Core): Value[] {
  if (witness.kind !== 'construct')
    return valuesOf(universe, type).filter((value) => matches(universe.decls, witness, value));
  const { tag } = witness;
  const fields = fieldsOf(universe.decls, type, tag).map((field, index) =>
    instancesOf(universe, field, at(witness.fields, index)),
  );
  return combine(fields, plenty.valuesPerWitness).map((chosen) => ({ type, tag, fields: chosen }));
}
