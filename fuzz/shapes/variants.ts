import { uniq, uniqBy } from 'es-toolkit';
import { isCopyable, sameType } from '../../oracle/reference/types.js';
import { typeCheck } from '../../oracle/reference/checking/type-check.js';
import { problemWith } from '../../oracle/reference/validate/validate.js';
import {
  casePattern,
  named,
  optional,
  optionalPattern,
  parenthesise,
  payloadPattern,
  unlabelled,
  wildcard,
} from '../../oracle/syntax/build.js';
import { caseKey } from '../../oracle/syntax/case-json.js';
import { libraryTypeOf } from '../../oracle/syntax/forms/library.js';
import { origins } from '../../oracle/syntax/forms/origins.js';
import { checkedScopes, matrixScopes, scopes, type Scope } from '../../oracle/syntax/forms/scopes.js';
import { statements, type MatchStatement } from '../../oracle/syntax/forms/statements.js';
import { subjects } from '../../oracle/syntax/forms/subjects.js';
import { typeOfLiteral } from '../../oracle/syntax/parser/decl.js';
import { parseDecls, parsePattern, parseType } from '../../oracle/syntax/parser/parse.js';
import { printType } from '../../oracle/syntax/print.js';
import { plainContext, type Case } from '../../oracle/syntax/case.js';
import { choices } from '../../oracle/syntax/constructs/fields.js';
import { ownerships, type Arm, type Labelled, type Pattern } from '../../oracle/syntax/tree.js';
import { exitsOf, mapCode } from '../../oracle/syntax/walk-nodes.js';
import { mapCaseTypes } from '../../oracle/syntax/walk-types.js';
import {
  mapArms,
  mapPattern,
  neededDecls,
  patternsIn,
  partsOf,
  replaceNode,
  typesInDecl,
  typesInMatch,
} from '../../oracle/syntax/walk.js';
import { withSubject } from '../shrink/case.js';
import { withOtherRows } from '../shrink/rows.js';
import { typeNames } from './type-facts.js';

const leaves = [
  '_',
  'let z',
  '0',
  'true',
  '"a"',
  'nil',
  '0...1',
  '0..<1',
  '.absent',
  '(_, _)',
  '(_, _, _)',
  '_?',
  'is Int',
  '(z: _)',
  '.some(_)',
  'Probe(0, true)',
].map((text) => parsePattern(text));

const otherTypes = [
  { type: 'Int', literal: '0' },
  { type: 'Bool', literal: 'true' },
  { type: 'String', literal: '"a"' },
  { type: 'Int?', literal: '0' },
  { type: 'Any', literal: 'is Int' },
  { type: 'Z', literal: '.z', decls: 'enum Z { case z, y }' },
  { type: 'Z', literal: 'is Z', decls: 'class Z {}' },
  { type: 'any Z', literal: 'is Int', decls: 'protocol Z {}' },
  { type: '(Any, Int)', literal: '(_, 0)' },
].map(({ type, literal, decls = '' }) => ({
  type: parseType(type),
  literal: parsePattern(literal),
  decls: parseDecls(decls),
}));

/** The ways to change one part of a case: a sub-pattern or a label, a type, what is around them, or a body. */
export const variations = [withOtherPatterns, withOtherTypes, withMoreAround, withOtherBodies];

/** Well-formed cases that differ from one in a single part. */
export function variantsOf(testCase: Case): Case[] {
  const changed = variations
    .flatMap((vary) => [...vary(testCase)])
    .map((variant) => ({ ...variant, decls: neededDecls(variant) }))
    .filter((variant) => !problemWith(variant));
  return uniqBy([testCase, ...changed], caseKey).slice(1);
}

/**
 * The same match in each statement and scope of the matrix, and in each other scope, subject and language mode. A scope that the type
 * checker treats as a function is tried with the case's own statement only. So is every scope, except for the plain
 * `switch`, if each failure costs a process.
 */
export function contextsOf(testCase: Case, isCostly: boolean): { places: Case[]; others: Case[] } {
  const isWritable = (variant: Case): boolean => !problemWith(variant) && !meetsOwnershipLimit(variant, testCase);
  const inPlace = (statement: MatchStatement, scope: Scope): Case[] =>
    [testCase.subject, plainContext.subject]
      .map((subject) => ({ ...testCase, statement, scope, subject }))
      .filter(isWritable)
      .slice(0, 1);
  const placeScopes = uniq([...matrixScopes, testCase.scope]);
  const others: Case[] = [
    ...subjects.filter((subject) => subject !== testCase.subject).flatMap((subject) => withSubject(testCase, subject)),
    ...scopes.filter((scope) => !placeScopes.includes(scope)).map((scope) => ({ ...testCase, scope })),
    ...(testCase.languageMode === 6 ? [{ ...testCase, languageMode: 5 as const }] : []),
  ];
  return {
    places: statements
      .flatMap((statement) => placeScopes.flatMap((scope) => inPlace(statement, scope)))
      .filter(
        ({ statement, scope }) =>
          scope === testCase.scope ||
          statement === testCase.statement ||
          (checkedScopes.includes(scope) && (!isCostly || statement === 'switch')),
      ),
    others: others.filter(isWritable),
  };
}

