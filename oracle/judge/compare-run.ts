import { at } from '../lists.js';
import { hasOpenOutput } from '../reference/evaluation/open-casts.js';
import { traceOf, type Event } from '../reference/evaluation/trace.js';
import { inputMark } from '../swiftc/emit/harness.js';
import { writeValue } from '../swiftc/emit/value.js';
import { describeValue, wordsOf } from '../swiftc/output/debug-text.js';
import type { Decl } from '../syntax/tree.js';
import { wrongCode, type Difference, type Symptom } from './divergence.js';
import type { Expectation } from './expectation.js';
import type { Observation, Trial } from './observation.js';

/**
 * Compares what a program printed for each input with the reference's trace, and checks that nothing leaked. Where the
 * reference cannot say, the optimised program must still do what the plain one does.
 */
export function compareRun({ testCase, typing }: Expectation, { runs }: Pick<Observation, 'runs'>): Difference[] {
  if (typing.verdict !== 'accept') return [];
  const { decls } = testCase;
  const isOpen = runs.length > 0 && hasOpenOutput(testCase);
  for (const trial of runs) {
    const { program, outcome } = trial;
    const level = program.run?.optimized ? 'optimized' : 'plain';
    const differ = (symptom: Symptom, expected: string, actual: string): Difference[] => [
      { ...wrongCode(symptom, level), rule: null, expected, actual, trial },
    ];
    if (outcome.status === 'trap')
      return differ(outcome.hitLimit ? 'never-ends' : 'trap', 'It runs to its end.', `The program ${outcome.cause}.`);
    if (outcome.status !== 'accept') continue;

    const inputs = program.run?.inputs ?? [];
    const printed = linesByInput(trial);
    for (const [index, input] of inputs.entries()) {
      const trace = traceOf(testCase, typing, input);
      const lines = printed[index] ?? ['no output'];
      const plain = isOpen && (linesByInput(at(runs, 0))[index] ?? lines);
      if (plain ? wordsOf(plain.join()) === wordsOf(lines.join()) : follows(decls, trace, lines)) continue;
      return differ(
        'wrong-output',
        `${writeValue(decls, input, typing.type)} ${plain ? `${inWords(plain)}, as with -Onone` : inWords(expectedLines(decls, trace))}.`,
        `It ${inWords(lines)}.`,
      );
    }
    const live = Number(/^live (-?\d+)$/.exec(printed[inputs.length]?.[0] ?? '')?.[1] ?? 0);
    if (live !== 0) {
      const actual = live > 0 ? `Never destroyed: ${live}.` : `Destroyed once too often: ${-live}.`;
      return differ(live > 0 ? 'leak' : 'double-release', 'Every instance is destroyed exactly once.', actual);
    }
  }
  return [];
}

/** For a case that the reference cannot judge: how what it prints differs from what it did on an older compiler. */
export function compareWithOlder({ testCase }: Expectation, own: Observation, older?: Observation): Difference[] {
  const [trial, before] = [own.runs[0], older?.runs[0]];
  if (trial?.outcome.status !== 'accept' || before?.outcome.status !== 'accept' || !hasOpenOutput(testCase)) return [];
  const [now, then] = [linesByInput(trial), linesByInput(before)];
  const index = now.findIndex((lines, place) => wordsOf(lines.join()) !== wordsOf(then[place]?.join() ?? ''));
  const input = trial.program.run?.inputs[index];
  if (!input) return [];
  const expected = `${writeValue(testCase.decls, input, input.type)} ${inWords(then[index] ?? [])}, as on the compiler before.`;
  const actual = `It ${inWords(at(now, index))}.`;
  return [{ ...wrongCode('compilers-differ', 'plain'), rule: null, expected, actual, trial }];
}

function linesByInput({ outcome }: Trial): string[][] {
  return outcome.printed
    .split(new RegExp(`^${inputMark}$`, 'm'))
    .slice(1)
    .map((text) => text.split('\n').filter(Boolean));
}

/** What a right program prints for a trace, without the calls that it may leave out. */
export function expectedLines(decls: Decl[], trace: Event[]): string[] {
  return trace.flatMap((event) => {
    if (event.kind === 'probes') return event.areAllCalled ? event.ids.map((id) => `probe ${id}`) : [];
    return [
      event.kind === 'arm' ? event.arm : event.name,
      ...event.values.map((value) => describeValue(decls, value)),
    ].join(' ');
  });
}

// Swift leaves open in which order it tries the parts of patterns, so calls of `~=` between two other events are compared as a set.
function follows(decls: Decl[], trace: Event[], lines: string[]): boolean {
  const rest = [...lines];
  let probes: Extract<Event, { kind: 'probes' }>[] = [];
  const takeProbes = (): boolean => {
    const allowed = probes.flatMap(({ ids }) => ids.map((id) => `probe ${id}`));
    const needed = expectedLines(decls, probes);
    while (allowed.includes(rest[0] ?? '')) {
      const called = rest.shift() ?? '';
      for (const list of [allowed, needed]) if (list.includes(called)) list.splice(list.indexOf(called), 1);
    }
    probes = [];
    return needed.length === 0;
  };
  for (const event of trace) {
    if (event.kind === 'probes') probes.push(event);
    else if (!takeProbes() || wordsOf(rest.shift() ?? '') !== wordsOf(expectedLines(decls, [event]).join()))
      return false;
  }
  return takeProbes() && rest.length === 0;
}

function inWords(lines: string[]): string {
  const steps = lines.map((text) => {
    const [, arm, bound] = /^(\d+) ?(.*)/s.exec(text) ?? [];
    if (text.startsWith('returns ')) return text;
    return arm ? `takes arm ${arm}${bound ? `, binding ${bound}` : ''}` : `prints '${text}'`;
  });
  return steps.join(', then ') || 'matches no arm';
}
