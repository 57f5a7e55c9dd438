import type { Kind } from '../../oracle/judge/divergence.js';
import type { Core } from '../../oracle/reference/core.js';
import { alwaysSucceeds } from '../../oracle/reference/coverage/coverage.js';
import type { Rule } from '../../oracle/reference/rules.js';
import { isUninhabited } from '../../oracle/reference/types.js';
import { typeCheck, type Typing } from '../../oracle/reference/typing/type-check.js';
import { optional, payloadType, wildcard } from '../../oracle/syntax/build.js';
import { isSwitch } from '../../oracle/syntax/forms/statements.js';
import { loopsOverLiteral } from '../../oracle/syntax/forms/subjects.js';
import type { Case, EnumCase, Labelled, Pattern, Type } from '../../oracle/syntax/tree.js';
import { mapArms, nodesOf, nodesOfArms, partsOf, replaceNode } from '../../oracle/syntax/walk.js';

/** A case, with what every corner wants to know of it. */
export interface Specimen {
  testCase: Case;
  typing: Typing;
  nodes: Pattern[];
  cases: EnumCase[];
}

/** A construct that a compiler handles in one special place. A minimal case that needs it has its cause there. */
export interface Corner {
  name: string;
  /** The kinds that it explains. With `all`, every kind but a crash or hang is one bug. */
  explains: Kind[] | 'all';
  /** The rule whose finding it belongs to, if it is only that bug in disguise. */
  amountsTo?: Rule;
  isIn: (specimen: Specimen) => boolean;
}

/** Kinds whose symptom says it all. */
export const selfExplaining: Kind[] = ['crash', 'hang', 'proposal-gap', 'self-check'];

const coverageKinds: Kind[] = ['unsound-exhaustive', 'false-missing-case', 'false-redundant'];

/** The first that fits names the cause. */
export const corners: Corner[] = [
  { name: 'enum cases that share a base name', explains: 'all', isIn: sharesBaseName },
  {
    name: "a case qualified by a type written with '?'",
    explains: 'all',
    isIn: ({ nodes }) => nodes.some((node) => node.kind === 'case' && node.qualifier?.kind === 'optional'),
  },
  {
    name: 'a cast that looks through an optional and cannot fail',
    explains: 'all',
    isIn: ({ testCase, typing }) =>
      typing.verdict === 'accept' && typing.arms.flat().some(({ core }) => hasCertainCast(testCase, core, false)),
  },
  {
    name: "a condition that wraps its subject to reach Optional's 'none' or 'some'",
    explains: ['accepts-invalid'],
    amountsTo: 'optional-depth',
    isIn: ({ testCase, cases }) =>
      !isSwitch(testCase.statement) &&
      cases.some(isNamedLikeOptional) &&
      [1, 2].some(
        (layers) => typeCheck({ ...testCase, type: optional(testCase.type, layers) }, 'released').verdict === 'accept',
      ),
  },
  {
    name: "an enum case named 'none' or 'some'",
    explains: ['wrong-code', 'accepts-invalid', 'rejects-valid', ...coverageKinds],
    isIn: ({ cases }) => cases.some(isNamedLikeOptional),
  },
  {
    name: "a '.some' pattern that fits only one optional layer further in",
    explains: ['accepts-invalid'],
    isIn: (specimen) =>
      specimen.typing.verdict === 'reject' &&
      !['one-element-tuple', 'duplicate-label'].includes(specimen.typing.failure.rule) &&
      aroundFault(specimen).some((node) => node.kind === 'case' && node.name === 'some'),
  },
  {
    name: 'a labelled tuple payload, matched without its label',
    explains: ['accepts-invalid', 'rejects-valid'],
    isIn: (specimen) => matchesAsOneTuple(specimen, (payload) => payload.length === 1 && payload[0]?.label !== null),
  },
  {
    name: 'a payload of several elements, matched as one tuple',
    explains: ['rejects-valid'],
    isIn: (specimen) => matchesAsOneTuple(specimen, (payload) => payload.length > 1),
  },
  {
    name: 'a tuple payload matched as several elements, under a qualifier',
    explains: ['rejects-valid'],
    isIn: ({ nodes, testCase }) =>
      testCase.subject === 'variable' &&
      nodes.some((node) => node.kind === 'case' && node.qualifier && (node.payload?.length ?? 0) > 1),
  },
  {
    name: 'a labelled tuple pattern over an array literal',
    explains: ['rejects-valid'],
    isIn: ({ testCase, nodes }) =>
      loopsOverLiteral(testCase) &&
      nodes.some((node) => node.kind === 'tuple' && node.elements.some(({ label }) => label !== null)),
  },
  {
    name: 'a nested tuple pattern over an array literal',
    explains: ['rejects-valid'],
    isIn: ({ testCase, nodes }) =>
      loopsOverLiteral(testCase) && nodes.filter(({ kind }) => kind === 'tuple').length > 1,
  },
  {
    name: 'a loop over an array literal',
    explains: ['rejects-valid'],
    isIn: ({ testCase }) => loopsOverLiteral(testCase),
  },
  {
    name: 'a payload that has no values',
    explains: coverageKinds,
    isIn: ({ testCase, cases }) =>
      cases.some(({ payload }) => payload && isUninhabited(testCase.decls, payloadType(payload))) ||
      partsOf(testCase.type).some((part) => isUninhabited(testCase.decls, part)),
  },
  {
    name: 'a Bool literal for an optional Bool',
    explains: coverageKinds,
    isIn: ({ typing, nodes }) =>
      typing.verdict === 'accept' &&
      optionalBooleans(typing.arms.flat().flatMap(({ explicit }) => nodesOf(explicit))) > optionalBooleans(nodes),
  },
  {
    name: 'an enum case pattern inside the pattern at fault',
    explains: ['poor-diagnostic'],
    isIn: ({ typing }) =>
      typing.verdict !== 'accept' &&
      nodesOf(typing.failure.site)
        .slice(1)
        .some(({ kind }) => kind === 'case'),
  },
  {
    name: "a mismatch under a '?' pattern",
    explains: ['poor-diagnostic'],
    isIn: (specimen) => failsInside(specimen, 'optional'),
  },
  {
    name: 'a mismatch inside a payload pattern',
    explains: ['poor-diagnostic'],
    isIn: (specimen) => failsInside(specimen, 'case'),
  },
  {
    name: 'a mismatch in a switch expression',
    explains: ['poor-diagnostic'],
    isIn: ({ testCase }) => testCase.statement === 'switch-expr',
  },
  { name: 'a pattern with several faults', explains: ['poor-diagnostic'], isIn: hasSeveralFaults },
];

