import { partition } from 'es-toolkit';
import { addToBacklog, keepWaiting, markSettled, nextHits, type Entry } from '../../db/backlog.js';
import { countBySignature } from '../../db/findings.js';
import { addHits } from '../../db/hits.js';
import type { Counters, Hit, Run } from '../../db/records.js';
import type { Store } from '../../db/store.js';
import { addUnconfirmed } from '../../db/unconfirmed.js';
import { isSlow, sameSignature, signatureKey } from '../../oracle/judge/divergence.js';
import { saveTriaged } from '../findings/save.js';
import type { Triaged } from '../findings/triage.js';
import { hitsPerStep } from '../tuning.js';
import { isExact } from './plan.js';
import { nextEntries, urgencyOf } from './queue.js';
import type { Tasks } from './tasks.js';

/** What a shrinker needs of its run. */
export interface Host {
  store: Store;
  run: Run;
  jobs: number;
  turnsOf: (account: string) => number;
  /** Saves in one transaction with some more counters. `save` returns the findings that it added, which have the entry's signature. */
  commit: (counters: Counters, save: () => string[], entry: Entry) => Promise<void>;
}

/** Works off a run's backlog beside its search, with one step at a time for each signature. A kill loses one round of each. */
export class Shrinker {
  private readonly busy = new Map<string, Entry>();
  private findingCounts = new Map<string, number>();

  constructor(private readonly host: Host) {}

  /** Starts the steps whose turn it is, and returns them. */
  start(tasks: Tasks, backlog: Entry[], hasCasesLeft: boolean): Promise<void>[] {
    const { store, run, jobs } = this.host;
    this.findingCounts = countBySignature(store);
    const entries = nextEntries(backlog, {
      busy: new Set(this.busy.keys()),
      hadBy: (entry) => this.hadBy(entry),
      jobs,
      isExact: isExact(run.settings),
      hasCasesLeft,
    });
    return entries.map((entry) => this.step(tasks, entry));
  }

  /** How urgent the step on a signature is now. */
  urgencyOf(account: string): number {
    const entry = this.busy.get(account);
    return entry ? urgencyOf(entry, this.hadBy(entry)) : 0;
  }

  /** Whether the step on a signature may take a time limit for each compile. */
  isSlow(account: string): boolean {
    const entry = this.busy.get(account);
    return entry !== undefined && isSlow(entry);
  }

  /** Saves how far the step on a signature has come. */
  async keep(account: string, soFar: Triaged): Promise<void> {
    const entry = this.busy.get(account);
    if (entry) await this.save(entry, [], soFar);
  }

  private hadBy(entry: Entry): number {
    const account = signatureKey(entry);
    return (this.findingCounts.get(account) ?? 0) + this.host.turnsOf(account);
  }

  private async step(tasks: Tasks, entry: Entry): Promise<void> {
    const { store, run } = this.host;
    this.busy.set(signatureKey(entry), entry);
    const next = nextHits(store, run.id, entry, { count: hitsPerStep, inOrder: isExact(run.settings) });
    const hits = next[0]?.shrinking ? next.slice(0, 1) : next;
    // A merge may have settled them meanwhile.
    if (hits.length > 0) await this.save(entry, hits, await tasks.triage(hits));
    this.busy.delete(signatureKey(entry));
  }

  private save(entry: Entry, taken: Hit[], triaged: Triaged): Promise<void> {
    const { store, run, commit } = this.host;
    const { waiting, met, unconfirmed } = triaged;
    const save = (): string[] => {
      for (const { key } of taken) if (key && !waiting.some((hit) => hit.key === key)) markSettled(store, key);
      for (const hit of waiting) keepWaiting(store, hit);
      const [alike, others] = partition(met, ({ divergence }) => sameSignature(divergence, entry));
      enqueue(store, run, entry.position, alike);
      enqueue(store, run, null, others);
      for (const one of unconfirmed) addUnconfirmed(store, run.id, one);
      return saveTriaged(store, triaged, (id, count) => addHits(store, id, run.id, count));
    };
    return commit({ unconfirmed: unconfirmed.length }, save, entry);
  }
}

/** Puts hits in a run's backlog. Where their signature has a finding, incidental ones and their files would add nothing. */
export function enqueue(store: Store, run: Run, position: number | null, hits: Hit[]): void {
  if (hits.length === 0) return;
  const findingCounts = countBySignature(store);
  const wanted = hits.flatMap((hit) => {
    if (!findingCounts.get(signatureKey(hit.divergence))) return hit;
    return hit.isIncidental ? [] : { ...hit, file: undefined };
  });
  addToBacklog(store, run, position, wanted);
}
