import { sameType } from '../../../oracle/reference/types.js';
import type { Binding } from '../../../oracle/reference/typing/apply.js';
import type { Case } from '../../../oracle/syntax/case.js';
import type { Expression } from '../../../oracle/syntax/constructs/nodes.js';
import type { Pattern, Type } from '../../../oracle/syntax/tree.js';
import type { Dice } from '../arbitrary.js';
import type { Swarm } from '../features.js';
import { patternArbitrary } from '../pattern.js';
import { bindingsOf } from './arms.js';

/** A variable or a binding that is in scope. */
export interface Named {
  node: Expression;
  type: Type;
  mutable: boolean;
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
}

/** How to draw one kind of node, and how often beside the others at a site. */
export interface Draw<Drawn> {
  weight: (site: Site) => number | false | undefined;
  draw: (site: Site) => Drawn;
}

const innerNames = ['x', 'y'];

/** Draws by one of the entries of a table, if any of them has a weight here. */
export function drawFrom<Drawn>(site: Site, table: Record<string, Draw<Drawn>>): Drawn | undefined {
  const weighted = Object.values(table).map((entry) => [entry.weight(site) || 0, entry] as const);
  return weighted.some(([weight]) => weight > 0) ? site.dice.weighted(weighted).draw(site) : undefined;
}

/** A site with some more bindings, which hide any others of their names. */
export function withBindings(site: Site, bindings: Binding[]): Site {
  const isHidden = ({ node }: Named): boolean =>
    node.kind === 'name' && bindings.some(({ name }) => name === node.name);
  const added = bindings.map(({ name, type, mutable }): Named => ({ node: { kind: 'name', name }, type, mutable }));
  return { ...site, inScope: [...site.inScope.filter((one) => !isHidden(one)), ...added] };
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
