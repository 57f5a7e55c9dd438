import { partition, sumBy } from 'es-toolkit';
import {
  addToBacklog,
  compilersOf,
  droppableHits,
  keepWaiting,
  listBacklog,
  markSettled,
  nextHits,
  type Place,
  type Waiting,
} from '../../db/backlog.js';
import { bestBySignature, listBriefs } from '../../db/findings.js';
import { addHits } from '../../db/hits.js';
import type { Counters, Hit, Run } from '../../db/records.js';
import type { Store } from '../../db/store.js';
import { addUnconfirmed } from '../../db/unconfirmed.js';
import { isSlow, sameSignature, signatureKey, type Signature } from '../../oracle/judge/divergence.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import { at, groupBy } from '../../oracle/lists.js';
import { spellingsOf, type Entry } from '../catalogue/entry.js';
import { saveTriaged } from '../findings/save.js';
import type { Triaged } from '../findings/triage.js';
import { hitsKept, hitsPerStep } from '../tuning.js';
import { isExact } from './plan.js';
import { isOfBatch, nextSteps, urgencyOf, type Queued } from './queue.js';
import { runsToFinish } from './start.js';
import type { Tasks } from './tasks.js';
import { hitsToDrop } from './thinning.js';

/** What a shrinker needs of its run. */
export interface Host {
  oracle: Oracle;
  store: Store;
  run: Run;
  entries: Entry[];
  turnsOf: (account: string) => number;
  /** Saves in one transaction with some more counters. `save` returns the findings that it added, which have this signature. */
  commit: (counters: Counters, save: () => string[], signature: Signature) => Promise<void>;
}

interface Underway {
  queued: Queued;
  hits: Hit[];
}

/** Works off the backlog beside a run's search, with one step at a time for each signature. A kill loses one round of each. */
export class Shrinker {
  private readonly steps = new Map<string, Underway>();
  /** Those whose hits it takes: its own, and then earlier ones, the latest first. */
  private readonly runs: string[];
  /** For each signature, as a key, its hits in each of those runs that has any. */
  private backlog = new Map<string, Waiting[]>();
  private stored = new Map<string, Queued['stored']>();

  constructor(private readonly host: Host) {
    this.runs = [host.run.id, ...runsToFinish(host.store, host.run)];
  }

  /** Reads the backlog afresh. Returns the position of the run's earliest batch that still has a hit in it. */
  refresh(): number {
    const { store } = this.host;
    const waiting = this.runs.flatMap((run) => listBacklog(store, run));
    this.backlog = groupBy(waiting, signatureKey);
    this.stored = bestBySignature(store);
    return Math.min(...this.queue().flatMap((queued) => (isOfBatch(queued) ? (queued.position ?? []) : [])));
  }

  /** Starts the work whose turn it is, and returns it. */
  start(tasks: Tasks, hasCasesLeft: boolean): Promise<void>[] {
    const { oracle, run } = this.host;
    const state = {
      busy: new Set(this.steps.keys()),
      jobs: oracle.runner.limits.jobs,
      isExact: isExact(run.settings),
      hasCasesLeft,
    };
    const crowded = [...this.backlog.values()].filter((alike) => sumBy(alike, (one) => one.droppable) > hitsKept.most);
    const thinnings = state.isExact ? [] : crowded.map((alike) => this.thin(alike));
    return [...thinnings, ...nextSteps(this.queue(), state).map((queued) => this.step(tasks, queued))];
  }

  /** How urgent the step on a signature is now. One on older hits is as urgent as tonight's that wait behind it. */
  urgencyOf(account: string): number {
    const [first] = this.backlog.get(account) ?? [];
    return first ? urgencyOf(this.placed(first)) : 0;
  }

  /** Whether the step on a signature may take a time limit for each compile. */
  isSlow(account: string): boolean {
    const step = this.steps.get(account);
    return step !== undefined && isSlow(step.queued);
  }

  /** Saves how far the step on a signature has come. */
  async keep(account: string, soFar: Triaged): Promise<void> {
    const step = this.steps.get(account);
    if (step) await this.save({ ...step, hits: [] }, soFar);
  }

  /** Puts hits in the backlog. Where their signature has a finding, incidental ones and their files would add nothing. */
  enqueue({ run, position }: Pick<Place, 'run' | 'position'>, hits: Hit[]): void {
    if (hits.length === 0) return;
    const { store, run: own } = this.host;
    const stored = bestBySignature(store);
    const wanted = hits.flatMap((hit) => {
      if (stored.get(signatureKey(hit.divergence)) !== 'minimal') return hit;
      return hit.isIncidental ? [] : { ...hit, file: undefined };
    });
    addToBacklog(store, { run, position, compilers: compilersOf(own), mayDrop: !isExact(own.settings) }, wanted);
  }

  private queue(): Queued[] {
    return [...this.backlog.values()].map((alike) => this.placed(at(alike, 0)));
  }

  private placed(waiting: Waiting): Queued {
    const { run, entries, turnsOf } = this.host;
    const account = signatureKey(waiting);
    return {
      ...waiting,
      isTonight: waiting.run === run.id,
      stored: this.stored.get(account) ?? 'none',
      isCatalogued: spellingsOf(entries, waiting).length > 0,
      turns: turnsOf(account),
    };
  }

  private thin(alike: Waiting[]): Promise<void> {
    const { oracle, store, run, commit } = this.host;
    const signature = at(alike, 0);
    const inHand = new Set(this.steps.get(signatureKey(signature))?.hits.map(({ key }) => key));
    const all = alike.flatMap((waiting) =>
      droppableHits(store, waiting).map((hit) => ({ hit, isTonight: waiting.run === run.id })),
    );
    const [taken, free] = partition(all, ({ hit }) => inHand.has(hit.key));
    const dropped = hitsToDrop(oracle, listBriefs(store, signature), free, hitsKept.least - taken.length);
    const save = (): string[] => {
      for (const { hit, finding } of dropped) {
        markSettled(store, hit.key ?? '');
        if (finding) addHits(store, finding, run.id, 1);
      }
      return [];
    };
    return commit({ dropped: dropped.filter(({ finding }) => !finding).length }, save, signature);
  }

  private async step(tasks: Tasks, queued: Queued): Promise<void> {
    const { store, run } = this.host;
    const next = nextHits(store, queued, { count: hitsPerStep, inOrder: isExact(run.settings) });
    const step = { queued, hits: next[0]?.shrinking ? next.slice(0, 1) : next };
    this.steps.set(signatureKey(queued), step);
    // A merge may have settled them meanwhile.
    if (step.hits.length > 0) await this.save(step, await tasks.triage(step.hits));
    this.steps.delete(signatureKey(queued));
  }

  private save({ queued, hits }: Underway, triaged: Triaged): Promise<void> {
    const { store, run, commit } = this.host;
    const { waiting, met, unconfirmed } = triaged;
    const save = (): string[] => {
      for (const { key } of hits) if (key && !waiting.some((hit) => hit.key === key)) markSettled(store, key);
      for (const hit of waiting) keepWaiting(store, hit);
      const [alike, others] = partition(met, ({ divergence }) => sameSignature(divergence, queued));
      this.enqueue(queued, alike);
      this.enqueue({ run: queued.run, position: null }, others);
      for (const one of unconfirmed) addUnconfirmed(store, run.id, one);
      return saveTriaged(store, triaged, (id, count) => addHits(store, id, run.id, count));
    };
    return commit({ unconfirmed: unconfirmed.length }, save, queued);
  }
}
