import { UserError } from '../errors.js';
import { named } from '../syntax/build.js';
import { libraryTypes } from '../syntax/forms/library.js';
import { scopeForms } from '../syntax/forms/scopes.js';
import { isDeclaration, isSwitch, statementForms } from '../syntax/forms/statements.js';
import { subjectForms } from '../syntax/forms/subjects.js';
import { limits } from '../syntax/limits.js';
import type { Case, Decl, EnumCase, Type } from '../syntax/tree.js';
import { nodesOfArms, partsOf, typeNamedBy, typesInDecl } from '../syntax/walk.js';
import { firstValue } from './evaluation/values.js';
import { findDecl, labelsOf, resolveType } from './types.js';

/** Refuses a case that is no Swift program whatever its patterns are. */
export function validateCase(testCase: Case): Case {
  const problem = problemWith(testCase);
  if (problem) throw new UserError(problem);
  return testCase;
}

/** Why a case is no Swift program whatever its patterns are, or undefined if it is one. */
export function problemWith(testCase: Case): string | undefined {
  return declProblem(testCase.decls) ?? matchProblem(testCase) ?? contextProblem(testCase);
}

/** Why this match cannot be written in its statement, scope or subject. */
export function contextProblem({ decls, type, arms, statement, scope, subject }: Case): string | undefined {
  const items = arms.flat();
  if (items.length > limits.patterns) return `expected at most ${limits.patterns} patterns, got ${items.length}`;
  if (!isSwitch(statement) && items.length !== 1) return `'${statement}' takes one pattern, got ${items.length}`;
  if (isDeclaration(statement) && items[0]?.guard) return `'${statement}' takes no 'where' clause`;
  const { builderMethods, iterates = false } = statementForms[statement];
  if (scopeForms[scope].isBuilder && !builderMethods) return `Swift allows no '${statement}' in a result builder`;
  const constant = (): string | undefined => firstValue(decls, resolveType(decls, type)) && 'a value';
  return subjectForms[subject].lacks?.({ type, iterates, constant }, statement);
}

function matchProblem({ decls, type, arms }: Case): string | undefined {
  const nodes = nodesOfArms(arms);
  const qualifiers = nodes.flatMap((node) => (node.kind === 'case' && node.qualifier) || []);
  // A qualifier may leave out its generic arguments.
  const isBare = (qualifier: Type): boolean =>
    qualifier.kind === 'named' && qualifier.arguments.length === 0 && arityOf(decls, qualifier.name) !== undefined;
  const casts = nodes.flatMap((node) => (node.kind !== 'case' && typeNamedBy(node)) || []);
  return typeProblem(decls, [type, ...casts, ...qualifiers.filter((qualifier) => !isBare(qualifier))], []);
}

function declProblem(decls: Decl[]): string | undefined {
  for (const decl of decls) {
    if (libraryTypes.has(decl.name)) return `declaring a type named '${decl.name}' is not supported`;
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
      return `the type '${part.name}' is not supported: expected a declared type or one of ${[...libraryTypes.keys()].join(', ')}`;
    }
    if (arity !== part.arguments.length) {
      return `'${part.name}' takes ${arity} generic arguments, got ${part.arguments.length}`;
    }
  }
  return undefined;
}

function arityOf(decls: Decl[], name: string): number | undefined {
  const decl = decls.find((candidate) => candidate.name === name);
  if (decl) return decl.kind === 'enum' ? decl.parameters.length : 0;
  return libraryTypes.get(name.replace(/^Swift\./, ''))?.arity;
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
