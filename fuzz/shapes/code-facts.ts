import { at } from '../../oracle/lists.js';
import { findReaching } from '../../oracle/reference/coverage/coverage.js';
import { showsBindings } from '../../oracle/reference/lower.js';
import type { Typing } from '../../oracle/reference/typing/typing.js';
import type { Case } from '../../oracle/syntax/case.js';
import { withoutVariables } from '../../oracle/syntax/build-nodes.js';
import { writableStatements, type Node, type Statement } from '../../oracle/syntax/constructs/nodes.js';
import * as valueConstructs from '../../oracle/syntax/constructs/values.js';
import { choicesOf } from '../../oracle/syntax/forms/rows.js';
import {
  bodyOf,
  conditionsOf,
  descendantsOf,
  expressionsInside,
  fallsThrough,
  nodesIn,
  nodesInside,
} from '../../oracle/syntax/walk-nodes.js';
import { factsWhere } from './facts-where.js';
import { layoutNames } from './type-facts.js';

/** A statement's fact is its place and its kind. These are the ones that stores have under other names. */
const spellings: Record<string, string[]> = {
  'body:call': ['body:access'],
  'body:later': ['body:capture'],
  'body:match': ['body:access', 'body:match'],
  'flow:call': ['flow:use'],
  'flow:caseMatch': ['flow:match'],
  'flow:match': ['flow:other match'],
};

/** What is true of a case's guards, bodies and flow, of what it binds, and of how it holds its subject. */
export function codeFacts(testCase: Case, typing: Typing): string[] {
  const { decls, arms, ownership, unknownDefault, origin, optimizeForSize } = testCase;
  const items = arms.flat();
  const conditions = items.flatMap(({ guard }) => conditionsOf(guard));
  const facts = [
    ...(ownership ? ['ownership:stated', `ownership:${ownership}`] : []),
    ...(origin ? ['caller:optimized', `origin:${origin}`] : []),
    ...factsWhere('optimize', { 'for size': optimizeForSize }),
    ...factsWhere('decl', { 'second file': testCase.secondFile }),
    ...factsWhere('arms', { several: arms.length > 1, 'unknown default': unknownDefault }),
    ...factsWhere('arm', { 'several patterns': items.length > arms.length, guard: conditions.length > 0 }),
    ...factsWhere('guard', { several: items.some(({ guard }) => guard?.kind === 'all') }),
    ...flowFacts(testCase.flow ?? []),
    ...conditions.flatMap(conditionFacts),
    ...nodesIn(testCase).flatMap(nodeFacts),
    ...descendantsOf(arms.flatMap(bodyOf)).flatMap((node) => statementFacts('body', node)),
  ];
  if (typing.verdict !== 'accept') return facts;

  const bound = typing.arms.map((arm) => at(arm, 0).bindings);
  const bindings = [...bound.flat(), ...[...typing.inner.values()].flatMap((inner) => inner.bindings)];
  const isEnteredTwice = (arm: number): boolean =>
    at(arms, arm).length > 1 || (arm > 0 && fallsThrough(at(arms, arm - 1)));
  return [
    ...facts,
    ...layoutNames(decls, typing.type).map((name) => `layout:${name}`),
    ...bindings.flatMap(({ type }) => layoutNames(decls, type).map((name) => `binding:${name}`)),
    ...factsWhere('binding', {
      several: bound.some(({ length }) => length > 1),
      shared: bound.some(({ length }, arm) => length > 0 && isEnteredTwice(arm)),
    }),
    // The bodies that patfuzz writes read every binding.
    ...factsWhere('body', { access: showsBindings(testCase) && bindings.length > 0 }),
    ...factsWhere('arm', { unreachable: items.length > 1 && findReaching(decls, typing)?.flat().includes(null) }),
  ];
}

function flowFacts(flow: Statement[]): string[] {
  const nodes = descendantsOf(withoutVariables(flow));
  const matches = nodes.filter((node) => node.kind === 'caseMatch');
  const addedToArms = matches.flatMap(nodesInside).filter(({ kind }) => kind === 'assign');
  return [
    ...nodes.flatMap((node) => (addedToArms.includes(node) ? [] : statementFacts('flow', node))),
    ...factsWhere('flow', {
      'several matches': matches.length > 1,
      'guard assigns': nodes.some(({ kind }) => kind === 'assigned'),
      'arm assigns': addedToArms.length > 0,
      'generic call': nodes.some(({ kind }) => kind === 'unchanged'),
      'literal value': nodes.some(({ kind }) => kind === 'sample'),
      'class property': descendantsOf(flow).some((node) => node.kind === 'declare' && node.storage === 'property'),
    }),
  ];
}

// Stores have the first three kinds of storage under other facts. A holder has one fact, whether a type or a node names it.
function nodeFacts(node: Node): string[] {
  const rows = choicesOf(node).flatMap(({ field, choice }) => {
    if (field === 'storage' && ['var', 'let', 'property'].includes(choice)) return [];
    return `${field === 'holder' ? 'type' : field}:${choice}`;
  });
  return node.kind in valueConstructs ? [`value:${node.kind}`, ...rows] : rows;
}

function conditionFacts(condition: Node): string[] {
  const captures = condition.kind === 'check' && condition.passing === 'capturing';
  const matches = condition.kind === 'matches';
  return [
    ...factsWhere('guard', { binding: expressionsInside(condition).length > 0, capture: captures, match: matches }),
    ...factsWhere('body', { capture: captures, match: matches }),
  ];
}

function statementFacts(place: 'body' | 'flow', node: Node): string[] {
  if (!(node.kind in writableStatements)) return [];
  const fact = `${place}:${node.kind}`;
  const details = [
    node.kind === 'exit' && node.exit,
    node.kind === 'call' && !['use', 'borrow'].includes(node.access) && node.access,
    node.kind === 'scope' && `in ${node.scope}`,
  ];
  return [...(spellings[fact] ?? [fact]), ...details.flatMap((detail) => (detail ? `${place}:${detail}` : []))];
}
