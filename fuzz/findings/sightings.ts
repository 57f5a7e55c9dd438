import { without } from 'es-toolkit';
import type { Cell, Reproducer, Result, Sighting } from '../../db/records.js';
import { isMereDifference } from '../../oracle/judge/claims.js';
import {
  isSlow,
  sameSignature,
  type BriefDivergence,
  type Difference,
  type Divergence,
  type Signature,
} from '../../oracle/judge/divergence.js';
import { runFlags } from '../../oracle/judge/file-runs.js';
import { judgeAsWritten } from '../../oracle/judge/as-written.js';
import { canShow, isSpared, type Oracle } from '../../oracle/judge/judge.js';
import { isJudged, trialsOf, type Observation } from '../../oracle/judge/observation.js';
import { findShown, judgeAt, asExperiment, persistent, withOnly } from '../../oracle/judge/rejudge.js';
import { at, times } from '../../oracle/lists.js';
import { swiftTextOf, type SwiftText } from '../../oracle/swiftc/batch/compile-text.js';
import { actions } from '../../oracle/swiftc/emit/program.js';
import { needsAssertions } from '../../oracle/swiftc/output/crash.js';
import { templateOf } from '../../oracle/swiftc/output/diagnostics.js';
import { errorsOf } from '../../oracle/swiftc/output/outcome.js';
import { caseFromJson } from '../../oracle/syntax/case-json.js';
import type { Case } from '../../oracle/syntax/case.js';
import { steadyTries, triesToClear } from '../tuning.js';
import { attempt } from './known-failure.js';

/** What the compilers did with a case or a file. Every compile of a file counts as judged. */
export interface Tried {
  divergences: (Signature & { compiler: string | null })[];
  observations?: Observation[];
  /** The compilers that reject a file which may well be valid. */
  undecided?: string[];
}

/** Tries a reproducer on each compiler, in a process of its own. Where it may come and go, one try does not clear a build. */
export async function sight(oracle: Oracle, reproducer: Reproducer, run: string | null): Promise<Sighting[]> {
  let sightings = await sightOnce(oracle, reproducer, run);
  const { isSteady } = reproducer;
  const most = triesToClear[isSteady === undefined ? 'unknown' : isSteady ? 'steady' : 'flaky'];
  for (let tries = 1; tries < most && mayComeAndGo(reproducer); tries++) {
    const spared = sightings.flatMap(({ compiler, result }) => (result === 'fine' ? compiler : []));
    if (spared.length === 0) break;
    const again = await sightOnce(withOnly(oracle, spared), reproducer, run);
    sightings = sightings.map((one) => again.find(({ compiler }) => compiler === one.compiler) ?? one);
  }
  return sightings;
}

/** Whether a reproducer is of a sort that a memory error can cause. The file of an entry says so for itself. */
export function mayComeAndGo(reproducer: Reproducer): boolean {
  return ['crash', 'wrong-code'].includes(reproducer.kind) && !isMereDifference(reproducer) && !reproducer.known;
}

/** A reproducer with whether it comes every time, on the compiler that it was found on. */
export async function withSteadiness(oracle: Oracle, reproducer: Reproducer): Promise<Reproducer> {
  if (!mayComeAndGo(reproducer) || isSlow(reproducer)) return reproducer;
  const own = withOnly(oracle, [reproducer.compiler]);
  const tries = await Promise.all(times(steadyTries, () => sightOnce(own, reproducer, null)));
  return { ...reproducer, isSteady: tries.flat().every(({ result }) => result === 'shows') };
}

/** A crash is put down to a missing case because the `switch` passed with a `default`, which may have been luck. If so, this is the crash on valid code. */
export async function crashWithDefault(oracle: Oracle, crash: BriefDivergence): Promise<Divergence | undefined> {
  const { kind, rule, message, stage, compiler, testCase } = crash;
  if (kind !== 'crash' || rule !== 'missing-case') return undefined;
  const own = persistent(withOnly(oracle, [compiler]), triesToClear.flaky);
  const judgement = at(await judgeAt(own, stage, [testCase], { alone: true }), 0);
  return findShown(judgement, { kind, message, verdict: 'accept' }, compiler);
}

async function sightOnce(given: Oracle, reproducer: Reproducer, run: string | null): Promise<Sighting[]> {
  const { source, stage, case: json, known } = reproducer;
  const oracle = oracleFor(given, reproducer);
  if (known) {
    const attempts = oracle.targets.map((target) => attempt(oracle.runner, target, { ...known, source }));
    return asSightings(oracle, await Promise.all(attempts), run);
  }
  const tried = json
    ? at(await judgeAt(oracle, stage, [caseFromJson(json)], { alone: true }), 0)
    : await judgeAsWritten(oracle, textOf(reproducer), [stage]);
  return sightingsOf(oracle, tried, reproducer, run);
}

