// Every constant that shares out a run's time or judges how alike two findings are.

import type { Stage } from '../oracle/swiftc/emit/program.js';

// The budget

/**
 * The share of the compiler's time that all work on failures gets. The search is promised two thirds of any five minutes,
 * and the difference covers what shrinking has saved up, and its compiles that are under way. None is cut short, so a
 * `--timeout` far above the default can break that promise.
 */
export const shrinkingShare = 1 / 4;

/** On an empty store every failure is new, so a run's first minutes give shrinking more. */
export const opening = { seconds: 120, share: 1 / 2 };

/** The compiler time that shrinking may save up for each job. It pays for one compile that hangs for the default time limit. */
export const mostSavedMilliseconds = 10_000;

/** The share of a run's time that trying the catalogue against a baseline may take, before the search begins. */
export const catalogueShare = 1 / 2;

// The queue

/**
 * What a turn is worth, for each class of `classOf`. Wrong code takes about fifteen turns to shrink, and each of its few signatures
 * stands for many bugs. So a signature's first three miscompilations go ahead of another spelling of a crash. Once it has had
 * five turns, a crash that has no minimal finding goes ahead of it.
 */
export const worthOfClass: Record<number, number> = { 1: 2000, 2: 100, 3: 40, 4: 15, 5: 8, 5.5: 5, 6: 3, 7: 1 };

/** A signature that has no minimal finding yet is worth this many times as much, since a later one is mostly a repeat. A hang is not: it takes dozens of turns. */
export const firstFindingWorth = 10;

/** What a turn of trying the store's findings on a new build is worth. Some hundreds of findings take 25 turns. */
export const replayWorth = 1000;

/** The compiler time of one turn. Most crashes are shrunk within it, so they finish one by one, and not all late. */
export const turnMilliseconds = 4000;

/** How many waiting hits one step looks at. Their repairs then fill a few files. */
export const hitsPerStep = 25;

/** When more than the `most` hits of one signature wait, they are thinned out to the `least`, which is more than a step has in hand. */
export const hitsKept = { most: 48, least: 32 };

// Shrinking

/** How many smaller cases are compiled together. One that is run costs as much as ten that are type-checked. */
export const candidatesPerRound = { usual: 32, run: 12, slow: 4 };

/** How often a minimal case is tried alone before it is given up. A crash that comes one time in five passes 30 tries one time in 800. */
export const confirmations = 30;

/** A crash or wrong code is steady if it comes this many times more, with no miss, when it is found. */
export const steadyTries = 4;

/** How often it must then fail to come, for a build to be fine. */
export const triesToClear = { steady: 2, flaky: confirmations, unknown: 12 };

/** How many variants test whether a failure needs a fact. Each that crashes costs a process, and each that hangs a time limit. */
export const variantsPerFact = { cheap: 4, lateCrash: 3, costly: 1 };

/**
 * The `most` repairs of one hit that are compiled, and how many candidates in a row may add nothing before the rest are left.
 * Looking at one costs patfuzz about a millisecond, and a case has about a hundred.
 */
export const repairLimits = { most: 4, patience: 20 };

// The search

/**
 * Of a shape that fails n times as often as not, one case in `cost` × n is compiled as it is, since a failure costs about that
 * many clean cases. At least one in `rarest` is, to show a fix or a second bug. A long program that fails is not run to its end,
 * takes the others of its file with it, and has to be cut down.
 */
export const avoiding = { cost: 4, costOfLong: 20, rarest: 40 };

/**
 * What a case of each source costs the compiler, and the share of the search's time that the source has whatever it finds.
 * The last four are run. That is dear, but it is the only way to wrong code. With a corpus, the floors are more than the whole,
 * and all shrink in proportion.
 */
export const sourceCosts = {
  random: { milliseconds: 50, floor: 0.36 },
  focus: { milliseconds: 50, floor: 0.02 },
  mutation: { milliseconds: 60, floor: 0.02 },
  crossing: { milliseconds: 60, floor: 0.03 },
  corpus: { milliseconds: 60, floor: 0.25 },
  layout: { milliseconds: 130, floor: 0.01 },
  execution: { milliseconds: 150, floor: 0.04 },
  flow: { milliseconds: 650, floor: 0.28 },
  program: { milliseconds: 1500, floor: 0.13 },
};

export type SourceKind = keyof typeof sourceCosts;

/** Every source is credited with one crash in one minute, so that a single find or miss does not decide its share. */
export const benefitOfDoubt = { worth: 40, milliseconds: 60_000 };

/** Until a build has been swept with every layout, one swarm in this many is the next of them. */
export const layoutTurn = 7;

/** Nothing is bred before this case, since there are too few findings to breed from. */
export const plainStart = 2000;

/** The percentage of cases that take each stage. The early stages run dry first, so from case `from` on the others grow. */
export const stageMix = {
  percentages: {
    typecheck: 100,
    sil: 100,
    codegen: 30,
    optimize: 12,
    'optimized-codegen': 10,
    run: 4,
  } satisfies Record<Stage, number>,
  from: 40_000,
  mostTimes: 3,
};

// The forecast

/**
 * It reaches no further than `furthest` times the search so far, as is usual for species. Before `leastCases`, a run has
 * not drawn from all its sources, so its cases are no sample of those to come.
 */
export const forecasting = { furthest: 3, leastCases: plainStart };

// Likeness, on a scale from 0 for findings that nothing tells apart to 1 for those with nothing in common

/** Up to `repeat`, a finding is a likely repeat of another. Up to `similar`, it is said to resemble it. */
export const distances = { repeat: 1 / 3, similar: 2 / 3 };

/** How many other cases of a bug an older version is tried on, before the bug is called a regression. */
export const otherCasesTried = 12;

/** Each sign of one cause multiplies the distance, and each sign of two causes adds to it. */
export const signs = {
  factors: { sameMessage: 0.5, sameCalls: 0.5, oneChangeApart: 0.5 },
  additions: { otherMessage: 0.1, otherPhase: 0.1, sparedContext: 0.1, toldApartByBuild: 1 },
};

/** Each finding is compared with at most this many of its class, so that the work grows no faster than the list. */
export const mostCompared = 200;
