import { omit } from 'es-toolkit';
import type { Cell, Reproducer, Sighting } from '../../db/records.js';
import type { Signature } from '../../oracle/judge/divergence.js';
import { canShow, isSpared, type Judgement, type Oracle } from '../../oracle/judge/judge.js';
import { trialsOf, type Observation } from '../../oracle/judge/observe.js';
import { judgeAt } from '../../oracle/judge/rejudge.js';
import { at } from '../../oracle/lists.js';
import { templateOf } from '../../oracle/swiftc/output/diagnostics.js';
import { errorsOf } from '../../oracle/swiftc/output/outcome.js';
import { caseFromJson } from '../../oracle/syntax/case-json.js';
import { contextsOf } from '../shapes/variants.js';

/** Tries a reproducer on each compiler, in each statement and scope that it can be written in. */
export async function buildMatrix(oracle: Oracle, reproducer: Reproducer, isCostly = false): Promise<Cell[]> {
  if (!reproducer.case) return [];
  const testCase = caseFromJson(reproducer.case);
  // Each cell of a hang would cost a whole time limit.
  const places = reproducer.kind === 'hang' ? [testCase] : contextsOf(testCase, isCostly).places;

  return (await judgeAt(oracle, reproducer.stage, places, { isRough: true })).flatMap((one) =>
    cellsOf(oracle, one, reproducer),
  );
}

/** What each compiler of a judgement did with its case, as cells of a finding's matrix. */
export function cellsOf(oracle: Oracle, judgement: Judgement, signature: Signature): Cell[] {
  const { statement, scope } = judgement.testCase;
  return sightingsOf(oracle, judgement, signature).map((sighting) => ({
    ...omit(sighting, ['build']),
    statement,
    scope,
  }));
}

/** What the compilers did with a case or a file. Every compile of a file counts as judged. */
export interface Tried {
  divergences: (Signature & { compiler: string | null })[];
  observations?: Observation[];
}

/** What each compiler of an oracle did with a finding's reproducer. */
export function sightingsOf(
  { targets }: Oracle,
  { divergences, observations }: Tried,
  signature: Signature,
): Sighting[] {
  const { kind, message } = signature;
  return targets.map((target, index) => {
    const whose = { compiler: target.version, build: target.fingerprint };
    const own = divergences.filter(({ compiler }) => compiler === target.version);
    const messages = own.filter((one) => one.kind === kind).map((one) => one.message);
    // A wrong rejection is named after one of its errors, and still shows if another now comes first.
    if (kind === 'rejects-valid' && messages.length > 0 && observations)
      messages.push(...errorsIn(at(observations, index)));
    if (messages.includes(message)) return { ...whose, result: 'shows' };
    if (observations ? isSpared(kind, own, at(observations, index)) : own.length === 0)
      return { ...whose, result: canShow(target, signature) ? 'fine' : 'unknown' };
    return { ...whose, result: 'other', crash: own.find((one) => one.kind === 'crash')?.message };
  });
}

function errorsIn(observation: Observation): string[] {
  return trialsOf(observation).flatMap(({ outcome }) => errorsOf(outcome).map(({ message }) => templateOf(message)));
}
