import { uniqBy } from 'es-toolkit';
import { inputsToRun } from '../../oracle/judge/expectation.js';
import { at } from '../../oracle/lists.js';
import { answerCase } from '../../oracle/reference/answer.js';
import type { Value } from '../../oracle/reference/core.js';
import { traceOf } from '../../oracle/reference/evaluation/trace.js';
import type { RuleSet } from '../../oracle/reference/rules.js';
import type { Binding } from '../../oracle/reference/typing/apply.js';
import { writeValue } from '../../oracle/swiftc/emit/value.js';
import { printType, together } from '../../oracle/syntax/print.js';
import type { ExampleSet } from './examples.js';
import { bindingsOf, matchesOf, type Match, type Setting } from './matches.js';
import { refutableStatements, writeMatch, writeSwitch } from './swift.js';

/** One `RUN` line. */
export interface RunLine {
  /** `expectations` are those of `-verify`. `diagnoses` are errors that say what is wrong. */
  checks: 'expectations' | 'diagnoses' | 'output';
  /** For the frontend. */
  flags: string[];
}

/** One sort of test. It has a file for each set of examples and each scope. */
export interface Topic {
  /** What its files check, as the start of a sentence. */
  checks: string;
  runLines: RunLine[];
  /** What follows each type that the examples declare. */
  afterDecl?: string;
  matches: (examples: ExampleSet, setting: Setting) => Match[];
  /** The declarations that a match calls. */
  helpers?: (match: Match) => string[];
  write: (match: Match, rules: RuleSet) => string[];
  /** The calls of a function that holds some matches of one example, and the line that each prints. */
  calls?: (name: string, matches: Match[]) => Call[];
}

export interface Call {
  swift: string;
  prints: string;
}

/** Expects one error or more, in any words. */
export const anyErrors = 'expected-error {{}} expected-error * {{}}';

const quietly = ['-suppress-warnings'];
// Some errors on patterns are fatal, and would silence those after them.
const everyError = ['-typecheck', ...quietly, '-show-diagnostics-after-fatal'];

export const topics = {
  accept: {
    checks: 'Patterns that must be accepted, and the exact types of their bindings',
    runLines: [{ checks: 'expectations', flags: ['-typecheck', '-verify', ...quietly] }],
    matches: (examples, setting) => singlePatterns(examples, setting).filter(isValid),
    helpers: (match) => ['func expect<T>(_: T.Type, is: T.Type) {}', ...helpersOfBindings(match)],
    write: (match) => [writeMatch(match.testCase, typeCheckOf(match))],
  },
  reject: {
    checks: 'Patterns that must be rejected, with an error that says what is wrong',
    runLines: [
      { checks: 'expectations', flags: [...everyError, '-verify'] },
      { checks: 'diagnoses', flags: everyError },
    ],
    afterDecl: ' // expected-note * {{}}',
    matches: (examples, setting) => singlePatterns(examples, setting).filter(isInvalid),
    write: ({ testCase }) => [`${writeMatch(testCase, '()')} // ${anyErrors} expected-note * {{}}`],
  },
  exhaustive: {
    checks: "Which 'switch' is exhaustive, and which of its cases can never be reached",
    runLines: [{ checks: 'expectations', flags: ['-typecheck', '-verify'] }],
    matches: ({ switches }, setting) => matchesOf(switches, ['switch', 'switch-expr'], setting).filter(isValid),
    write({ testCase }, rules) {
      const { exhaustive, redundant } = answerCase(testCase, rules);
      const first = exhaustive ? '' : ' // expected-error {{switch must be exhaustive}} expected-note * {{}}';
      const dead = ' // expected-warning {{case is already handled by previous patterns}}';
      return writeSwitch(testCase, first, (arm) => (redundant.includes(arm) ? dead : ''));
    },
  },
  run: {
    checks: 'Which values each pattern matches, and what it binds, with and without -O',
    runLines: ['-Onone', '-O'].map((level) => ({ checks: 'output', flags: ['-interpret', level, ...quietly] })),
    matches: ({ patterns }, setting) => matchesOf(patterns, refutableStatements, setting).filter(isValid),
    helpers: (match) => [
      'func matched(_ statement: String, _ bindings: Any...) { print(statement, bindings, terminator: " ") }',
      ...helpersOfBindings(match),
    ],
    write(match) {
      const shown = [`"${match.testCase.statement}"`, ...bindingsOf(match).map(writeUse)];
      return [writeMatch(match.testCase, `matched(${shown.join(', ')})`)];
    },
    calls: callsOf,
  },
} satisfies Record<string, Topic>;

function singlePatterns({ patterns, declarations }: ExampleSet, setting: Setting): Match[] {
  return [...matchesOf(patterns, refutableStatements, setting), ...matchesOf(declarations, ['let'], setting)];
}

// Passing a binding as `inout` shows that it is a `var`.
function writeUse({ name, mutable }: Binding): string {
  return mutable ? `variable(&${name})` : name;
}

function helpersOfBindings(match: Match): string[] {
  return bindingsOf(match).some(({ mutable }) => mutable) ? ['func variable<T>(_ value: inout T) -> T { value }'] : [];
}

function isInvalid({ typing }: Match): boolean {
  return typing.verdict === 'reject';
}

function isValid({ typing }: Match): boolean {
  return typing.verdict === 'accept';
}

function typeCheckOf(match: Match): string {
  const bindings = bindingsOf(match);
  if (bindings.length === 0) return '()';
  const [names, types] = [bindings.map(writeUse), bindings.map(({ type }) => printType(type))];
  return `expect(type(of: ${together(names)}), is: ${together(types)}.self)`;
}

// Of the values that have their nils in the same places, one that matches and one that does not are enough.
function callsOf(name: string, matches: Match[]): Call[] {
  const { testCase, typing } = at(matches, 0);
  if (typing.verdict !== 'accept') return [];
  const calls = inputsToRun(testCase, typing).map((value) => ({
    swift: `${name}(${writeValue(testCase.decls, value, typing.type, { isInContext: true })}); print("end")`,
    prints: [...matches.flatMap((match) => printedBy(match, value)), 'end'].join(' '),
  }));
  return uniqBy(calls, ({ swift, prints }) => `${swift.replace(/\b(\d+|true|false)\b/g, '')} ${prints === 'end'}`);
}

function printedBy(match: Match, value: Value): string[] {
  const { testCase, typing } = match;
  const events = typing.verdict === 'accept' ? traceOf(testCase, typing, value, { bindings: [bindingsOf(match)] }) : [];
  return events.flatMap((event) =>
    event.kind === 'arm' ? `${testCase.statement} [${event.values.map((one) => describe(one.value)).join(', ')}]` : [],
  );
}

// As Swift prints the values that the examples bind: numbers, Bools, and optionals and unlabelled tuples of those.
function describe({ type, tag, fields }: Value): string {
  const inside = `(${fields.map(describe).join(', ')})`;
  if (type.kind === 'optional') return tag === 'some' ? `Optional${inside}` : 'nil';
  return type.kind === 'tuple' ? inside : String(tag);
}
