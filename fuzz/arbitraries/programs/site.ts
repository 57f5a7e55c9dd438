import { memoize } from 'es-toolkit';
import { at } from '../../../oracle/lists.js';
import { exitsWithin } from '../../../oracle/reference/checking/variables.js';
import { propertiesOf, resolveType, sameType } from '../../../oracle/reference/types.js';
import type { Binding } from '../../../oracle/reference/typing/apply.js';
import { lastSlotOf } from '../../../oracle/syntax/build-nodes.js';
import type { Case } from '../../../oracle/syntax/case.js';
import type { Region } from '../../../oracle/syntax/constructs/construct.js';
import type { ExitKind } from '../../../oracle/syntax/constructs/fields.js';
import type { Expression } from '../../../oracle/syntax/constructs/nodes.js';
import { holderNamed, isHolder } from '../../../oracle/syntax/forms/holders.js';
import type { Decl, Pattern, Type } from '../../../oracle/syntax/tree.js';
import { fieldsOf, rootOf, touches } from '../../../oracle/syntax/walk-nodes.js';
import { partsOf, typesInside } from '../../../oracle/syntax/walk.js';
import type { Dice } from '../arbitrary.js';
import type { Swarm } from '../features.js';
import { patternArbitrary } from '../pattern.js';
import { bindingsOf } from './arms.js';

/** A variable or a binding that is in scope, or a part of one. */
export interface Named {
  node: Expression;
  type: Type;
  mutable: boolean;
  /** It stands for other storage, so no closure may capture it. */
  isLent?: boolean;
  /** It is a variable that may be moved. No closure may capture that either. */
  isMovable?: boolean;
  /** It is in an object, and so can be assigned but not passed `inout`. */
  isShared?: boolean;
}

/** Where a node is being drawn. */
export interface Site {
  dice: Dice;
  swarm: Swarm;
  testCase: Case;
  /** The case's type, resolved. */
  type: Type;
  inScope: Named[];
  /** Whether it is among the statements around the case's match, and not in one of its arms. */
  isInFlow: boolean;
  /** How many blocks it is inside, and whether one of them is a closure or a `defer`. */
  depth: number;
  isInClosure: boolean;
  exits: readonly ExitKind[];
  /** What a `raise` would throw here, and whether everything on its way has to name that type. */
  raised?: { type: Type; isTyped: boolean };
  /** Gives the number of a new variable. */
  nextSlot: () => number;
  /** A number that orders the rows of a table for the whole program. */
  rankOf: (row: string) => number;
  /** Whether the program has a construct. Each has a random part of them, so that rare mixes are common somewhere. */
  has: (word: string) => boolean;
}

/** How to draw one kind of node, and how often beside the others at a site. */
export interface Draw<Drawn> {
  weight: (site: Site) => number | false | undefined;
  draw: (site: Site) => Drawn;
}

const innerNames = ['x', 'y'];
const languagePercent = 60;
const rowsOfProgram = 2;

/** The site of the first statement of a case, or of one of its arms. */
export function siteIn(dice: Dice, swarm: Swarm, testCase: Case): Site {
  const type = resolveType(testCase.decls, testCase.type);
  let lastSlot = lastSlotOf(testCase);
  return {
    ...{ dice, swarm, testCase, type, inScope: [], isInFlow: false, depth: 0, isInClosure: false },
    exits: ['return', 'throw'],
    nextSlot: () => ++lastSlot,
    rankOf: memoize(() => dice.between(0, 999)),
    has: memoize(() => swarm.composes === true && dice.chance(languagePercent)),
  };
}

/** The site inside a statement. */
export function siteWithin(site: Site, region: Region): Site {
  const { isClosure = false } = region;
  return {
    ...site,
    depth: site.depth + 1,
    isInClosure: site.isInClosure || isClosure,
    exits: exitsWithin(site.exits, region),
    inScope: site.inScope.filter(({ isLent, isMovable }) => !isClosure || !(isLent || isMovable)),
  };
}

