import { minBy } from 'es-toolkit';
import { addToBacklog, hitsWaiting, leaveWaiting, type Entry } from '../../db/backlog.js';
import { addEvidence, countBySignature } from '../../db/findings.js';
import { addHits } from '../../db/hits.js';
import type { Counters, Run } from '../../db/records.js';
import type { Store } from '../../db/store.js';
import { signatureKey } from '../../oracle/judge/divergence.js';
import { saveTriaged } from '../findings/save.js';
import { caseSize } from '../shrink/size.js';
import { nextSteps, type QueueState, type Step } from './queue.js';
import type { Tasks } from './tasks.js';

/** What a shrinker needs of its run. */
export interface Host {
  store: Store;
  run: Run;
  tasks: Tasks;
  secondsLeft: () => number;
  /** Saves in one transaction with some more counters. `save` returns the findings that it added, which have the entry's signature. */
  commit: (counters: Counters, save: () => string[], entry: Entry) => Promise<void>;
}

/** Works off a run's backlog beside its search. Each step is saved whole, so a kill loses only the steps under way. */
export class Shrinker {
  private readonly busy = new Map<string, Step>();
  /** A shrink may add no finding, and a preview may not be confirmed, so the store alone cannot say whose turn it is. */
  private readonly turns = new Map<string, number>();

  constructor(private readonly host: Host) {}

  /** Starts the steps whose turn it is, and returns them. */
  start(backlog: Entry[], state: Omit<QueueState, 'busy' | 'shrinks'>): Promise<void>[] {
    const found = countBySignature(this.host.store);
    const shrinks = new Map(found);
    for (const [key, turns] of this.turns) shrinks.set(key, Math.max(turns, found.get(key) ?? 0));
    return nextSteps(backlog, { ...state, busy: this.busy, shrinks }).map(async (step) => {
      const key = signatureKey(step.entry);
      this.busy.set(key, step);
      if (step.entry.isIncidental && found.get(key)) await this.discard(step.entry);
      else await (step.action === 'preview' ? this.preview(step.entry) : this.triage(step));
      this.turns.set(key, (shrinks.get(key) ?? 0) + Number(step.action === 'shrink'));
      this.busy.delete(key);
    });
  }

  // What an experiment runs into is worth shrinking only if its signature is new.
  private discard(entry: Entry): Promise<void> {
    return this.host.commit({}, () => (leaveWaiting(this.host.store, entry, [], true), []), entry);
  }

  private async preview(entry: Entry): Promise<void> {
    const { store, run, tasks, commit } = this.host;
    const hit = minBy(hitsWaiting(store, entry), ({ divergence }) => caseSize(divergence.testCase));
    const preview = hit && (await tasks.preview(hit, { run: run.id, metBy: entry.metBy }));
    if (preview)
      await commit({}, () => (addEvidence(store, preview), addHits(store, preview.id, run.id, 0), [preview.id]), entry);
  }

  private async triage({ entry, action, isOverflow }: Step): Promise<void> {
    const { store, run, tasks, secondsLeft, commit } = this.host;
    const options = { run: run.id, metBy: entry.metBy, shrinks: action === 'shrink', secondsLeft: secondsLeft() };
    const triaged = await tasks.triage(hitsWaiting(store, entry), options);
    const { rest, shrunk, incidental, unconfirmed } = triaged;
    const counters = { unconfirmed: entry.isIncidental ? 0 : unconfirmed, deferred: isOverflow ? rest.length : 0 };
    const save = (): string[] => {
      const found = countBySignature(store);
      const strays = incidental.filter(({ divergence }) => !found.get(signatureKey(divergence)));
      addToBacklog(store, run, { ...entry, isIncidental: true }, strays);
      leaveWaiting(store, entry, isOverflow ? [] : rest, action === 'sort' && shrunk.length + unconfirmed === 0);
      return saveTriaged(store, triaged, (id, count) => addHits(store, id, run.id, count));
    };
    await commit(counters, save, entry);
  }
}
