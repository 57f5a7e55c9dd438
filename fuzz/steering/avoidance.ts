import { clamp } from 'es-toolkit';
import type { Brief, Counters, Shape } from '../../db/records.js';
import { isFatal, sameSignature, type Signature } from '../../oracle/judge/divergence.js';
import type { Judgement, Target } from '../../oracle/judge/judge.js';
import { typeCheck } from '../../oracle/reference/checking/type-check.js';
import type { Stage } from '../../oracle/swiftc/emit/program.js';
import type { Case } from '../../oracle/syntax/case.js';
import { isLong } from '../../oracle/syntax/walk-nodes.js';
import type { Facts } from '../shapes/facts.js';
import { finderAmong } from '../shapes/shape.js';
import { repairsOf } from '../shrink/repair.js';
import { avoiding } from '../tuning.js';

/** How a run treats the cases that have the shape of a known crash or miscompilation. */
export interface Avoidance {
  /** The case to compile in place of one: itself, a repair of it, or none. Some stay as they are, to show a fix or another bug. */
  standIn: (testCase: Case, stages: Stage[], index: number) => Case | undefined;
  /** What a case that was compiled adds to the run's tally. */
  tallyOf: (judgement: Judgement, stages: Stage[]) => Counters;
}

/** The more often the cases of a bug's shape have shown it on every compiler in this run, the fewer are compiled as they are. */
export function avoidanceOf(
  targets: Target[],
  findings: Brief[],
  tally: Counters,
  factsOf: (testCase: Case) => Facts,
): Avoidance {
  const bugsWithShape = finderAmong(findings.filter(spoilsCase));

  function bugsLike(testCase: Case, stages: Stage[]): Brief[] {
    const facts = factsOf(testCase);
    // A long program is run in a valid form, and has no places, so its facts are taken all together.
    if (isLong(testCase)) return bugsWithShape(new Set(facts)).filter((bug) => bug.verdict === 'accept');
    const bugs = bugsWithShape(facts);
    if (bugs.length === 0) return [];
    return reachable(bugs, typeCheck(testCase, 'released').verdict, stages);
  }

  // One case in this many is kept. A shape has to fail a few times before it counts.
  function keptOneIn(testCase: Case, bug: Brief): number {
    const cost = isLong(testCase) ? avoiding.costOfLong : avoiding.cost;
    const failed = tally[counterOf('crashed', testCase, bug)] ?? 0;
    const passed = tally[counterOf('passed', testCase, bug)] ?? 0;
    return clamp(Math.floor((cost * failed) / (cost + passed)), 1, avoiding.rarest);
  }

  function repairOf(testCase: Case, stages: Stage[]): Case | undefined {
    const { verdict } = typeCheck(testCase, 'released');
    const avoidedShapes = (facts: Facts): Shape[] =>
      reachable(bugsWithShape(facts), verdict, stages).flatMap(
        (bug) => (keptOneIn(testCase, bug) > 1 && bug.shape) || [],
      );
    const [first] = repairsOf(testCase, 'released', avoidedShapes);
    return first;
  }

  return {
    standIn(testCase, stages, index) {
      const oneIn = Math.max(1, ...bugsLike(testCase, stages).map((bug) => keptOneIn(testCase, bug)));
      if (index % oneIn === 0) return testCase;
      // Another long program is drawn sooner than this one is repaired.
      return isLong(testCase) ? undefined : repairOf(testCase, stages);
    },
    tallyOf({ testCase, divergences }, stages) {
      const shows = (bug: Brief): boolean =>
        targets.length > 0 &&
        targets.every(({ version }) => divergences.some((one) => one.compiler === version && sameSignature(one, bug)));
      const counters = bugsLike(testCase, stages).map((bug) =>
        counterOf(shows(bug) ? 'crashed' : 'passed', testCase, bug),
      );
      return Object.fromEntries(counters.map((counter) => [counter, 1]));
    },
  };
}

// The bugs that a case with this verdict can meet at these stages.
function reachable(bugs: Brief[], verdict: Signature['verdict'], stages: Stage[]): Brief[] {
  return bugs.filter((bug) => bug.verdict === verdict && (bug.stage === 'typecheck' || stages.includes(bug.stage)));
}

// A long program may have all that a bug needs, here and there, and be fine. So long ones are counted apart.
// Stores hold these names, so wrong code too counts as `crashed`.
function counterOf(outcome: 'crashed' | 'passed', testCase: Case, { id }: Brief): string {
  return isLong(testCase) ? `${outcome}:long:${id}` : `${outcome}:${id}`;
}

// Wrong code ends no process, but it hides what else is wrong with its program.
function spoilsCase(signature: Signature): boolean {
  return signature.kind === 'wrong-code' || (isFatal(signature) && signature.kind !== 'hang');
}
