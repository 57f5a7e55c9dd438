import { judgeAsWritten, passes, type FileDivergence } from '../../../oracle/judge/as-written.js';
import type { FileJudgement } from '../../../oracle/judge/file.js';
import type { Oracle } from '../../../oracle/judge/judge.js';
import { withOnly } from '../../../oracle/judge/rejudge.js';
import { compileText, type SwiftText } from '../../../oracle/swiftc/batch/compile-text.js';
import type { Stage } from '../../../oracle/swiftc/emit/program.js';
import { passesFor } from './cuts.js';
import { reindented } from './layout.js';
import { reduceText, type ReducedText } from './reduce-text.js';

/** One thing that must stay true of a file while it is cut. */
type Check = (text: SwiftText) => Promise<boolean>;

/** How long a person waits for a file to be shrunk, as a number of time limits. A hang takes about twenty. */
const mostTimeLimits = 30;

/** Cuts a file down to what one of its failures needs. A cut is kept only if the file is as valid as it was, as far as a compiler can tell. */
export async function reduceFile(oracle: Oracle, file: FileJudgement, failure: FileDivergence): Promise<ReducedText> {
  const { limits } = oracle.runner;
  const checks = [failsAlike(oracle, failure), ...(await validityChecks(oracle, file, failure))];
  async function stillFails(source: string): Promise<boolean> {
    for (const check of checks) if (!(await check({ ...file.text, source }))) return false;
    return true;
  }
  const deadline = performance.now() + mostTimeLimits * limits.milliseconds;
  const canCheckFlow = file.validityTest !== undefined || failure.verdict === 'reject';
  const reduced = await reduceText(file.text.source, passesFor(canCheckFlow), stillFails, limits.jobs, deadline);
  const neat = reindented(reduced.source);
  return neat !== reduced.source && (await stillFails(neat)) ? { ...reduced, source: neat } : reduced;
}

/** Whether two failures of a file are of one compiler, in one way. */
export function isSameFailure(one: FileDivergence, other: FileDivergence): boolean {
  return (['compiler', 'kind', 'message', 'stage'] as const).every((field) => one[field] === other[field]);
}

// Most cuts lose the failure, so one compile should be enough to see that.
function failsAlike(oracle: Oracle, failure: FileDivergence): Check {
  const { kind, message, stage, compiler, sparedBy, symptom } = failure;
  const target = oracle.targets.find(({ version }) => version === compiler);
  if (target && stage !== 'run' && kind !== 'verdicts-differ')
    return async (text) => (await compileText(oracle.runner, target, text, stage)).cause === message;
  const involved = symptom === 'compilers-differ' ? oracle : withOnly(oracle, [compiler, ...sparedBy]);
  const staysSpared = (one: FileDivergence): boolean => sparedBy.every((version) => one.sparedBy.includes(version));
  return async (text) =>
    (await judgeAsWritten(involved, text, [stage])).divergences.some(
      (one) => isSameFailure(one, failure) && staysSpared(one),
    );
}

async function validityChecks(oracle: Oracle, file: FileJudgement, failure: FileDivergence): Promise<Check[]> {
  const { runner, targets } = oracle;
  // Judging these takes the file through SIL on each compiler anyway.
  if (failure.stage === 'run' || failure.kind === 'verdicts-differ') return [];
  const { validityTest } = file;
  const verdictStays = async (version: string, stage: Stage): Promise<Check[]> => {
    const target = targets.find((one) => one.version === version);
    const before = target && (await compileText(runner, target, file.text, stage));
    if (!target || !before || before.cause) return [];
    return [async (text) => (await compileText(runner, target, text, stage)).verdict === before.verdict];
  };
  // A compiler that gets it right must go on doing so, or a regression would be cut down to an old bug.
  const spared = failure.sparedBy.map((version) => verdictStays(version, failure.stage));
  const isImplied = failure.stage === 'sil' && failure.sparedBy.includes(validityTest?.target.version ?? '');
  const valid = validityTest
    ? isImplied
      ? []
      : [(text: SwiftText) => passes(oracle, validityTest, text)]
    : await verdictStays(failure.compiler, 'typecheck');
  return [...valid, ...(await Promise.all(spared)).flat()];
}
