import { memoize, range, uniq } from 'es-toolkit';
import { listBriefs } from '../../db/findings.js';
import type { Brief, Counters, Hit, Reached, Run, Unconfirmed } from '../../db/records.js';
import { addCounters } from '../../db/runs.js';
import type { Store } from '../../db/store.js';
import { wrongCode } from '../../oracle/judge/divergence.js';
import { judge, type Judgement, type Oracle } from '../../oracle/judge/judge.js';
import { isJudged, trialsOf } from '../../oracle/judge/observation.js';
import { at } from '../../oracle/lists.js';
import { mapWithPauses } from '../../oracle/pace.js';
import type { LostCrash } from '../../oracle/swiftc/batch/lost-crashes.js';
import type { Stage } from '../../oracle/swiftc/emit/program.js';
import type { Case } from '../../oracle/syntax/case.js';
import { hitsOf } from '../findings/hits.js';
import { knowledgeIn, type KnownBugs } from '../known/known-bugs.js';
import { factsOf, type Facts } from '../shapes/facts.js';
import { isRepeat, newSeen, type Seen } from '../sources/seen.js';
import { avoidanceOf } from '../steering/avoidance.js';
import { mixOf, type Drawn } from '../steering/mix.js';
import { parentsAmong } from '../steering/parents.js';
import { effortOf, yieldsAt } from '../steering/shares.js';
import { suspicionOf } from '../steering/suspicion.js';
import { featuresOf, reachedBy } from './features.js';
import { aroundErrors, ownError } from './own-errors.js';
import { horizonOf, indexAt, isExact, sourceOf, stagesAt } from './plan.js';

/** All that a run's tasks work with. */
export interface RunContext {
  oracle: Oracle;
  store: Store;
  run: Run;
  knownBugs: KnownBugs;
  corpus: Case[];
  seen: Seen;
}

export interface Batch {
  start: number;
  /** The position after its last case. */
  end: number;
  hits: Hit[];
  /** The crashes of its files that no case showed again, and patfuzz's own errors. */
  unconfirmed: Unconfirmed[];
  counters: Counters;
  /** How its cases of known bugs' shapes fared, and what each source cost. */
  tally: Counters;
  reached: Reached;
}

interface Tried extends Pick<Drawn, 'testCase' | 'source' | 'isForRunning'> {
  index: number;
  stages: Stage[];
  isRepaired: boolean;
}

interface Judged extends Tried {
  judgement: Judgement;
  facts: Facts;
}

