import { omit, uniqBy } from 'es-toolkit';
import { findEvidence, getFinding } from '../../db/findings.js';
import { raiseHits } from '../../db/hits.js';
import type { Evidence, Finding, Reproducer } from '../../db/records.js';
import { Store } from '../../db/store.js';
import { changeOf } from '../../oracle/judge/baseline.js';
import { signatureKey } from '../../oracle/judge/divergence.js';
import { judgeAsWritten, type FileDivergence, type FileJudgement } from '../../oracle/judge/file.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import { withOnly } from '../../oracle/judge/rejudge.js';
import { swiftTextOf, type SwiftText } from '../../oracle/swiftc/batch/compile-text.js';
import { actions } from '../../oracle/swiftc/emit/program.js';
import type { KnownBug } from '../known/known-bugs.js';
import { millisecondsForHang } from '../shrink/reduce.js';
import { reduceText } from '../shrink/text.js';
import { saveJudgements } from './bring.js';
import { digestOf } from './digest.js';
import { sightingsOf } from './matrix.js';
import { saveTriaged } from './save.js';
import { titleOfFile } from './title.js';

/** Shrinks and stores what a Swift file shows: as a case where one of its matches shows the same, and else as text. */
export async function saveFile(
  oracle: Oracle,
  store: Store,
  file: FileJudgement,
  knownBugs: KnownBug[],
): Promise<Finding[]> {
  const judgements = file.judged.map(({ judgement }) => judgement);
  const saved = await saveJudgements(oracle, store, judgements, knownBugs);
  const inCases = judgements.flatMap(({ divergences }) => divergences);
  const own = file.divergences
    .filter((one) => changeOf(one, file, oracle.targets) !== 'shared')
    .filter(
      (one) =>
        !inCases.some((other) =>
          one.kind === 'verdicts-differ'
            ? other.sparedBy.length > 0 && ['accepts-invalid', 'rejects-valid'].includes(other.kind)
            : other.message === one.message,
        ),
    );
  for (const divergence of uniqBy(own.toReversed(), signatureKey)) {
    const evidence = await investigateFile(oracle, file.text, divergence);
    const triaged = {
      evidence: findEvidence(store, evidence.id) ? [] : [evidence],
      renewed: [],
      hits: new Map([[evidence.id, []]]),
    };
    const countHits = (id: string): void => raiseHits(store, id, 'check', 1);
    store.transaction(() => saveTriaged({ store, oracle, knownBugs, run: null, countHits }, triaged));
    saved.push(getFinding(store, evidence.id));
  }
  return saved;
}

/** A stored file's text, with the flags that it needs beyond those of its stage and its compiler. */
export function textOfReproducer({ source, flags, stage, userFlags = [] }: Reproducer): SwiftText {
  return { ...swiftTextOf(source), flags: flags.slice(actions[stage].length, flags.length - userFlags.length) };
}

async function investigateFile(oracle: Oracle, text: SwiftText, divergence: FileDivergence): Promise<Evidence> {
  const { runner } = oracle;
  // The other compilers have to go on agreeing, or valid code would shrink into invalid code.
  const involved = withOnly(oracle, [divergence.compiler, ...divergence.sparedBy]);
  const isSame = (one: FileDivergence): boolean =>
    one.compiler === divergence.compiler &&
    one.kind === divergence.kind &&
    one.message === divergence.message &&
    one.stage === divergence.stage;
  const stillFails = async (source: string): Promise<boolean> =>
    (await judgeAsWritten(involved, { ...text, source })).divergences.some(
      (one) => isSame(one) && (divergence.sparedBy.length === 0 || one.verdict === divergence.verdict),
    );
  const deadline = performance.now() + millisecondsForHang(runner.limits.milliseconds, Infinity);
  const source = await reduceText(text.source, stillFails, runner.limits.jobs, deadline);

  const tried = await judgeAsWritten(oracle, { ...text, source });
  const minimal = tried.divergences.find(isSame) ?? divergence;
  const { banner = '', flags: userFlags = [] } =
    oracle.targets.find(({ version }) => version === minimal.compiler) ?? {};
  const reproducer: Reproducer = {
    ...omit(minimal, ['sparedBy']),
    ...{ rule: null, rules: 'released', seed: null, index: null, case: null, title: titleOfFile(minimal) },
    ...{
      source,
      size: source.length,
      banner,
      userFlags,
      flags: [...actions[minimal.stage], ...text.flags, ...userFlags],
    },
  };
  return {
    ...{
      id: digestOf([signatureKey(minimal), source]),
      reproducer,
      shape: null,
      sightings: sightingsOf(oracle, tried, minimal),
    },
    ...{ matrix: [], sameAs: [], near: [], renewedIn: null, foundAt: Date.now(), firstRun: null },
  };
}
