import { omit, uniqBy } from 'es-toolkit';
import { addEvidence } from '../../db/findings.js';
import { raiseHits } from '../../db/hits.js';
import type { Evidence, Reproducer } from '../../db/records.js';
import type { Store } from '../../db/store.js';
import { digestOf } from '../../oracle/digest.js';
import { changeOf } from '../../oracle/judge/baseline.js';
import { signatureKey } from '../../oracle/judge/divergence.js';
import { judgeAsWritten, type FileDivergence, type FileJudgement } from '../../oracle/judge/file.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import { withOnly } from '../../oracle/judge/rejudge.js';
import type { SwiftText } from '../../oracle/swiftc/batch/compile-text.js';
import { actions } from '../../oracle/swiftc/emit/program.js';
import { withoutStatements } from '../shrink/statements.js';
import { reduceText } from '../shrink/text.js';
import { saveJudgements } from './from-cases.js';
import { newEvidence, withCauses } from './investigate.js';
import { sightingsOf } from './sightings.js';
import { titleOf } from './title.js';

/** How long a person waits for a file to be shrunk, as a number of time limits. A hang takes about twenty. */
const mostTimeLimits = 30;

/** Shrinks and stores what a Swift file shows: as a case where one of its matches shows the same, and else as text. Returns the ids. */
export async function saveFile(oracle: Oracle, store: Store, file: FileJudgement): Promise<string[]> {
  const judgements = file.judged.map(({ judgement }) => judgement);
  const saved = await saveJudgements(oracle, store, judgements);
  const inCases = judgements.flatMap(({ divergences }) => divergences);
  const own = file.divergences
    .filter((one) => changeOf(one, file, oracle.targets) !== 'shared')
    .filter(
      (one) =>
        !inCases.some((other) =>
          one.kind === 'verdicts-differ'
            ? other.sparedBy.length > 0 && ['accepts-invalid', 'rejects-valid'].includes(other.kind)
            : one.kind !== 'wrong-code' && other.message === one.message,
        ),
    );
  for (const divergence of uniqBy(own.toReversed(), signatureKey)) {
    const evidence = await investigateFile(oracle, file.text, divergence);
    store.transaction(() => (addEvidence(store, evidence), raiseHits(store, evidence.id, 'check', 1)));
    saved.push(evidence.id);
  }
  return saved;
}

async function investigateFile(oracle: Oracle, text: SwiftText, divergence: FileDivergence): Promise<Evidence> {
  const { runner } = oracle;
  // The other compilers have to go on agreeing, or valid code would shrink into invalid code.
  const involved =
    divergence.symptom === 'compilers-differ'
      ? oracle
      : withOnly(oracle, [divergence.compiler, ...divergence.sparedBy]);
  const stages = [divergence.stage];
  const isSame = (one: FileDivergence): boolean =>
    one.compiler === divergence.compiler &&
    one.kind === divergence.kind &&
    one.message === divergence.message &&
    one.stage === divergence.stage;
  const stillFails = async (source: string): Promise<boolean> =>
    (await judgeAsWritten(involved, { ...text, source }, stages)).divergences.some(
      (one) => isSame(one) && (divergence.sparedBy.length === 0 || one.verdict === divergence.verdict),
    );
  const deadline = performance.now() + mostTimeLimits * runner.limits.milliseconds;
  const source = await reduceText(text.source, withoutStatements, stillFails, runner.limits.jobs, deadline);

  const tried = await judgeAsWritten(oracle, { ...text, source }, stages);
  const minimal = tried.divergences.find(isSame) ?? divergence;
  const { banner = '', flags: userFlags = [] } =
    oracle.targets.find(({ version }) => version === minimal.compiler) ?? {};
  const reproducer: Reproducer = {
    ...omit(minimal, ['sparedBy', 'needsAssertions']),
    ...{
      rule: null,
      rules: 'released',
      seed: null,
      index: null,
      case: null,
      title: titleOf({ ...minimal, case: null, source }),
    },
    ...{
      source,
      size: source.length,
      banner,
      userFlags,
      flags: [...actions[minimal.stage], ...(minimal.flags ?? []), ...text.flags, ...userFlags],
    },
  };
  return newEvidence(
    digestOf([signatureKey(minimal), source]),
    await withCauses(oracle, reproducer),
    sightingsOf(oracle, tried, reproducer, null),
    null,
  );
}
