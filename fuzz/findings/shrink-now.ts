// Shrinking one finding that a person has chosen, outside any run and its queue.

import { addEvidence, findEvidence, getEvidence } from '../../db/findings.js';
import { addHits } from '../../db/hits.js';
import type { Evidence, Hit } from '../../db/records.js';
import type { Store } from '../../db/store.js';
import { UserError } from '../../oracle/errors.js';
import { sameSignature } from '../../oracle/judge/divergence.js';
import { judgeFile } from '../../oracle/judge/file.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import { judgeAt } from '../../oracle/judge/rejudge.js';
import { at } from '../../oracle/lists.js';
import { caseFromJson } from '../../oracle/syntax/case-json.js';
import type { Entry } from '../catalogue/entry.js';
import { confirmations } from '../tuning.js';
import { investigateFile } from './from-file.js';
import { hitOf } from './hits.js';
import { saveTriaged } from './save.js';
import { oracleFor, textOf } from './sightings.js';
import { triage, type Triaged } from './triage.js';

/**
 * Shrinks a finding that is not yet minimal. Returns the id of the one that takes its place. `onStep` is told how many smaller
 * cases have failed so far.
 */
export async function shrinkNow(
  given: Oracle,
  store: Store,
  entries: Entry[],
  id: string,
  onStep: (steps: number) => void,
): Promise<string> {
  const preview = getEvidence(store, id);
  if (!preview.reproducer.isPreview) return preview.id;
  const oracle = oracleFor(given, preview.reproducer);
  if (!preview.reproducer.case) return shrinkFile(oracle, store, preview);

  const keep = async ({ waiting }: Triaged): Promise<void> => onStep(waiting[0]?.shrinking?.steps.length ?? 0);
  let waiting = [await hitFor(oracle, preview)];
  while (waiting.length > 0) {
    const triaged = await triage(oracle, store, waiting, { run: null, entries, keep });
    // It is news of the run that met it, and its case is counted when the queue comes to it.
    const evidence = triaged.evidence.map((one) =>
      findEvidence(store, one.id) ? one : { ...one, firstRun: preview.firstRun },
    );
    store.transaction(() => saveTriaged(store, { ...triaged, evidence }, (added) => addHits(store, added, 'check', 0)));
    const successor = getEvidence(store, id).id;
    if (successor !== preview.id) return successor;
    waiting = triaged.waiting;
  }
  throw doesNotShow(preview);
}

async function hitFor(oracle: Oracle, preview: Evidence): Promise<Hit> {
  const { reproducer } = preview;
  const { seed, index, drawnBy, stage } = reproducer;
  for (let tries = 0; tries < confirmations; tries++) {
    const judgement = at(await judgeAt(oracle, stage, [caseFromJson(reproducer.case)], { alone: true }), 0);
    const shown = judgement.divergences.findLast((one) => sameSignature(one, reproducer));
    if (shown) return hitOf(shown, { seed, index, drawnBy });
  }
  throw doesNotShow(preview);
}

// A file that ran out of time goes on from where it got to.
async function shrinkFile(oracle: Oracle, store: Store, preview: Evidence): Promise<string> {
  const { reproducer } = preview;
  const file = await judgeFile(oracle, textOf(reproducer), {
    optionsFor: () => ({ stagesOf: () => [] }),
    stages: [reproducer.stage],
  });
  const shown = file.divergences.findLast((one) => sameSignature(one, reproducer));
  if (!shown) throw doesNotShow(preview);
  const smaller = await investigateFile(oracle, file, shown);
  store.transaction(() => {
    addEvidence(store, smaller);
    if (smaller.id !== preview.id) addEvidence(store, { ...preview, successor: smaller.id });
  });
  return smaller.id;
}

function doesNotShow({ id, reproducer: { compiler } }: Evidence): UserError {
  return new UserError(`Shrinking ${id} takes a compiler that shows it, as ${compiler} did. Name one with --swiftc.`);
}
