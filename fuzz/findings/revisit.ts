import type { Evidence, Reproducer, Sighting } from '../../db/records.js';
import { predecessorOf } from '../../db/worth.js';
import { judgeAsWritten } from '../../oracle/judge/file.js';
import type { Judgement, Oracle } from '../../oracle/judge/judge.js';
import { judgeAt } from '../../oracle/judge/rejudge.js';
import { at } from '../../oracle/lists.js';
import { caseFromJson } from '../../oracle/syntax/case-json.js';
import { study } from '../shapes/experiments.js';
import { textOfReproducer } from './bring-file.js';
import { sightingsOf, type Tried } from './matrix.js';

/** A stored finding's reproducer, tried again. */
export interface Revisit {
  /** With today's builds among its sightings. */
  evidence: Evidence;
  tried: Tried;
  /** Whether a build shows it whose predecessor was fine, and that was not known before. */
  hasSpread: boolean;
}

/** Tries a finding's reproducer on the oracle's compilers. One of format 1 that still shows gets its signature and shape. */
export async function revisit(given: Oracle, stored: Evidence): Promise<Revisit> {
  const oracle = oracleFor(given, stored.reproducer);
  const { stage, case: json, isPreview } = stored.reproducer;
  const judgement = json && at(await judgeAt(oracle, stage, [caseFromJson(json)], { alone: true }), 0);
  const tried = judgement ?? (await judgeAsWritten(oracle, textOfReproducer(stored.reproducer)));
  const evidence = stored.shape || isPreview || !judgement ? stored : await withShape(oracle, stored, judgement);

  const fresh = sightingsOf(oracle, tried, evidence.reproducer);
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
  return { evidence: { ...evidence, sightings }, tried, hasSpread };
}

/** The compilers of an oracle, with the flags and under the rules that a reproducer was found with. */
export function oracleFor({ runner, targets }: Oracle, { kind, rules, userFlags }: Reproducer): Oracle {
  return {
    runner,
    targets: targets.map((target) => ({
      ...target,
      ...(kind === 'proposal-gap' && { rules }),
      ...(target.flags.length === 0 && userFlags && { flags: userFlags }),
    })),
  };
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
