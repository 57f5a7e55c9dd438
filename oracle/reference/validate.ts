import { UserError } from '../errors.js';
import { named } from '../syntax/build.js';
import { limits } from '../syntax/limits.js';
import { printType } from '../syntax/print.js';
import { isSwitch, type Case, type Decl, type EnumCase, type Type } from '../syntax/tree.js';
import { nodesOfArms, partsOf, typesInDecl } from '../syntax/walk.js';
import { firstValue } from './evaluation/values.js';
import { findDecl, labelsOf, libraryEnums, resolveType } from './types.js';

const libraryArities = new Map(
  Object.entries({ Int: 0, Bool: 0, String: 0, Any: 0, Void: 0, Never: 0, Optional: 1, Result: 2 }),
);

/** Refuses a case that is no Swift program whatever its patterns are. */
export function validateCase(testCase: Case): Case {
  const problem = problemWith(testCase);
  if (problem) throw new UserError(problem);
  return testCase;
}

export function problemWith(testCase: Case): string | undefined {
  return declProblem(testCase.decls) ?? matchProblem(testCase) ?? contextProblem(testCase);
}

/** Why this match cannot be written in its statement, scope or subject. */
export function contextProblem({ decls, type, arms, statement, scope, subject }: Case): string | undefined {
  const items = arms.flat();
  if (items.length > limits.patterns) return `expected at most ${limits.patterns} patterns, got ${items.length}`;
  if (!isSwitch(statement) && items.length !== 1) return `'${statement}' takes one pattern, got ${items.length}`;
  if (statement === 'let' && items[0]?.guard) return "'let' takes no 'where' clause";
  if (scope === 'builder' && (statement === 'guard' || statement === 'while')) {
    return `Swift allows no '${statement}' in a result builder`;
  }
  if (subject === 'array-literal' && statement !== 'for')
    return `an array-literal subject needs 'for', got '${statement}'`;
  if (subject === 'tuple' && (type.kind !== 'tuple' || type.elements.length < 2)) {
    return `a tuple subject needs a tuple type, got '${printType(type)}'`;
  }
  if (subject === 'literal' && !firstValue(decls, resolveType(decls, type))) {
    return `a literal subject needs a type that has a value, got '${printType(type)}'`;
  }
  return undefined;
}

function matchProblem({ decls, type, arms }: Case): string | undefined {
  const nodes = nodesOfArms(arms);
  const qualifiers = nodes.flatMap((node) => (node.kind === 'case' && node.qualifier) || []);
  // A qualifier may leave out its generic arguments.
  const isBare = (qualifier: Type): boolean =>
    qualifier.kind === 'named' && qualifier.arguments.length === 0 && arityOf(decls, qualifier.name) !== undefined;
  const casts = nodes.flatMap((node) => ('type' in node ? node.type : []));
  return typeProblem(decls, [type, ...casts, ...qualifiers.filter((qualifier) => !isBare(qualifier))], []);
}

function declProblem(decls: Decl[]): string | undefined {
  for (const decl of decls) {
    if (libraryArities.has(decl.name)) return `declaring a type named '${decl.name}' is not supported`;
    if (findDecl(decls, named(decl.name)) !== decl) return `'${decl.name}' is declared twice`;
    if (definesItself(decls, decl)) return `'${decl.name}' is defined in terms of itself`;
    const repeated =
      decl.kind === 'enum' &&
      decl.cases.find((one, index) => decl.cases.slice(0, index).some((other) => clashes(one, other)));
    if (repeated) return `'${decl.name}' declares '${repeated.name}' twice`;
    const problem = typeProblem(decls, typesInDecl(decl), decl.kind === 'enum' ? decl.parameters : []);
    if (problem) return problem;
  }
  return undefined;
}

// Cases may share a base name only if both have payloads, with different labels.
function clashes(one: EnumCase, other: EnumCase): boolean {
  if (one.name !== other.name) return false;
  return !one.payload || !other.payload || labelsOf(one.payload) === labelsOf(other.payload);
}

function typeProblem(decls: Decl[], types: Type[], parameters: string[]): string | undefined {
  for (const part of types.flatMap((type) => partsOf(type))) {
    if (part.kind !== 'named') continue;
    const arity = parameters.includes(part.name) ? 0 : arityOf(decls, part.name);
    if (arity === undefined) {
      return `the type '${part.name}' is not supported: expected a declared type or one of ${[...libraryArities.keys()].join(', ')}`;
    }
    if (arity !== part.arguments.length) {
      return `'${part.name}' takes ${arity} generic arguments, got ${part.arguments.length}`;
    }
  }
  return undefined;
}

function arityOf(decls: Decl[], name: string): number | undefined {
  const decl = [...decls, ...libraryEnums].find((candidate) => candidate.name === name);
  if (decl) return decl.kind === 'enum' ? decl.parameters.length : 0;
  return libraryArities.get(name.replace(/^Swift\./, ''));
}

// Only an enum may reach itself.
function definesItself(decls: Decl[], start: Decl): boolean {
  const reached = new Set([start]);
  for (const decl of reached) {
    if (decl.kind === 'enum') continue;
    const types = decl.kind === 'class' ? decl.inherits.map((name) => named(name)) : typesInDecl(decl);
    for (const part of types.flatMap((type) => partsOf(type))) {
      const next = findDecl(decls, part);
      if (next === start) return true;
      if (next) reached.add(next);
    }
  }
  return false;
}
