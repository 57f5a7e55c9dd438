// A long program has thousands of smaller forms, and nearly every fact. So whole statements are cut out of it first.

import { chunk, difference, intersection, sortBy, sumBy } from 'es-toolkit';
import { withoutVariables, withVariables } from '../../oracle/syntax/build-nodes.js';
import { plainArm, wildcard } from '../../oracle/syntax/build.js';
import type { Case } from '../../oracle/syntax/case.js';
import { blockFields, isAmong } from '../../oracle/syntax/constructs/fields.js';
import type { Statement } from '../../oracle/syntax/constructs/nodes.js';
import { blocksOf, bodyOf, statementsIn, withBody } from '../../oracle/syntax/walk-nodes.js';
import { neededDecls } from '../../oracle/syntax/walk.js';
import { isStandIn, typed, withStandIns, type TypedCase } from './variables.js';

const plainMatch: Statement = {
  kind: 'caseMatch',
  subject: { kind: 'variable', slot: 1 },
  afterGuards: null,
  beforeBodies: [],
};

/** A case with fewer statements around its match, the largest cuts first. Not all are valid. */
export function* cutsOf(given: Case): Generator<Case> {
  if (!given.flow) return;
  const program = typed(given);
  const limit = lengthOf(given);
  for (const [gone, kept] of waysToCut(withoutVariables(program.testCase.flow ?? []))) {
    const shorter = without(program, gone, kept);
    if (lengthOf(shorter) < limit) yield shorter;
  }
  if (tellingIn(given.flow).length === 0) yield* withStatementOutOfArm(given, given.flow);
}

// A bug that needs no arm then has one spelling, wherever it was met.
function* withStatementOutOfArm(testCase: Case, flow: Statement[]): Generator<Case> {
  for (const [index, arm] of testCase.arms.entries()) {
    for (const node of intersection(bodyOf(arm), tellingIn(bodyOf(arm)))) {
      const arms = testCase.arms.with(index, withBody(arm, difference(bodyOf(arm), [node])));
      yield tidied({ ...testCase, arms, flow: [...flow, node] });
    }
  }
}

/**
 * A program without the statements that were left when it had been cut down, or without its patterns if none were. If it still
 * fails, that has another cause. `steps` are the programs that it was shrunk through.
 */
export function restOf(whole: Case, steps: Case[]): Case {
  const program = typed(whole);
  const own = tellingIn(program.testCase.flow);
  const heads = new Set(own.map(headOf));
  const isOnlyCut = ({ flow }: Case): boolean => tellingIn(flow).every((node) => heads.has(headOf(node)));
  const left = tellingIn(steps.findLast(isOnlyCut)?.flow);
  const innermost = left.filter((node) => tellingIn(blocksOf(node).flat()).length === 0).map(headOf);
  const gone = own.filter((node) => innermost.includes(headOf(node)));
  if (gone.length > 0) return without(program, gone, []);
  return tidied({ ...whole, statement: 'switch', arms: [plainArm(wildcard)] });
}

// The statements that may be to blame for a failure. A call only shows it.
function tellingIn(body: Statement[] = []): Statement[] {
  const all = statementsIn(withoutVariables(body));
  return all.filter((node) => node.kind !== 'call' && node.kind !== 'caseMatch' && !isStandIn(node));
}

// Later statements go first, since they use what the earlier ones declare.
function* waysToCut(flow: Statement[]): Generator<[gone: Statement[], kept: Statement[]]> {
  for (let length = Math.ceil(flow.length / 2); length > 1; length = Math.ceil(length / 2))
    for (const gone of chunk(flow, length).reverse()) yield [gone, []];
  for (const node of sortBy(statementsIn(flow).reverse(), [(one) => -statementsIn([one]).length])) {
    yield [[node], []];
    for (const block of blocksOf(node)) if (block.length > 0) yield [[node], block];
  }
}

function without(program: TypedCase, gone: Statement[], kept: Statement[]): Case {
  const shorter = withStandIns(program, gone, kept);
  const { flow = [] } = shorter;
  const hasMatch = statementsIn(flow).some(({ kind }) => kind === 'caseMatch');
  return tidied(hasMatch ? shorter : { ...shorter, flow: [plainMatch, ...flow] });
}

function tidied(testCase: Case): Case {
  const whole = withVariables(testCase);
  return { ...whole, decls: neededDecls(whole) };
}

// One cut may need several stand-ins.
function lengthOf({ flow = [] }: Case): number {
  return sumBy(statementsIn(withoutVariables(flow)), (node) => (isStandIn(node) ? 1 : 100));
}

// What a cut leaves as it is: all of a statement but its blocks and the variables that it names.
function headOf(node: Statement): string {
  return JSON.stringify(node, (field, value: unknown) => {
    if (isAmong(blockFields, field) || field === 'slot' || field === 'name') return undefined;
    return value === 'name' ? 'variable' : value;
  });
}
