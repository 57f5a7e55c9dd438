import { uniqBy } from 'es-toolkit';
import { addToBacklog, hitsWaiting, removeFromBacklog, type Waiting } from '../../db/backlog.js';
import { listEvidenceLike, minimalSignatures } from '../../db/findings.js';
import { addHits } from '../../db/hits.js';
import type { Finding, Run } from '../../db/records.js';
import { Store } from '../../db/store.js';
import { compareWorth } from '../../db/worth.js';
import { sameSignature, signatureKey } from '../../oracle/judge/divergence.js';
import type { Oracle } from '../../oracle/judge/judge.js';

import { savePreview, saveTriaged, type Saving } from '../findings/save.js';
import { leaderOf } from '../findings/triage.js';
import type { KnownBug } from '../known/known-bugs.js';
import { isOfFormat1 } from '../known/released.js';
import type { Tasks } from './tasks.js';

/** What a shrinker needs of its run. */
export interface Host {
  oracle: Oracle;
  store: Store;
  knownBugs: KnownBug[];
  run: Run;
  tasks: Tasks;
  secondsLeft: () => number;
  /** Saves some findings, in one transaction with some more counters. */
  commit: (counters: Record<string, number>, save: () => Finding[]) => Promise<void>;
}

/**
 * Works off a run's backlog beside its search. Signatures do not affect each other, so the new and the worthiest can
 * go first, while each takes its batches in order. That makes the findings the same however the work is timed.
 */
export class Shrinker {
  private readonly busy = new Set<string>();
  private readonly previewed = new Set<string>();

  constructor(private readonly host: Host) {}

  /** Starts on more of the backlog, up to `slots` signatures at a time, and returns the work that it started. */
  start(backlog: Waiting[], slots: number): Promise<void>[] {
    const familiar = minimalSignatures(this.host.store);
    const rank = (one: Waiting): number => 2 * Number(one.isIncidental) + Number(familiar.has(signatureKey(one)));
    const firsts = uniqBy(backlog, signatureKey).sort(
      (left, right) =>
        rank(left) - rank(right) || compareWorth({ ...left, isRegression: false }, { ...right, isRegression: false }),
    );
    const previews = firsts
      .filter((one) => !one.isIncidental && !this.previewed.has(signatureKey(one)))
      .map((one) => this.preview(one));
    const chosen = firsts
      .filter((one) => !this.busy.has(signatureKey(one)))
      .slice(0, Math.max(0, slots - this.busy.size));
    return [...previews, ...chosen.map((one) => this.shrink(one))];
  }

  private async preview(waiting: Waiting): Promise<void> {
    const { store, tasks, commit } = this.host;
    this.previewed.add(signatureKey(waiting));
    // A finding of format 1 has no signature to go by, until it has been tried again.
    const mayBeKnown = listEvidenceLike(store, [waiting.message]).some(
      (one) =>
        sameSignature(one.reproducer, waiting) ||
        (!one.shape && isOfFormat1(one) && one.reproducer.kind === waiting.kind),
    );
    const preview = !mayBeKnown && (await tasks.preview(leaderOf(hitsWaiting(store, waiting))));
    if (preview)
      await commit({}, () => (hitsWaiting(store, waiting).length > 0 ? [savePreview(this.saving(), preview)] : []));
  }

  private async shrink(waiting: Waiting): Promise<void> {
    const { store, run, tasks, secondsLeft, commit } = this.host;
    this.busy.add(signatureKey(waiting));
    const options = { secondsLeft: secondsLeft(), defersNone: run.settings.sweep !== undefined };
    const triaged = await tasks.triage(hitsWaiting(store, waiting), options);
    await commit({ unconfirmed: triaged.unconfirmed, deferred: triaged.deferred }, () => {
      removeFromBacklog(store, waiting);
      addToBacklog(store, run, waiting.position, triaged.incidental);
      return saveTriaged(this.saving(), triaged);
    });
    this.busy.delete(signatureKey(waiting));
  }

  private saving(): Saving {
    const { store, oracle, knownBugs, run } = this.host;
    return { store, oracle, knownBugs, run: run.id, countHits: (id, count) => addHits(store, id, run.id, count) };
  }
}