/** A site that cannot reach the variable which a target is in. */
export function siteApart(site: Site, target: Expression): Site {
  return { ...site, inScope: site.inScope.filter(({ node }) => !touches([node], target)) };
}

/** One of the few rows of a table that the program has. With many, one that crashes the compiler would spoil most programs. */
export function pickAmong<Choice extends string>({ dice, rankOf }: Site, choices: readonly Choice[]): Choice {
  const likeliestFirst = choices.toSorted((one, other) => rankOf(one) - rankOf(other));
  return dice.pick(likeliestFirst.slice(0, rowsOfProgram));
}

/** Draws by one of the entries of a table, if any of them has a weight here. */
export function drawFrom<Drawn>(site: Site, table: Record<string, Draw<Drawn>>): Drawn | undefined {
  const weighted = Object.values(table).map((entry) => [entry.weight(site) || 0, entry] as const);
  return weighted.some(([weight]) => weight > 0) ? site.dice.weighted(weighted).draw(site) : undefined;
}

/** A site with some more bindings, which hide any others of their names. */
export function withBindings(site: Site, bindings: Binding[]): Site {
  const isHidden = ({ node }: Named): boolean => bindings.some(({ name }) => name === fieldsOf(rootOf(node)).name);
  const added = bindings.map(({ name, type, mutable }): Named => ({ node: { kind: 'name', name }, type, mutable }));
  return withNamed({ ...site, inScope: site.inScope.filter((one) => !isHidden(one)) }, added);
}

/** A site with more in scope. In a swarm that composes, its parts come with it. */
export function withNamed(site: Site, added: Named[]): Site {
  const { composes, decls } = site.swarm;
  return { ...site, inScope: [...site.inScope, ...(composes ? added.flatMap((one) => withParts(decls, one)) : added)] };
}

/** Something that is named and, at every depth, the elements of a tuple, the properties of a struct and the value in a holder. */
export function withParts(decls: Decl[], whole: Named): Named[] {
  return [whole, ...partsInside(decls, whole).flatMap((part) => withParts(decls, part))];
}

function partsInside(decls: Decl[], whole: Named): Named[] {
  const { node: value, type, mutable } = whole;
  if (type.kind === 'tuple')
    return typesInside(type).map((inner, index) => ({ ...whole, node: { kind: 'part', value, index }, type: inner }));
  if (!isHolder(type))
    return propertiesOf(decls, type).map((property, index) => ({
      ...whole,
      node: { kind: 'member', value, type, index },
      type: property.value,
    }));
  const { isReadOnly, isShared } = holderNamed(type.name);
  const node: Expression = { kind: 'held', holder: type.name, value };
  const inner = { ...whole, node, type: at(typesInside(type), 0) };
  return [isShared ? { ...inner, mutable: true, isShared } : { ...inner, mutable: mutable && !isReadOnly }];
}

/** Something to match. One with an optional tuple in its type is the likeliest. */
export function pickSubject({ dice, inScope }: Site): Named {
  const isOptionalTuple = (type: Type): boolean => type.kind === 'optional' && type.wrapped.kind === 'tuple';
  return dice.weighted(inScope.map((one) => [1 + 8 * partsOf(one.type).filter(isOptionalTuple).length, one]));
}

/** What is in scope and has a type. */
export function namedOfType({ inScope }: Site, type: Type): Named[] {
  return inScope.filter((one) => sameType(one.type, type));
}

/** A pattern for a value, and the site of the code that sees its bindings. */
export function drawInnerPattern(site: Site, type: Type): { pattern: Pattern; inside: Site } {
  const { dice, swarm } = site;
  const promotes = swarm.features.has('promotion') && dice.chance(30);
  const style = { promotes, converts: false, binds: true, declares: false, names: innerNames };
  const pattern = dice.draw(patternArbitrary(swarm, type, style));
  return { pattern, inside: withBindings(site, bindingsOf(swarm.decls, type, pattern)) };
}
