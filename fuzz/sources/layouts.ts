import { uniq } from 'es-toolkit';
import { anything, construct, type Core, type Value } from '../../oracle/reference/core.js';
import { spread } from '../../oracle/reference/evaluation/inputs.js';
import { valuesOf } from '../../oracle/reference/evaluation/values.js';
import { isNamed, resolveType } from '../../oracle/reference/types.js';
import { plainArm } from '../../oracle/syntax/build.js';
import { plainContext, type Case } from '../../oracle/syntax/case.js';
import { parseType } from '../../oracle/syntax/parser/parse.js';
import { mapType } from '../../oracle/syntax/walk.js';
import type { Dice } from '../arbitraries/arbitrary.js';
import { edges, type Edge } from '../arbitraries/edges.js';
import { patternArbitrary } from '../arbitraries/pattern.js';
import { fitToRun } from '../arbitraries/programs/running.js';
import { diceFor, isForSize } from './random.js';
import type { CaseSource } from './source.js';
import { product, spaceOf } from './space.js';

/** X is the type at an edge, and P its partner: one with bits to spare, one without, a wide one, or X again. */
const besidePartner = [
  ...['?', '??', '???'].flatMap((layers) => [`(X, P)${layers}`, `(P, X)${layers}`]),
  ...['(X?, P)?', '(P, X?)?', '(X?, P?)??', '(X??, P)', '((X, P)?, P)?', '(P, (P, X)?)??'],
];
const surroundings = uniq([
  ...['X?', 'X??', 'X???'],
  ...['Bool', 'UInt8', 'Int', 'X'].flatMap((partner) => besidePartner.map((text) => text.replaceAll('P', partner))),
]).map((text) => parseType(text));

/** Each type at an edge of layout, in each small nest of optionals and tuples. */
export const layouts = product(spaceOf(...edges), spaceOf(...surroundings), ({ decls, type }, around): Edge => ({
  decls,
  type: mapType(around, (part) => (isNamed(part, 'X') ? type : part)),
}));

/** Matches on every layout in turn, and then again with other patterns. A random draw would miss most of the edges. */
export function layoutSource(seed: number): CaseSource {
  function caseAt(position: number): Case {
    const dice = diceFor(seed, position, 'layout');
    const { decls, type } = layouts.at(position % layouts.size);
    const resolved = resolveType(decls, type);
    const values = spread(valuesOf({ decls, literals: [0, ''], most: 8, isSparse: true }, resolved), 8);
    const statement = dice.chance(85) ? 'switch' : dice.pick(['if', 'guard'] as const);
    const style = { promotes: dice.chance(5), converts: false, binds: dice.chance(30), declares: false };
    const chosen = dice.shuffle(values).slice(0, statement === 'switch' ? dice.between(2, 8) : 1);
    const arms = chosen.map((value) =>
      plainArm(dice.draw(patternArbitrary({ features: new Set(), decls }, resolved, style, outlineOf(dice, value)))),
    );
    const drawn = fitToRun(dice, { ...plainContext, statement, decls, type, arms }, isForSize(seed, position));
    // Only generic code writes a value by the runtime's idea of its layout.
    return dice.chance(50) ? { ...drawn, origin: dice.pick(['made', 'overwritten'] as const) } : drawn;
  }
  return { caseAt };
}

// A pattern that matches a value and, where a part is left open, others like it.
function outlineOf(dice: Dice, { tag, fields }: Value): Core {
  return construct(tag, ...fields.map((field) => (dice.chance(25) ? anything : outlineOf(dice, field))));
}
