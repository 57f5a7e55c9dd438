import { uniq, uniqBy } from 'es-toolkit';
import { at } from '../../lists.js';
import type { Case } from '../../syntax/case.js';
import type { Literal, Type } from '../../syntax/tree.js';
import { conditionsOf } from '../../syntax/walk-body.js';
import { nodesOfArms } from '../../syntax/walk.js';
import type { Core, Value } from '../core.js';
import { findMissing, findReaching } from '../coverage/coverage.js';
import { fieldsOf } from '../coverage/usefulness.js';
import type { Accepted } from '../typing/typing.js';
import { matches } from './evaluate.js';
import { combine, valuesOf, type Universe } from './values.js';

const smallType = 32;
const valuesPerWitness = 3;

/** Every value of a small type; for a large one, values chosen to reach each pattern and each gap. */
export function chooseInputs(testCase: Case, typing: Accepted): Value[] {
  const { decls } = testCase;
  const universe = { decls, literals: literalsOf(testCase), most: 2 * smallType };
  const all = valuesOf(universe, typing.type);
  const witnesses = [...(findReaching(decls, typing)?.flat() ?? []), ...(findMissing(decls, typing, 4) ?? [])];
  const chosen = witnesses.flatMap((witness) =>
    witness ? instancesOf(universe, typing.type, witness).slice(0, valuesPerWitness) : [],
  );
  return uniqBy([...(all.length <= smallType ? all : []), ...chosen], (value) => JSON.stringify(value));
}

/** Values that no pattern names come first; then those that patterns name, and the neighbours of bounds. */
export function literalsOf({ arms }: Case): Literal[] {
  const written = [
    ...nodesOfArms(arms).flatMap((node): (Literal | null)[] => {
      if (node.kind !== 'range') return node.kind === 'literal' ? [node.value] : [];
      return [node.lower, node.upper, typeof node.lower === 'number' ? node.lower - 1 : null];
    }),
    ...arms
      .flat()
      .flatMap(({ guard }) => conditionsOf(guard))
      .map((one) => (one.kind === 'compare' ? one.value : null)),
  ];
  const numbers = written.filter((literal) => typeof literal === 'number');
  const strings = written.filter((literal) => typeof literal === 'string');
  return uniq([Math.max(0, ...numbers) + 1, `${strings.toSorted().at(-1) ?? ''}z`, 0, ...numbers, ...strings]);
}

function instancesOf(universe: Universe, type: Type, witness: Core): Value[] {
  if (witness.kind !== 'construct')
    return valuesOf(universe, type).filter((value) => matches(universe.decls, witness, value));
  const { tag } = witness;
  const fields = fieldsOf(universe.decls, type, tag).map((field, index) =>
    instancesOf(universe, field, at(witness.fields, index)),
  );
  return combine(fields, valuesPerWitness).map((chosen) => ({ type, tag, fields: chosen }));
}
