import { asOperand, mapValues, optionalPattern } from './build.js';
import type { Arm, Case, Decl, Pattern, Type } from './tree.js';

export function childrenOf(pattern: Pattern): Pattern[] {
  if ('pattern' in pattern) return [pattern.pattern];
  if (pattern.kind === 'tuple') return pattern.elements.map(({ value }) => value);
  return pattern.kind === 'case' && pattern.payload ? pattern.payload.map(({ value }) => value) : [];
}

/** Rebuilds a pattern around new children, adding the parentheses that they need. */
export function mapChildren(pattern: Pattern, change: (child: Pattern, index: number) => Pattern): Pattern {
  switch (pattern.kind) {
    case 'optional':
      return optionalPattern(change(pattern.pattern, 0));
    case 'as':
      return { ...pattern, pattern: asOperand(change(pattern.pattern, 0)) };
    case 'binding':
    case 'paren':
      return { ...pattern, pattern: change(pattern.pattern, 0) };
    case 'tuple':
      return { kind: 'tuple', elements: mapValues(pattern.elements, change) };
    case 'case':
      return { ...pattern, payload: pattern.payload && mapValues(pattern.payload, change) };
    default:
      return pattern;
  }
}

/** Changes every node of a pattern, innermost first. */
export function mapPattern(pattern: Pattern, change: (node: Pattern) => Pattern): Pattern {
  return change(mapChildren(pattern, (child) => mapPattern(child, change)));
}

export function replaceNode(pattern: Pattern, target: Pattern, replacement: Pattern): Pattern {
  return pattern === target ? replacement : mapChildren(pattern, (child) => replaceNode(child, target, replacement));
}

/** A pattern and everything inside it, outermost first. */
export function nodesOf(pattern: Pattern, nodes: Pattern[] = []): Pattern[] {
  nodes.push(pattern);
  for (const child of childrenOf(pattern)) nodesOf(child, nodes);
  return nodes;
}

export function nodesOfArms(arms: Arm[]): Pattern[] {
  const nodes: Pattern[] = [];
  for (const arm of arms) for (const { pattern } of arm) nodesOf(pattern, nodes);
  return nodes;
}

export function mapArms(arms: Arm[], change: (pattern: Pattern) => Pattern): Arm[] {
  return arms.map((arm) => arm.map(({ pattern, guard }) => ({ pattern: change(pattern), guard })));
}

/** A type and everything inside it, outermost first. */
export function partsOf(type: Type, parts: Type[] = []): Type[] {
  parts.push(type);
  if (type.kind === 'optional') partsOf(type.wrapped, parts);
  else if (type.kind === 'tuple') for (const { value } of type.elements) partsOf(value, parts);
  else for (const argument of type.arguments) partsOf(argument, parts);
  return parts;
}

/** Changes every part of a type, innermost first. */
export function mapType(type: Type, change: (part: Type) => Type): Type {
  const inner = (part: Type): Type => mapType(part, change);
  if (type.kind === 'optional') return change({ kind: 'optional', wrapped: inner(type.wrapped) });
  if (type.kind === 'tuple') return change({ kind: 'tuple', elements: mapValues(type.elements, inner) });
  return change(type.arguments.length === 0 ? type : { ...type, arguments: type.arguments.map(inner) });
}

export function typesInDecl(decl: Decl): Type[] {
  if (decl.kind === 'enum') return decl.cases.flatMap(({ payload }) => payload ?? []).map(({ value }) => value);
  if (decl.kind === 'struct') return decl.properties.map(({ value }) => value);
  return decl.kind === 'typealias' ? [decl.type] : [];
}

/** The subject's type, and each type that a cast or a qualifier names. */
export function typesInMatch({ type, arms }: Pick<Case, 'type' | 'arms'>): Type[] {
  const types = [type];
  for (const node of nodesOfArms(arms)) {
    if ('type' in node) types.push(node.type);
    else if (node.kind === 'case' && node.qualifier) types.push(node.qualifier);
  }
  return types;
}

/** The declarations that a case reaches, in their given order. */
export function neededDecls(testCase: Pick<Case, 'decls' | 'type' | 'arms'>): Decl[] {
  const needed = new Set<Decl>();
  const reachName = (name: string): void => {
    const decl = testCase.decls.find((candidate) => candidate.name === name);
    if (!decl || needed.has(decl)) return;
    needed.add(decl);
    typesInDecl(decl).forEach(reachType);
    if ('inherits' in decl) decl.inherits.forEach(reachName);
  };
  const reachType = (type: Type): void => {
    for (const part of partsOf(type)) if (part.kind === 'named') reachName(part.name);
  };
  typesInMatch(testCase).forEach(reachType);
  return testCase.decls.filter((decl) => needed.has(decl));
}