export function specimenOf(testCase: Case, typing: Typing): Specimen {
  const cases = testCase.decls.flatMap((decl) => (decl.kind === 'enum' ? decl.cases : []));
  return { testCase, typing, nodes: nodesOfArms(testCase.arms), cases };
}

/** The corners that could explain a kind of misbehaviour in a case, the likeliest first. */
export function cornersIn(specimen: Specimen, kind: Kind): Corner[] {
  if (selfExplaining.includes(kind)) return [];
  return corners.filter(({ explains, isIn }) => (explains === 'all' || explains.includes(kind)) && isIn(specimen));
}

/** The patterns that have the one at fault inside them. */
export function aroundFault({ typing, nodes }: Specimen): Pattern[] {
  return typing.verdict === 'accept' ? [] : nodes.filter((node) => nodesOf(node).indexOf(typing.failure.site) > 0);
}

export function sharesBaseName({ testCase }: Specimen): boolean {
  return testCase.decls.some(
    (decl) => decl.kind === 'enum' && new Set(decl.cases.map(({ name }) => name)).size < decl.cases.length,
  );
}

// In a minimal case, a literal or tuple inside the pattern at fault can only be a second fault.
function hasSeveralFaults({ testCase, typing }: Specimen): boolean {
  if (typing.verdict === 'accept') return false;
  const { site } = typing.failure;
  if (nodesOf(site).some(({ kind }, index) => index > 0 && (kind === 'literal' || kind === 'tuple'))) return true;
  const arms = mapArms(testCase.arms, (pattern) => replaceNode(pattern, site, wildcard));
  return typeCheck({ ...testCase, arms }, 'released').verdict === 'reject';
}

function isNamedLikeOptional({ name }: EnumCase): boolean {
  return name === 'none' || name === 'some';
}

function failsInside(specimen: Specimen, kind: Pattern['kind']): boolean {
  return aroundFault(specimen).some((node) => node.kind === kind);
}

function hasCertainCast(testCase: Case, core: Core, isWrapped: boolean): boolean {
  if (core.kind === 'construct')
    return core.fields.some((field) => hasCertainCast(testCase, field, core.tag === 'some'));
  return (
    core.kind === 'cast' &&
    ((isWrapped && alwaysSucceeds(testCase.decls, core.from, core.to)) || hasCertainCast(testCase, core.pattern, false))
  );
}

function matchesAsOneTuple({ nodes, cases }: Specimen, fits: (payload: Labelled<Type>[]) => boolean): boolean {
  return nodes.some((node) => {
    const only = node.kind === 'case' && node.payload?.length === 1 ? node.payload[0] : undefined;
    if (node.kind !== 'case' || only?.label !== null || bare(only.value).kind !== 'tuple') return false;
    return cases.some(({ name, payload }) => name === node.name && payload && fits(payload));
  });
}

function bare(pattern: Pattern): Pattern {
  return pattern.kind === 'paren' || pattern.kind === 'binding' ? bare(pattern.pattern) : pattern;
}

// Counts the `?` that stand directly around Bool literals.
function optionalBooleans(nodes: Pattern[]): number {
  const isBoolean = (node: Pattern): boolean =>
    node.kind === 'optional' ? isBoolean(node.pattern) : node.kind === 'literal' && typeof node.value === 'boolean';
  return nodes.filter((node) => node.kind === 'optional' && isBoolean(node)).length;
}
