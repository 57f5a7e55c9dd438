import { sumBy } from 'es-toolkit';
import type { Case } from '../../syntax/case.js';
import { isStatement, statementRules, type Node } from '../../syntax/constructs/nodes.js';
import { limits } from '../../syntax/limits.js';
import { nodesInside, patternsOf, rootsOf } from '../../syntax/walk-nodes.js';

/** Why a program is too large or would run too long. It is counted before its match is written out, so the answer is quick. */
export function sizeProblem({ arms, flow }: Case): string | undefined {
  function count(timesOf: (node: Node) => number): number {
    const ofNodes = (nodes: Node[], ofMatch: number): number =>
      sumBy(nodes, (node) => {
        const inside = ofNodes(nodesInside(node), ofMatch);
        // What a place adds to the match is written in each of its arms.
        if (node.kind === 'caseMatch') return ofMatch + arms.flat().length * inside;
        return 1 + patternsOf(node).length + timesOf(node) * inside;
      });
    const ofMatch = arms.flat().length + ofNodes(rootsOf({ arms }), 0);
    return flow ? ofNodes(flow, ofMatch) : ofMatch;
  }
  const [parts, steps] = [limits.parts, limits.steps].map((limit) => limit.toLocaleString('en'));
  if (count(() => 1) > limits.parts)
    return `the program is too large: written out, it has over ${parts} statements, expressions and patterns`;
  return count(turnsOf) > limits.steps
    ? `the program could run too long: its loops come to over ${steps} steps`
    : undefined;
}

function turnsOf(node: Node): number {
  return (isStatement(node) && statementRules(node).turns) || 1;
}
