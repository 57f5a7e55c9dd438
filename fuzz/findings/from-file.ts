import { omit, uniqBy } from 'es-toolkit';
import { addEvidence } from '../../db/findings.js';
import { raiseHits } from '../../db/hits.js';
import type { Evidence, Reproducer } from '../../db/records.js';
import { joinSightings } from '../../db/sightings.js';
import type { Store } from '../../db/store.js';
import { digestOf } from '../../oracle/digest.js';
import { judgeAsWritten, type FileDivergence } from '../../oracle/judge/as-written.js';
import { changeOf } from '../../oracle/judge/baseline.js';
import { signatureKey } from '../../oracle/judge/divergence.js';
import type { FileJudgement } from '../../oracle/judge/file.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import { actions } from '../../oracle/swiftc/emit/program.js';
import type { Entry } from '../catalogue/entry.js';
import { isSameFailure, reduceFile } from '../shrink/file/reduce-file.js';
import { saveJudgements } from './from-cases.js';
import { newEvidence, withCauses } from './investigate.js';
import { sight, sightingsOf, withSteadiness } from './sightings.js';
import { titleOf } from '../wording/title.js';

/** Shrinks and stores what a Swift file shows: as a case where one of its matches shows the same, and else as text. Returns the ids. */
export async function saveFile(oracle: Oracle, store: Store, entries: Entry[], file: FileJudgement): Promise<string[]> {
  const judgements = file.judged.map(({ judgement }) => judgement);
  const saved = await saveJudgements(oracle, store, entries, judgements);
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
    const evidence = await investigateFile(oracle, file, divergence);
    store.transaction(() => (addEvidence(store, evidence), raiseHits(store, evidence.id, 'check', 1)));
    saved.push(evidence.id);
  }
  return saved;
}

/** Shrinks a file that goes wrong as it is written, and makes a finding of it. */
export async function investigateFile(
  oracle: Oracle,
  file: FileJudgement,
  divergence: FileDivergence,
): Promise<Evidence> {
  const { source, isMinimal } = await reduceFile(oracle, file, divergence);
  const tried = await judgeAsWritten(oracle, { ...file.text, source }, [divergence.stage]);
  const minimal = tried.divergences.find((one) => isSameFailure(one, divergence)) ?? divergence;
  const { banner = '', flags: userFlags = [] } =
    oracle.targets.find(({ version }) => version === minimal.compiler) ?? {};
  const bare: Reproducer = {
    ...omit(minimal, ['sparedBy', 'needsAssertions']),
    rule: null,
    rules: 'released',
    seed: null,
    index: null,
    case: null,
    title: titleOf({ ...minimal, case: null }),
    source,
    size: source.length,
    banner,
    userFlags,
    flags: [...actions[minimal.stage], ...(minimal.flags ?? []), ...file.text.flags, ...userFlags],
    ...(!isMinimal && { isPreview: true }),
  };
  const reproducer = await withSteadiness(oracle, bare);
  const again = reproducer.isSteady === false ? await sight(oracle, reproducer, null) : [];
  const sightings = joinSightings([...sightingsOf(oracle, tried, reproducer, null), ...again]);
  const id = digestOf([signatureKey(minimal), source]);
  return newEvidence(id, await withCauses(oracle, reproducer, sightings), sightings, null);
}