// Such a variant would pass only because nothing is expected of it.
function meetsOwnershipLimit(variant: Case, original: Case): boolean {
  const meets = (one: Case): boolean => {
    const typing = typeCheck(one, 'promotion');
    return typing.verdict === 'unspecified' && typing.failure.rule === 'ownership-limit';
  };
  return meets(variant) && !meets(original);
}

function* withOtherBodies(testCase: Case): Generator<Case> {
  for (const ownership of testCase.ownership ? ownerships : []) yield { ...testCase, ownership };
  for (const origin of testCase.origin ? origins : []) yield { ...testCase, origin };
  for (const exit of exitsOf(testCase).length > 0 ? choices.exit : [])
    yield mapCode(testCase, { statement: (node) => (node.kind === 'exit' ? { ...node, exit } : node) });
  yield* withOtherRows(testCase);
}

function* withOtherPatterns(testCase: Case): Generator<Case> {
  for (const node of patternsIn(testCase))
    for (const other of [...leaves, ...respellingsOf(node)])
      yield mapCode(testCase, { pattern: (pattern) => replaceNode(pattern, node, other) });
}

function respellingsOf(node: Pattern): Pattern[] {
  const relabelled = (elements: Labelled<Pattern>[]): Labelled<Pattern>[][] => [
    elements.map(({ value }) => unlabelled(value)),
    elements.map(({ value }, index) => ({ label: `z${index}`, value })),
    [...elements, unlabelled(wildcard)],
  ];
  switch (node.kind) {
    case 'optional':
      return [casePattern('some', [unlabelled(node.pattern)])];
    case 'binding':
      return [{ ...node, introducer: node.introducer === 'let' ? 'var' : 'let' }];
    case 'nil':
      return [casePattern('none', null)];
    case 'range':
      return [{ ...node, closed: !node.closed || node.upper === null }];
    case 'is':
      return [{ kind: 'as', pattern: wildcard, type: node.type }];
    case 'as':
      return [{ kind: 'is', type: node.type }];
    case 'tuple':
      return relabelled(node.elements).map(parenthesise);
    case 'case':
      return [
        ...['absent', 'some', 'none'].map((name) => ({ ...node, name })),
        ...(node.payload ? relabelled(node.payload).map((payload) => ({ ...node, payload })) : []),
        ...(node.payload && node.name === 'some' ? [optionalPattern(payloadPattern(node.payload))] : []),
      ];
    case 'wildcard':
    case 'name':
    case 'paren':
    case 'literal':
    case 'custom':
      return [];
  }
}

// Each type with no parts gives way to another everywhere at once, with and without the literals that match it.
function* withOtherTypes(testCase: Case): Generator<Case> {
  const written = [...typesInMatch(testCase), ...testCase.decls.flatMap(typesInDecl)].flatMap((type) => partsOf(type));
  for (const old of uniqBy(
    written.filter((part) => libraryTypeOf(part)?.arity === 0 || typeNames(testCase.decls, part).includes('leaf')),
    printType,
  )) {
    for (const { type, literal, decls } of otherTypes) {
      const changed = mapCaseTypes({ ...testCase, decls: [...decls, ...testCase.decls] }, (part) =>
        sameType(part, old) ? type : part,
      );
      const suit = (node: Pattern): Pattern => {
        if (node.kind === 'literal') return sameType(typeOfLiteral(node.value), old) ? literal : node;
        const isRange = node.kind === 'range' && sameType(typeOfLiteral(node.lower ?? node.upper ?? 0), old);
        return isRange && literal.kind === 'literal' ? { ...node, lower: literal.value, upper: literal.value } : node;
      };
      yield changed;
      yield { ...changed, arms: mapArms(changed.arms, (pattern) => mapPattern(pattern, suit)) };
    }
  }
}

function* withMoreAround(testCase: Case): Generator<Case> {
  const { type, arms } = testCase;
  const pair = <T>(first: T, second: T): Labelled<T>[] => [unlabelled(first), unlabelled(second)];
  const around = (change: (pattern: Pattern) => Pattern): Arm[] =>
    arms.map((arm) => arm.map((item) => ({ ...item, pattern: change(item.pattern) })));
  yield { ...testCase, type: optional(type), arms: around((pattern) => optionalPattern(pattern)) };
  const cases = [
    { name: 'x', payload: [unlabelled(type)] },
    { name: 'w', payload: null },
  ];
  const inherits = isCopyable(testCase.decls, type) ? [] : ['~Copyable'];
  yield {
    ...testCase,
    decls: [...testCase.decls, { kind: 'enum', name: 'Y', parameters: [], inherits, indirect: false, cases }],
    type: named('Y'),
    arms: around((pattern) => casePattern('x', [unlabelled(pattern)])),
  };
  yield {
    ...testCase,
    type: { kind: 'tuple', elements: pair(type, named('Int')) },
    arms: around((pattern) => ({ kind: 'tuple', elements: pair(pattern, wildcard) })),
  };
}
