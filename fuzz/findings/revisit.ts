import type { Evidence, Sighting } from '../../db/records.js';
import { predecessorOf } from '../../db/worth.js';
import type { Judgement, Oracle } from '../../oracle/judge/judge.js';
import { judgeAt } from '../../oracle/judge/rejudge.js';
import { at } from '../../oracle/lists.js';
import { caseFromJson } from '../../oracle/syntax/case-json.js';
import { study } from '../shapes/experiments.js';
import { sightingsOf } from './matrix.js';

/** A stored finding's reproducer, tried again. */
export interface Revisit {
  /** With today's builds among its sightings. */
  evidence: Evidence;
  judgement: Judgement;
  /** Whether a build shows it whose predecessor was fine, and that was not known before. */
  hasSpread: boolean;
}

/** Tries a finding's reproducer on the oracle's compilers. One of format 1 that still shows gets its signature and shape. */
export async function revisit({ runner, targets }: Oracle, stored: Evidence): Promise<Revisit> {
  const { kind, rules, stage } = stored.reproducer;
  const oracle = {
    runner,
    targets: targets.map((target) => (kind === 'proposal-gap' ? { ...target, rules } : target)),
  };
  const judgement = at(await judgeAt(oracle, stage, [caseFromJson(stored.reproducer.case)], { alone: true }), 0);
  const evidence = stored.shape || stored.reproducer.isPreview ? stored : await withShape(oracle, stored, judgement);

  const fresh = sightingsOf(oracle, judgement, evidence.reproducer);
  const isReplaced = ({ compiler, build }: Sighting): boolean =>
    fresh.some((one) => (build === null ? one.compiler === compiler : one.build === build));
  const hasSpread = fresh.some((one) => {
    const earlier = stored.sightings;
    const isNewBuild = !earlier.some(({ build }) => build === one.build);
    return isNewBuild && one.result === 'shows' && predecessorOf([...earlier, one], earlier.length)?.result === 'fine';
  });
  const sightings = withoutOldBuilds([
    ...stored.sightings.filter((old) => !isReplaced(old) || (hasSpread && old.build === null)),
    ...fresh,
  ]);
  return { evidence: { ...evidence, sightings }, judgement, hasSpread };
}

async function withShape(oracle: Oracle, stored: Evidence, { divergences }: Judgement): Promise<Evidence> {
  const { kind, message } = stored.reproducer;
  const shown = divergences.findLast((one) => one.kind === kind && (kind !== 'crash' || one.message === message));
  if (!shown) return stored;
  const { shape } = await study(oracle, shown, [], () => undefined);
  return { ...stored, shape, reproducer: { ...stored.reproducer, message: shown.message, verdict: shown.verdict } };
}

const buildsKept = 20;

// A build a night would grow the list for ever. Where the result changed is always kept.
function withoutOldBuilds(sightings: Sighting[]): Sighting[] {
  return sightings.filter(
    ({ compiler, result }, index) =>
      index >= sightings.length - buildsKept ||
      sightings.slice(0, index).findLast((other) => other.compiler === compiler)?.result !== result,
  );
}
