import { flatMap } from '../lists.js';
import { asOperand, declaredName, mapValues, optionalPattern } from './build.js';
import type { Case } from './case.js';
import type { Arm, Decl, Pattern, Type } from './tree.js';
import { innerPatternsOf, mapCode, typesInNodes, type Code } from './walk-nodes.js';

/** The patterns directly inside a pattern, in the order written. */
export function childrenOf(pattern: Pattern): Pattern[] {
  switch (pattern.kind) {
    case 'binding':
    case 'optional':
    case 'paren':
    case 'as':
      return [pattern.pattern];
    case 'tuple':
      return pattern.elements.map(({ value }) => value);
    case 'case':
      return pattern.payload?.map(({ value }) => value) ?? [];
    case 'wildcard':
    case 'name':
    case 'literal':
    case 'nil':
    case 'range':
    case 'is':
    case 'custom':
      return [];
  }
}

/** A pattern without the parentheses and the `let` or `var` around it. */
export function withoutWrapping(pattern: Pattern): Pattern {
  return pattern.kind === 'paren' || pattern.kind === 'binding' ? withoutWrapping(pattern.pattern) : pattern;
}

/** The type that a pattern itself writes, as a cast's target or a case's qualifier. */
export function typeNamedBy(pattern: Pattern): Type | null {
  switch (pattern.kind) {
    case 'is':
    case 'as':
      return pattern.type;
    case 'case':
      return pattern.qualifier;
    case 'wildcard':
    case 'name':
    case 'binding':
    case 'literal':
    case 'nil':
    case 'range':
    case 'optional':
    case 'paren':
    case 'tuple':
    case 'custom':
      return null;
  }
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
    case 'wildcard':
    case 'name':
    case 'literal':
    case 'nil':
    case 'range':
    case 'is':
    case 'custom':
      return pattern;
  }
}

/** Changes every node of a pattern, innermost first. */
export function mapPattern(pattern: Pattern, change: (node: Pattern) => Pattern): Pattern {
  return change(mapChildren(pattern, (child) => mapPattern(child, change)));
}

/** A pattern with one of its nodes, which is found by identity, replaced by another. */
export function replaceNode(pattern: Pattern, target: Pattern, replacement: Pattern): Pattern {
  return pattern === target ? replacement : mapChildren(pattern, (child) => replaceNode(child, target, replacement));
}

/** A pattern and everything inside it, outermost first. */
export function nodesOf(pattern: Pattern, nodes: Pattern[] = []): Pattern[] {
  nodes.push(pattern);
  for (const child of childrenOf(pattern)) nodesOf(child, nodes);
  return nodes;
}

/** Every pattern and sub-pattern of some arms and of the code around them, in reading order. */
export function patternsIn({ arms, flow }: Code): Pattern[] {
  const nodes: Pattern[] = [];
  for (const arm of arms) {
    for (const { pattern } of arm) nodesOf(pattern, nodes);
    for (const pattern of innerPatternsOf({ arms: [arm] })) nodesOf(pattern, nodes);
  }
  for (const pattern of innerPatternsOf({ arms: [], flow })) nodesOf(pattern, nodes);
  return nodes;
}

/** Changes each whole pattern of some arms, and those in their conditions and bodies too. */
export function mapArms(arms: Arm[], change: (pattern: Pattern) => Pattern): Arm[] {
  return mapCode({ arms }, { pattern: change }).arms;
}

/** A type and everything inside it, outermost first. */
export function partsOf(type: Type, parts: Type[] = []): Type[] {
  parts.push(type);
  for (const part of typesInside(type)) partsOf(part, parts);
  return parts;
}

/** The types directly inside a type. */
export function typesInside(type: Type): Type[] {
  switch (type.kind) {
    case 'optional':
      return [type.wrapped];
    case 'tuple':
      return type.elements.map(({ value }) => value);
    case 'named':
      return type.arguments;
  }
}

/** Changes every part of a type, innermost first. */
export function mapType(type: Type, change: (part: Type) => Type): Type {
  const inner = (part: Type): Type => mapType(part, change);
  switch (type.kind) {
    case 'optional':
      return change({ kind: 'optional', wrapped: inner(type.wrapped) });
    case 'tuple':
      return change({ kind: 'tuple', elements: mapValues(type.elements, inner) });
    case 'named':
      return change(type.arguments.length === 0 ? type : { ...type, arguments: type.arguments.map(inner) });
  }
}

/** The types that a declaration writes for its payloads, its properties or its meaning. */
export function typesInDecl(decl: Decl): Type[] {
  switch (decl.kind) {
    case 'enum':
      return flatMap(decl.cases, ({ payload }) => payload ?? []).map(({ value }) => value);
    case 'struct':
      return decl.properties.map(({ value }) => value);
    case 'class':
    case 'protocol':
      return [];
    case 'typealias':
      return [decl.type];
  }
}

/** The subject's type, and each type that a cast, a qualifier or a value names. */
export function typesInMatch(match: Code & Pick<Case, 'type'>): Type[] {
  return [
    match.type,
    ...patternsIn(match)
      .map(typeNamedBy)
      .filter((one) => one !== null),
    ...typesInNodes(match),
  ];
}

/** The declarations that a case reaches, in their given order. */
export function neededDecls(testCase: Code & Pick<Case, 'decls' | 'type'>): Decl[] {
  if (testCase.decls.length === 0) return testCase.decls;
  const needed = new Set<Decl>();
  const reachName = (name: string): void => {
    const decl = testCase.decls.find((candidate) => candidate.name === name);
    if (!decl || needed.has(decl)) return;
    needed.add(decl);
    typesInDecl(decl).forEach(reachType);
    if ('inherits' in decl) decl.inherits.forEach(reachName);
  };
  const reachType = (type: Type): void => {
    for (const part of partsOf(type)) if (part.kind === 'named') reachName(declaredName(part));
  };
  typesInMatch(testCase).forEach(reachType);
  // What is worked out from some declarations is kept for as long as the list is the same one.
  return needed.size === testCase.decls.length ? testCase.decls : testCase.decls.filter((decl) => needed.has(decl));
}
