import { uniq, uniqBy } from 'es-toolkit';
import { findEvidence, fixedIds, listEvidenceLike, minimalSignatures } from '../../db/findings.js';
import type { Evidence, Sighting } from '../../db/records.js';
import { Store } from '../../db/store.js';
import { sameSignature, signatureKey, type BriefDivergence, type Signature } from '../../oracle/judge/divergence.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import type { Explain } from '../shapes/experiments.js';
import { hasShape } from '../shapes/shape.js';

/** The store's findings that some divergences may belong to, with what a triage has learnt but not yet saved. */
export class Catalogue {
  /** The findings that are new, or better understood. */
  readonly learnt = new Map<string, Evidence>();
  private readonly all: Map<string, Evidence>;
  private readonly fixed: Set<string>;
  private readonly signatures: Set<string>;

  constructor(
    private readonly oracle: Oracle,
    private readonly store: Store,
    divergences: Signature[],
  ) {
    this.signatures = minimalSignatures(store);
    this.all = new Map(
      listEvidenceLike(store, uniq(divergences.map(({ message }) => message)))
        .filter(({ reproducer }) => reproducer.case && !reproducer.isPreview)
        .map((evidence) => [evidence.id, evidence]),
    );
    this.fixed = fixedIds(store);
  }

  get(id: string): Evidence | undefined {
    return this.all.get(id) ?? findEvidence(this.store, id);
  }

  learn(evidence: Evidence): void {
    this.all.set(evidence.id, evidence);
    this.learnt.set(evidence.id, evidence);
    this.signatures.add(signatureKey(evidence.reproducer));
  }

  /**
   * Tells which finding accounts for a case that goes wrong as a divergence does. It must have the same
   * signature, show on that compiler and on none that gets the case right, and have a shape that the case has.
   */
  explainerOf(divergence: BriefDivergence): Explain {
    const candidates = this.like(divergence)
      .flatMap(({ id, shape }) => (shape ? [{ id, shape }] : []))
      .sort((left, right) => right.shape.needs.length - left.shape.needs.length || left.id.localeCompare(right.id));
    return (facts) => candidates.find(({ shape }) => hasShape(facts, shape))?.id;
  }

  /** The findings that have a divergence's signature and its compilers. */
  like(divergence: BriefDivergence): Evidence[] {
    return [...this.all.values()].filter(
      (evidence) => sameSignature(evidence.reproducer, divergence) && this.hasSameCompilers(evidence, divergence),
    );
  }

  /** Whether a finding shows on a divergence's compiler, and on none of those that the divergence spares. */
  hasSameCompilers(evidence: Evidence, { compiler, sparedBy }: BriefDivergence): boolean {
    const shows = (version: string): boolean => this.resultOn(evidence, version) === 'shows';
    return compiler === null || (shows(compiler) && !sparedBy.some(shows));
  }

  /** How many of the latest findings like a divergence, on today's builds, have only repeated earlier ones. */
  repeatsInARow(divergence: BriefDivergence): number {
    const build = this.oracle.targets.find(({ version }) => version === divergence.compiler)?.fingerprint ?? '';
    const alike = this.like(divergence).filter(
      ({ shape, reproducer }) => shape?.builds.includes(build) && reproducer.rule === divergence.rule,
    );
    return alike.length - 1 - alike.findLastIndex(({ sameAs }) => sameAs.length === 0);
  }

  /** Whether any finding has this signature. */
  knows(signature: Signature): boolean {
    return this.signatures.has(signatureKey(signature));
  }

  /** The findings that these divergences might belong to, but that have to be tried on today's builds first. */
  staleFor(divergences: BriefDivergence[]): Evidence[] {
    const signatures = uniqBy(divergences, signatureKey);
    return [...this.all.values()].filter((evidence) => {
      const { id, reproducer, shape } = evidence;
      const results = this.oracle.targets.map(({ version }) => this.resultOn(evidence, version));
      const isMet = signatures.some((one) => (shape ? sameSignature(one, reproducer) : one.kind === reproducer.kind));
      return (
        isMet &&
        (results.includes(undefined) || (this.fixed.has(id) && results.includes('shows') && !this.learnt.has(id)))
      );
    });
  }

  private resultOn({ sightings }: Evidence, version: string): Sighting['result'] | undefined {
    const target = this.oracle.targets.find((one) => one.version === version);
    return sightings.findLast(({ build }) => build === target?.fingerprint)?.result;
  }
}
