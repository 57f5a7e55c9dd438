// A compiler for tests. It answers from the reference, in process, except where one of its faults applies.

import { setImmediate } from 'node:timers/promises';
import { chunk, sortBy } from 'es-toolkit';
import { diceFor } from '../../fuzz/sources/random.js';
import { parse } from '../support/cases.js';
import { digestOf } from '../../oracle/digest.js';
import { expectedLines } from '../../oracle/judge/compare-run.js';
import { wrongCode } from '../../oracle/judge/divergence.js';
import { expectationOf } from '../../oracle/judge/expectation.js';
import { hasOpenOutput } from '../../oracle/reference/evaluation/open-casts.js';
import { traceOf } from '../../oracle/reference/evaluation/trace.js';
import { passesTypeChecker, typeCheck } from '../../oracle/reference/checking/type-check.js';
import { inputMark } from '../../oracle/swiftc/emit/harness.js';
import { stages } from '../../oracle/swiftc/emit/program.js';
import { needsAssertions } from '../../oracle/swiftc/output/crash.js';
import { outcomeOf } from '../../oracle/swiftc/output/outcome.js';
import { caseKey } from '../../oracle/syntax/case-json.js';
import { swiftOf } from './swift.js';

const timeLimit = 10_000;

/**
 * A fault of valid code. Each of `needs` is a test of the printed Swift, or a list of tests of which one will do.
 * `message` may be a function of the Swift, for a fault that trips several assertions. Wrong code prints something
 * else, unless its `effect` is a `leak` or a `trap`, and may be `onlyOptimized`. A fault may show only `oneIn` some compiles.
 */
export function fault(name, needs, { kind = 'crash', stage = 'typecheck', message = name, dump = '', ...more } = {}) {
  return { name, needs, kind, stage: kind === 'wrong-code' ? 'run' : stage, message, dump, ...more };
}

let clock = 0;

/** A build's time seeds its luck, and test files share this module. So a test with luck in it starts the clock again. */
export function restartClock() {
  clock = 0;
}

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
  if (!solved.has(testCase)) {
    const typing = typeCheck(testCase, 'released');
    solved.set(testCase, { typing, swift: typing.verdict === 'accept' && swiftOf(testCase) });
  }
  return solved.get(testCase);
}

/** Whether a case has all that a fault needs. */
export function triggers({ needs, kind, effect, onlyOptimized }, testCase) {
  const { swift } = solve(testCase);
  // Where the reference cannot say what a program prints, no output is wrong that both levels agree on.
  if (swift && kind === 'wrong-code' && !effect && !onlyOptimized && hasOpenOutput(testCase)) return false;
  return swift && needs.every((need) => [need].flat().some((holds) => holds(swift)));
}

/** The fault that a build shows on a case, by some stage. An earlier stage or level, and then an earlier fault, hides the others. */
export function faultShown({ faults }, testCase, upTo = 'run', isOptimized = true) {
  const reached = faults.filter(
    (one) => stages.indexOf(one.stage) <= stages.indexOf(upTo) && (isOptimized || !one.onlyOptimized),
  );
  const inOrder = sortBy(reached, [(one) => stages.indexOf(one.stage), (one) => Number(one.onlyOptimized ?? false)]);
  return inOrder.find((one) => triggers(one, testCase));
}

/** The message that a fault should get on a case. */
export function messageOf({ kind, message, effect = 'wrong-output', onlyOptimized }, testCase) {
  if (kind === 'wrong-code') return wrongCode(effect, onlyOptimized ? 'optimized' : 'plain').message;
  if (kind === 'hang') return 'the time limit';
  return typeof message === 'function' ? message(solve(testCase).swift) : message;
}

const error = (message) => outcomeOf('reject', { remarks: [{ severity: 'error', message, role: 'match' }] });

