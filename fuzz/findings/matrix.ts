import type { Cell, Reproducer, Sighting } from '../../db/records.js';
import type { Signature } from '../../oracle/judge/divergence.js';
import { isSpared, type Judgement, type Oracle } from '../../oracle/judge/judge.js';
import { judgeAt } from '../../oracle/judge/rejudge.js';
import { at } from '../../oracle/lists.js';
import { caseFromJson } from '../../oracle/syntax/case-json.js';
import { contextsOf } from '../shapes/variants.js';

/** Tries a reproducer on each compiler, in each statement and scope that it can be written in. */
export async function buildMatrix(oracle: Oracle, reproducer: Reproducer, isCostly = false): Promise<Cell[]> {
  const testCase = caseFromJson(reproducer.case);
  // Each cell of a hang would cost a whole time limit.
  const places = reproducer.kind === 'hang' ? [testCase] : contextsOf(testCase, isCostly).places;
  const versions = oracle.targets.map(({ version }) => version);
  return (await judgeAt(oracle, reproducer.stage, places, { isRough: true })).flatMap((one) =>
    cellsOf(one, reproducer, versions),
  );
}

/** What each compiler of a judgement did with its case, as cells of a finding's matrix. */
export function cellsOf(judgement: Judgement, signature: Signature, versions: string[]): Cell[] {
  const { statement, scope } = judgement.testCase;
  return versions.map((compiler, index) => ({
    compiler,
    statement,
    scope,
    ...resultOf(judgement, signature, compiler, index),
  }));
}

/** What each compiler of an oracle did with a finding's reproducer. */
export function sightingsOf({ targets }: Oracle, judgement: Judgement, signature: Signature): Sighting[] {
  return targets.map(({ version: compiler, fingerprint: build }, index) => ({
    compiler,
    build,
    ...resultOf(judgement, signature, compiler, index),
  }));
}

function resultOf(
  judgement: Judgement,
  { kind, message }: Signature,
  compiler: string,
  index: number,
): Pick<Cell, 'result' | 'crash'> {
  const own = judgement.divergences.filter((divergence) => divergence.compiler === compiler);
  if (own.some((one) => one.kind === kind && one.message === message)) return { result: 'shows' };
  if (isSpared(kind, own, at(judgement.observations, index))) return { result: 'fine' };
  return { result: 'other', crash: own.find((one) => one.kind === 'crash')?.message };
}