/** Generates and judges the cases at a range of positions. `earlier` is the tally of the batches up to its horizon. */
export async function judgeBatch(context: RunContext, start: number, end: number, earlier: Counters): Promise<Batch> {
  const { oracle, store, run, knownBugs, corpus } = context;
  const { settings } = run;
  const findings = listBriefs(store).filter(({ shape }) => shape !== null);
  const settled = settledAmong(findings, run, start);
  const knowledgeOf = knowledgeIn(store, knownBugs);
  const unknown = settled.filter((one) => !knowledgeOf({ ...one, sightings: [] }).isKnown);
  const parents = parentsAmong(unknown, knownBugs.entries);
  const drawAt = mixOf(settings, sourceOf(settings), {
    // A bug that only a row knows breeds if nothing else can.
    parents: parents.length > 0 ? parents : parentsAmong(settled),
    corpus,
    yields: memoize(yieldsAt(indexAt(settings, start), run.id, unknown, earlier)),
  });
  const factsOfCase = memoize((testCase: Case) => factsOf(testCase, 'released'));
  const avoidance = avoidanceOf(oracle.targets, settled, earlier, factsOfCase);
  // What an earlier process has seen is lost with it, so an exact run looks for repeats within a batch only.
  const seen = isExact(settings) ? newSeen(2 ** 16) : context.seen;
  const counters: Counters = { skipped: 0 };
  const count = (name: string): void => void (counters[name] = (counters[name] ?? 0) + 1);

  const unconfirmed: Unconfirmed[] = [];
  const leaveOut = (error: Unconfirmed): void => {
    unconfirmed.push(error);
    count('unconfirmed');
  };

  function draw(index: number): Tried[] {
    const { testCase, source, isForRunning, isSweeping } = drawAt(index);
    if (isSweeping) count('layouts swept');
    const stages = isForRunning ? settings.stages : stagesAt(settings, index);
    const isRepeated = oracle.targets.length > 0 && !settings.sweep && isRepeat(seen, testCase);
    const standIn = isRepeated ? undefined : avoidance.standIn(testCase, stages, index);
    const isRepaired = standIn !== testCase;
    if (isRepaired) count(standIn ? 'repaired' : isRepeated ? 'repeats' : 'skipped');
    return standIn ? [{ index, testCase: standIn, source, stages, isForRunning, isRepaired }] : [];
  }

  async function judgeAll(tried: Tried[]): Promise<Judged[]> {
    const judgements = await judge(
      oracle,
      tried.map(({ testCase }) => testCase),
      {
        stagesOf: (offset) => at(tried, offset).stages,
        firstStageOf: (offset) => (at(tried, offset).isForRunning ? 'run' : 'codegen'),
        suspectAt: suspicionOf(findings, factsOfCase),
        priority: end,
        onLostCrash: (crash) => unconfirmed.push(unconfirmedOf(crash)),
      },
    );
    return tried.map((one, offset) => ({
      ...one,
      judgement: at(judgements, offset),
      facts: factsOfCase(one.testCase),
    }));
  }

  const drawn = await mapWithPauses(range(start, end), (position) => {
    try {
      return draw(indexAt(settings, position));
    } catch (error) {
      leaveOut(ownError(error, 'drawing a case'));
      return [];
    }
  });
  const results = await aroundErrors(drawn.flat(), judgeAll, (error, { testCase }) =>
    leaveOut(ownError(error, 'judging a case', testCase)),
  );
  const tally = results
    .flatMap(({ judgement, stages, source, index }) => [avoidance.tallyOf(judgement, stages), effortOf(source, index)])
    .reduce(addCounters, {});
  const hits = results.flatMap(({ index, source, judgement, facts, isRepaired }) => {
    [`source:${source}`, ...countedIn(judgement, facts)].forEach(count);

    const seed = !isRepaired && (source === 'random' || source === 'sweep') ? settings.seed : null;
    const own = hitsOf(judgement, oracle.targets, { seed, index, drawnBy: source });
    if (own.length === 0 && judgement.divergences.length > 0) count('shared');
    return own;
  });
  const reached = reachedBy(
    results.map(({ judgement, facts }) => ({ features: featuresOf(facts), stages: stagesReached(judgement) })),
  );
  return { start, end, hits, unconfirmed, counters, tally, reached };
}

function unconfirmedOf({ message, compiler, file }: LostCrash): Unconfirmed {
  if (message !== null) return { kind: 'crash', message, compiler, file };
  const trap = wrongCode('trap', file.flags.includes('-Onone') ? 'plain' : 'optimized');
  return { kind: trap.kind, message: trap.message, compiler, file };
}

// The findings that would be there however the run was timed, or resumed. A sweep leaves nothing out, so it uses none.
function settledAmong(findings: Brief[], { id, settings, startedAt }: Run, start: number): Brief[] {
  if (settings.sweep !== undefined) return [];
  if (!isExact(settings)) return findings;
  const horizon = horizonOf(settings, start);
  const before = horizon > 0 ? indexAt(settings, horizon) : 0;
  return findings.filter(({ firstRun, foundAt, index }) =>
    firstRun === id ? (index ?? Infinity) < before : foundAt <= startedAt,
  );
}

// Every compile type-checks.
function stagesReached({ observations }: Judgement): Stage[] {
  return uniq(observations.flatMap(trialsOf).flatMap(({ program }): Stage[] => ['typecheck', program.stage]));
}

function countedIn(judgement: Judgement, facts: Facts): string[] {
  const {
    testCase,
    typings: { released, promotion },
    observations,
  } = judgement;
  const names = [
    `statement:${testCase.statement}`,
    `scope:${testCase.scope}`,
    `subject:${testCase.subject}`,
    `verdict:${released.verdict}`,
  ];
  for (const feature of featuresOf(facts)) names.push(`feature:${feature}`);
  if (released.verdict !== promotion.verdict) names.push('feature:promotion');
  names.push(...stagesReached(judgement).map((stage) => `stage:${stage}`));
  if (!observations.every(isJudged)) names.push('unjudged');
  return names;
}