function answer(target, { testCase, stage, withDefault, run }, shown) {
  const { typing, swift } = solve(testCase);
  if (typing.verdict === 'reject' && (stage !== 'typecheck' || !passesTypeChecker(typing))) return error('invalid');
  if (typing.verdict !== 'accept') return outcomeOf('accept');
  const cause = shown && messageOf(shown, testCase);
  const isAssertion = shown?.kind === 'crash' && needsAssertions(shown.dump, stage);
  const file = { source: swift.all, flags: [], output: shown?.dump };
  if (shown?.kind === 'crash' && (target.hasAssertions || !isAssertion))
    return outcomeOf('crash', { cause, output: shown.dump, needsAssertions: isAssertion, file });
  if (shown?.kind === 'hang') return outcomeOf('hang', { cause, file });
  if (shown?.kind === 'rejects-valid') return error(cause);
  const hasGap = !withDefault && expectationOf(testCase, typing).exhaustive === false;
  if (hasGap && shown?.kind !== 'unsound-exhaustive') return error('switch must be exhaustive');
  if (!run) return outcomeOf('accept');

  const effect = shown?.kind === 'wrong-code' && (shown.effect ?? 'wrong-output');
  if (effect === 'trap') return outcomeOf('trap', { cause: 'traps', file });
  const parts = run.inputs.map((input) =>
    effect === 'wrong-output' ? ['wrong'] : expectedLines(testCase.decls, traceOf(testCase, typing, input)),
  );
  if (effect === 'leak') parts.push(['live 1']);
  // On a real compiler, bisecting finds the pass that is to blame for a fault of the optimiser. Here it is in the output.
  const output = effect && shown.onlyOptimized ? `1.\tWhile running pass #1 SILFunctionTransform "${shown.name}"` : '';
  return outcomeOf('accept', { output, printed: parts.map((lines) => [inputMark, ...lines, ''].join('\n')).join('') });
}

/**
 * An oracle of simulated builds. `onProcess` is told of each process that a real compiler would have needed, and may
 * delay it or stop the run. `onFault` is told of each fault that the search runs into, and where its batch ends.
 * The file of a catalogue's entry is a case, as JSON, and any fault on it is a crash.
 */
export function simulate(targets, { onProcess, onFault, jobs = 2 } = {}) {
  const closing = new AbortController();
  const tries = new Map();
  // Tasks interleave as the clock has it, so each program has luck of its own.
  function isLucky(target, { testCase, stage }, oneIn) {
    const program = digestOf([target.builtAt, caseKey(testCase), stage]);
    tries.set(program, (tries.get(program) ?? 0) + 1);
    return diceFor(parseInt(program, 16), tries.get(program), 'mutant').between(1, oneIn) > 1;
  }
  const runner = {
    limits: { jobs, milliseconds: timeLimit, megabytes: 4096 },
    close: () => closing.abort(),
    async compile(target, { milliseconds = 240, ...invocation }) {
      await setImmediate();
      await onProcess?.({ ...invocation, milliseconds });
      closing.signal.throwIfAborted();
      const shown = invocation.source?.startsWith('{') && faultShown(target, parse(JSON.parse(invocation.source)));
      if (shown) return { end: 'signal', stdout: '', stderr: `LLVM ERROR: ${shown.message}`, milliseconds };
      return { end: 'success', stdout: '', stderr: '', milliseconds };
    },
  };
  async function compile(jobs, target, requests, { priority, alone, stopAt }) {
    const outcomes = new Map();
    const costs = chunk(requests, alone ? 1 : 50).map(({ length }) => 230 + 100 * length);
    let isStopped = false;
    for (const { program } of requests) {
      const due = faultShown(target, program.testCase, program.stage, program.run?.optimized);
      const shown = due?.oneIn && isLucky(target, program, due.oneIn) ? undefined : due;
      const outcome = isStopped ? outcomeOf('skipped') : answer(target, program, shown);
      outcomes.set(program, outcome);
      if (['crash', 'trap', 'hang'].includes(outcome.status)) costs.push(outcome.status === 'hang' ? timeLimit : 230);
      isStopped ||= stopAt?.(outcome) ?? false;
      if (shown && priority > 0) onFault?.(shown, program.testCase, priority);
    }
    for (const milliseconds of costs) await jobs.compile(target, { priority, flags: [], milliseconds });
    return outcomes;
  }
  return { runner, targets, compile };
}