/** The reproducer of a finding that has no case, with the flags that its file was given. */
export function textOf({ source, flags, stage, userFlags = [] }: Reproducer): SwiftText {
  const ownFlags = flags.slice(actions[stage].length, flags.length - userFlags.length);
  return { ...swiftTextOf(source), flags: without(ownFlags, ...Object.values(runFlags).flat()) };
}

/** What each compiler has just done with a reproducer. */
export function sightingsOf(oracle: Oracle, tried: Tried, reproducer: Reproducer, run: string | null): Sighting[] {
  // A fault of the reference has no compiler and no builds to order, so its latest answer stands.
  if (reproducer.kind === 'self-check') {
    const result = tried.divergences.some((one) => sameSignature(one, reproducer)) ? 'shows' : 'fine';
    const now = Date.now();
    return [{ compiler: '', result, build: result, builtAt: now, firstTriedAt: now, lastTriedAt: now, run }];
  }
  return asSightings(oracle, resultsOf(oracle, tried, soughtIn(reproducer)), run);
}

/** The results that each compiler has just had, as sightings. */
export function asSightings({ targets }: Oracle, results: Result[], run: string | null): Sighting[] {
  const now = Date.now();
  return results.map(({ compiler, result, crash }, index) => {
    const { fingerprint: build, builtAt } = at(targets, index);
    return { compiler, result, ...(crash && { crash }), build, builtAt, firstTriedAt: now, lastTriedAt: now, run };
  });
}

/** Tries some cases, which are a reproducer in other places, on each compiler. */
export async function buildMatrix(given: Oracle, reproducer: Reproducer, places: Case[]): Promise<Cell[]> {
  const oracle = oracleFor(given, reproducer);
  const judgements = await judgeAt(oracle, reproducer.stage, places, asExperiment(reproducer));
  return judgements.flatMap((tried) => cellsOf(oracle, tried, soughtIn(reproducer)));
}

/** What each compiler did with a case, as cells of the matrix of the finding that is `sought`. */
export function cellsOf(oracle: Oracle, tried: Tried & { testCase: Case }, sought: Sought): Cell[] {
  const { statement, scope } = tried.testCase;
  return resultsOf(oracle, tried, sought).map((result) => ({ ...result, statement, scope }));
}

/** The compilers of an oracle, with the flags and under the rules that a reproducer was found with. */
export function oracleFor(oracle: Oracle, { kind, rules, userFlags }: Reproducer): Oracle {
  const targets = oracle.targets.map((target) => ({
    ...target,
    ...(kind === 'proposal-gap' && { rules }),
    ...(target.flags.length === 0 && userFlags && { flags: userFlags }),
  }));
  return { ...oracle, targets: kind === 'self-check' ? [] : targets };
}

type Sought = Pick<Difference, 'kind' | 'message' | 'symptom' | 'needsAssertions'>;

function soughtIn({ kind, message, symptom, output, stage }: Reproducer): Sought {
  return { kind, message, symptom, needsAssertions: kind === 'crash' && needsAssertions(output, stage) };
}

function resultsOf({ targets }: Oracle, { divergences, observations, undecided }: Tried, sought: Sought): Result[] {
  const { kind, message, symptom } = sought;
  return targets.map((target, index): Result => {
    const compiler = target.version;
    const own = divergences.filter((one) => one.compiler === compiler);
    const messages = own.filter((one) => one.kind === kind).map((one) => one.message);
    // A wrong rejection is named after one of its errors, and still shows if another now comes first.
    if (kind === 'rejects-valid' && messages.length > 0 && observations)
      messages.push(...errorsIn(at(observations, index)));
    if (messages.includes(message)) return { compiler, result: 'shows' };
    if (kind !== 'verdicts-differ' && undecided?.includes(compiler)) return { compiler, result: 'other' };
    if (symptom === 'compilers-differ' && targets.length === 1) return { compiler, result: 'unknown' };
    if (own.length === 0 && observations && !isJudged(at(observations, index))) return { compiler, result: 'unknown' };
    if (observations ? isSpared(kind, own, at(observations, index)) : own.length === 0)
      return { compiler, result: canShow(target, sought) ? 'fine' : 'unknown' };
    return { compiler, result: 'other', crash: own.find((one) => one.kind === 'crash')?.message };
  });
}

function errorsIn(observation: Observation): string[] {
  return trialsOf(observation).flatMap(({ outcome }) => errorsOf(outcome).map(({ message }) => templateOf(message)));
}
