import { uniqBy } from 'es-toolkit';
import { sameType } from '../../oracle/reference/types.js';
import { problemWith } from '../../oracle/reference/validate.js';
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
import { scopes, type Scope } from '../../oracle/syntax/forms/scopes.js';
import { statements, type Statement } from '../../oracle/syntax/forms/statements.js';
import { subjects } from '../../oracle/syntax/forms/subjects.js';
import { typeOfLiteral } from '../../oracle/syntax/parser/decl.js';
import { parseDecls, parsePattern, parseType } from '../../oracle/syntax/parser/parse.js';
import { printType } from '../../oracle/syntax/print.js';
import { plainContext, type Case, type Labelled, type Pattern } from '../../oracle/syntax/tree.js';
import {
  mapArms,
  mapPattern,
  neededDecls,
  nodesOfArms,
  partsOf,
  replaceNode,
  typesInDecl,
  typesInMatch,
} from '../../oracle/syntax/walk.js';
import { mapCaseTypes } from '../shrink/types.js';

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
].map((text) => parsePattern(text));

const otherTypes = [
  { type: 'Int', literal: '0' },
  { type: 'Bool', literal: 'true' },
  { type: 'String', literal: '"a"' },
  { type: 'Int?', literal: '0' },
  { type: 'Any', literal: 'is Int' },
  { type: 'Z', literal: '.z', decls: 'enum Z { case z, y }' },
  { type: 'Z', literal: 'is Z', decls: 'class Z {}' },
].map(({ type, literal, decls = '' }) => ({
  type: parseType(type),
  literal: parsePattern(literal),
  decls: parseDecls(decls),
}));

/** Well-formed cases that differ from one in a single part: a sub-pattern, a label, a type, or what is around them. */
export function variantsOf(testCase: Case): Case[] {
  const changed = [...withOtherPatterns(testCase), ...withOtherTypes(testCase), ...withMoreAround(testCase)]
    .map((variant) => ({ ...variant, decls: neededDecls(variant) }))
    .filter((variant) => !problemWith(variant));
  return uniqBy([testCase, ...changed], caseKey).slice(1);
}

/**
 * The same match in each statement and scope, and with each other subject and language mode. If each that fails costs a
 * process, the places are only those that keep the statement or the scope, and the plain `switch`.
 */
export function contextsOf(testCase: Case, isCostly: boolean): { places: Case[]; others: Case[] } {
  const isWritable = (variant: Case): boolean => !problemWith(variant);
  const inPlace = (statement: Statement, scope: Scope): Case[] =>
    [testCase.subject, plainContext.subject]
      .map((subject) => ({ ...testCase, statement, scope, subject }))
      .filter(isWritable)
      .slice(0, 1);
  const others: Case[] = [
    ...subjects.filter((subject) => subject !== testCase.subject).map((subject) => ({ ...testCase, subject })),
    ...(testCase.languageMode === 6 ? [{ ...testCase, languageMode: 5 as const }] : []),
  ];
  return {
    places: statements
      .flatMap((statement) => scopes.flatMap((scope) => inPlace(statement, scope)))
      .filter(
        ({ statement, scope }) =>
          !isCostly || scope === testCase.scope || [testCase.statement, 'switch'].includes(statement),
      ),
    others: others.filter(isWritable),
  };
}

function* withOtherPatterns(testCase: Case): Generator<Case> {
  for (const node of nodesOfArms(testCase.arms))
    for (const other of [...leaves, ...respellingsOf(node)])
      yield { ...testCase, arms: mapArms(testCase.arms, (pattern) => replaceNode(pattern, node, other)) };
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
      return [];
  }
}

// Each library type gives way to another everywhere at once, with and without the literals that match it.
function* withOtherTypes(testCase: Case): Generator<Case> {
  const written = [...typesInMatch(testCase), ...testCase.decls.flatMap(typesInDecl)].flatMap((type) => partsOf(type));
  for (const old of uniqBy(
    written.filter((part) => libraryTypeOf(part)?.arity === 0),
    printType,
  )) {
    for (const { type, literal, decls } of otherTypes) {
      const changed = mapCaseTypes({ ...testCase, decls: [...decls, ...testCase.decls] }, (part) =>
        sameType(part, old) ? type : part,
      );
      const suit = (node: Pattern): Pattern =>
        node.kind === 'literal' && sameType(typeOfLiteral(node.value), old) ? literal : node;
      yield changed;
      yield { ...changed, arms: mapArms(changed.arms, (pattern) => mapPattern(pattern, suit)) };
    }
  }
}

function* withMoreAround(testCase: Case): Generator<Case> {
  const { type, arms } = testCase;
  const pair = <T>(first: T, second: T): Labelled<T>[] => [unlabelled(first), unlabelled(second)];
  yield { ...testCase, type: optional(type), arms: mapArms(arms, (pattern) => optionalPattern(pattern)) };
  yield {
    ...testCase,
    type: { kind: 'tuple', elements: pair(type, named('Int')) },
    arms: mapArms(arms, (pattern) => ({ kind: 'tuple', elements: pair(pattern, wildcard) })),
  };
}
