// A large program has nearly every fact somewhere. So a shape is looked for in one place at a time.

import { typeCheck } from '../../oracle/reference/checking/type-check.js';
import { withVariables } from '../../oracle/syntax/build-nodes.js';
import type { Case } from '../../oracle/syntax/case.js';
import type { Node, Statement } from '../../oracle/syntax/constructs/nodes.js';
import { descendantsOf, mapCode, nodesIn, nodesInside, rootsOf } from '../../oracle/syntax/walk-nodes.js';
import { caseOfMatch } from '../shrink/bodies.js';

const isMatch = ({ kind }: Node): boolean => kind === 'match';

/**
 * The places of a program, each as a smaller program. A place is one match, with the matches that it stands in and all
 * the statements that are in no other. Most programs are one place.
 */
export function placesOf(testCase: Case): Case[] {
  const inArms = descendantsOf(rootsOf({ arms: testCase.arms })).filter(isMatch);
  const aroundIt = nodesIn({ arms: [], flow: testCase.flow }).filter(isMatch);
  const innermost = inArms.filter((node) => !descendantsOf(nodesInside(node)).some(isMatch));
  if (aroundIt.length === 0 && innermost.length < 2) return [testCase];

  const own = innermost.length > 0 ? innermost.map((match) => keeping(testCase, match)) : [keeping(testCase, null)];
  const typing = typeCheck(testCase, 'promotion');
  if (typing.verdict !== 'accept') return aroundIt.length === 0 ? own : [testCase];
  const outermost = aroundIt.filter((node) => !aroundIt.some((other) => holds(other, node) && other !== node));
  // A match around the case's own counts by itself, and also among the statements that it stands in.
  const alone = outermost.flatMap((node) => caseOfMatch(testCase, typing, node)).flatMap(placesOf);
  const beside = aroundIt.filter((node) => !descendantsOf([node]).some(({ kind }) => kind === 'caseMatch'));
  return [...own, ...alone, ...beside.map((node) => keeping(testCase, node))];
}

function holds(outer: Node, node: Node): boolean {
  return descendantsOf([outer]).some((one) => one === node);
}

// The program with no other match than its own, one more, and those around them.
function keeping(testCase: Case, match: Node | null): Case {
  const isNeeded = (node: Node): boolean =>
    descendantsOf([node]).some((one) => one === match || one.kind === 'caseMatch');
  const kept = mapCode(testCase, {
    statement: (node, original): Statement[] => (isMatch(node) && !isNeeded(original) ? [] : [node]),
  });
  return withVariables(kept);
}
