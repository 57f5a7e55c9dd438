import { combineEvidence } from '../../db/combine.js';
import { findEvidence, fixedIds, listSigns } from '../../db/findings.js';
import type { Evidence, Sign } from '../../db/records.js';
import type { Store } from '../../db/store.js';
import type { Divergence } from '../../oracle/judge/divergence.js';
import { bearsSign } from './cause.js';

/** The store's findings, and what a triage has learnt but not yet saved. */
export class Catalogue {
  readonly learnt = new Map<string, Evidence>();
  private readonly signs: { id: string; sign: Sign }[];
  private readonly hits: Map<string, number>;

  constructor(private readonly store: Store) {
    const stored = listSigns(store);
    const fixed = fixedIds(store);
    // Only a shrunk case may say that a fixed bug is back.
    this.signs = stored
      .filter(({ id }) => !fixed.has(id))
      .flatMap(({ id, signs }) => signs.map((sign) => ({ id, sign })));
    this.hits = new Map(stored.map(({ id, hits }) => [id, hits]));
  }

  /** The finding that a divergence most likely belongs to, given its possible needs, likeliest first. */
  recognise(divergence: Divergence, needs: string[]): string | undefined {
    const rank = ({ needs: [first] }: Sign): number => (first === undefined ? needs.length : needs.indexOf(first));
    return this.signs
      .filter(({ sign }) => bearsSign(divergence, needs, sign))
      .sort((left, right) => rank(left.sign) - rank(right.sign) || left.id.localeCompare(right.id))[0]?.id;
  }

  /** Counts a hit, and returns its number. */
  count(id: string): number {
    const hits = (this.hits.get(id) ?? 0) + 1;
    this.hits.set(id, hits);
    return hits;
  }

  evidenceFor(id: string): Evidence | undefined {
    return this.learnt.get(id) ?? findEvidence(this.store, id);
  }

  learn(evidence: Evidence): void {
    this.learnt.set(evidence.id, combineEvidence(this.evidenceFor(evidence.id) ?? evidence, evidence));
    this.signs.push(...evidence.signs.map((sign) => ({ id: evidence.id, sign })));
  }
}
