// A compiler for tests. It answers from the reference, in process, except where one of its faults applies.

import { setImmediate } from 'node:timers/promises';
import { chunk } from 'es-toolkit';
import { factsOf } from '../../fuzz/shapes/facts.js';
import { expectedLines } from '../../oracle/judge/compare-run.js';
import { expectationOf } from '../../oracle/judge/expectation.js';
import { traceOf } from '../../oracle/reference/evaluation/trace.js';
import { passesTypeChecker, typeCheck } from '../../oracle/reference/typing/type-check.js';
import { inputMark } from '../../oracle/swiftc/emit/harness.js';
import { stages } from '../../oracle/swiftc/emit/program.js';
import { needsAssertions } from '../../oracle/swiftc/output/crash.js';
import { outcomeOf } from '../../oracle/swiftc/output/outcome.js';

/**
 * A fault of valid code. Each of `needs` is a fact, a list of facts of which one will do, or a predicate on the case.
 * `message` may be a function of the facts, for a fault that trips several assertions.
 */
export function fault(name, needs, { kind = 'crash', stage = 'typecheck', message = name, dump = '' } = {}) {
  return { name, needs, kind, stage: kind === 'wrong-code' ? 'run' : stage, message, dump };
}

let clock = 0;

/** A build with some faults. Each is built after the one before. */
export function build(faults, version = '6.3', more = {}) {
  const builtAt = ++clock;
  return {
    ...{ path: 'simulated', version, banner: '', flags: [], fingerprint: `1:${builtAt}`, builtAt, faults },
    ...{ rules: 'released', hasPromotion: false, hasAssertions: true, ...more },
  };
}

const solved = new WeakMap();

function solve(testCase) {
  if (!solved.has(testCase))
    solved.set(testCase, { typing: typeCheck(testCase, 'released'), facts: factsOf(testCase, 'released') });
  return solved.get(testCase);
}

/** Whether a case has all that a fault needs. */
export function triggers({ needs }, testCase) {
  const { typing, facts } = solve(testCase);
  const has = (need) => (typeof need === 'function' ? need(testCase) : [need].flat().some((fact) => facts.has(fact)));
  return typing.verdict === 'accept' && needs.every(has);
}

/** The fault that a build shows on a case, by some stage. An earlier stage, and then an earlier fault, hides the others. */
export function faultShown({ faults }, testCase, upTo = 'run') {
  const reached = stages.slice(0, stages.indexOf(upTo) + 1);
  return reached.flatMap((stage) => faults.filter((one) => one.stage === stage)).find((one) => triggers(one, testCase));
}

const error = (message) => outcomeOf('reject', { remarks: [{ severity: 'error', message, role: 'match' }] });

function answer(target, { testCase, stage, withDefault, run }) {
  const { typing, facts } = solve(testCase);
  if (typing.verdict === 'reject' && (stage !== 'typecheck' || !passesTypeChecker(typing))) return error('invalid');
  if (typing.verdict !== 'accept') return outcomeOf('accept');
  const shown = faultShown(target, testCase, stage);
  const cause = typeof shown?.message === 'function' ? shown.message(facts) : shown?.message;
  const isAssertion = shown?.kind === 'crash' && needsAssertions(shown.dump, stage);
  if (shown?.kind === 'crash' && (target.hasAssertions || !isAssertion))
    return outcomeOf('crash', { cause, output: shown.dump, needsAssertions: isAssertion });
  if (shown?.kind === 'hang') return outcomeOf('hang', { cause: 'the time limit' });
  if (shown?.kind === 'rejects-valid') return error(cause);
  if (!withDefault && expectationOf(testCase, typing).exhaustive === false) return error('switch must be exhaustive');
  const linesFor = (input) =>
    shown?.kind === 'wrong-code' ? ['wrong'] : expectedLines(testCase.decls, traceOf(testCase, typing, input));
  return outcomeOf('accept', {
    printed: run?.inputs.map((one) => [inputMark, ...linesFor(one), ''].join('\n')).join('') ?? '',
  });
}

/**
 * An oracle of simulated builds. `onProcess` is told of each process that a real compiler would have needed, and may
 * delay it or stop the run. `onFault` is told of each fault that the search runs into, and where its batch ends.
 */
export function simulate(targets, { onProcess, onFault, jobs = 2 } = {}) {
  const closing = new AbortController();
  const runner = {
    limits: { jobs, milliseconds: 10_000, megabytes: 4096 },
    close: () => closing.abort(),
    async compile(_, invocation) {
      await setImmediate();
      await onProcess?.(invocation);
      closing.signal.throwIfAborted();
      return { end: 'success', stdout: '', stderr: '', milliseconds: 230 + 10 * (invocation.programs ?? 1) };
    },
  };
  async function compile(jobs, target, requests, { priority, alone, stopAt }) {
    const outcomes = new Map();
    let [crashes, isStopped] = [0, false];
    for (const { program } of requests) {
      const outcome = isStopped ? outcomeOf('skipped') : answer(target, program);
      outcomes.set(program, outcome);
      crashes += Number(outcome.status === 'crash');
      isStopped ||= stopAt?.(outcome) ?? false;
      const shown = priority > 0 && faultShown(target, program.testCase, program.stage);
      if (shown) onFault?.(shown, program.testCase, priority);
    }
    for (const { length } of [...chunk(requests, alone ? 1 : 400), ...Array(crashes).fill([])])
      await jobs.compile(target, { priority, flags: [], programs: length });
    return outcomes;
  }
  return { runner, targets, compile };
}
