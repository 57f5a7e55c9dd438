import { uniqBy } from 'es-toolkit';
import { at } from '../../oracle/lists.js';
import { answerCase } from '../../oracle/reference/answer.js';
import type { Value } from '../../oracle/reference/core.js';
import { chooseInputs } from '../../oracle/reference/evaluation/inputs.js';
import { traceOf } from '../../oracle/reference/evaluation/trace.js';
import type { RuleSet } from '../../oracle/reference/rules.js';
import { writeValue } from '../../oracle/swiftc/emit/value.js';
import type { Scope } from '../../oracle/syntax/forms/scopes.js';
import { printType, together } from '../../oracle/syntax/print.js';
import { declarationExamples, patternExamples, switchExamples } from './examples.js';
import { bindingsOf, matchesOf, type Match } from './matches.js';
import { refutableStatements, writeMatch, writeSwitch } from './swift.js';

/** One sort of test. It has a file for each scope. */
export interface Topic {
  /** What its files check, as the start of a sentence. */
  checks: string;
  /** The frontend's flags for each `RUN` line. */
  commands: string[][];
  helpers: string[];
  /** What follows each type that the examples declare. */
  afterDecl?: string;
  matches: (scope: Scope, rules: RuleSet) => Match[];
  write: (match: Match, rules: RuleSet) => string[];
  /** The calls of a function that holds some matches of one example, and the line that each prints. */
  calls?: (name: string, matches: Match[]) => Call[];
}

export interface Call {
  swift: string;
  prints: string;
}

const mode = ['-swift-version', '5'];
const verify = ['-typecheck', '-verify', ...mode];
const quietly = ['-suppress-warnings'];

export const topics = {
  accept: {
    checks: 'Patterns that must be accepted, and the exact types of their bindings',
    commands: [[...verify, ...quietly]],
    helpers: ['func expect<T>(_: T.Type, is: T.Type) {}'],
    matches: (scope, rules) => singlePatterns(scope, rules).filter(isValid),
    write: (match) => [writeMatch(match.testCase, typeCheckOf(match))],
  },
  reject: {
    checks: 'Patterns that must be rejected, in any words',
    // Some errors on patterns are fatal, and would silence those after them.
    commands: [[...verify, ...quietly, '-show-diagnostics-after-fatal']],
    helpers: [],
    afterDecl: ' // expected-note * {{}}',
    matches: (scope, rules) => singlePatterns(scope, rules).filter(({ typing }) => typing.verdict === 'reject'),
    write: ({ testCase }) => [
      `${writeMatch(testCase, '()')} // expected-error {{}} expected-error * {{}} expected-note * {{}}`,
    ],
  },
  exhaustive: {
    checks: "Which 'switch' is exhaustive, and which of its cases can never be reached",
    commands: [verify],
    helpers: [],
    matches: (scope, rules) => matchesOf(switchExamples, ['switch', 'switch-expr'], scope, rules).filter(isValid),
    write({ testCase }, rules) {
      const { exhaustive, redundant } = answerCase(testCase, rules);
      const first = exhaustive ? '' : ' // expected-error {{switch must be exhaustive}} expected-note * {{}}';
      const dead = ' // expected-warning {{case is already handled by previous patterns}}';
      return writeSwitch(testCase, first, (arm) => (redundant.includes(arm) ? dead : ''));
    },
  },
  run: {
    checks: 'Which values each pattern matches, and what it binds, with and without -O',
    commands: ['-Onone', '-O'].map((level) => ['-interpret', level, ...mode, ...quietly]),
    helpers: [
      'func matched(_ statement: String, _ bindings: Any...) { print(statement, bindings, terminator: " ") }',
      'func run<T>(_ test: (T) -> Void, on value: T) { test(value); print("end") }',
    ],
    matches: (scope, rules) => matchesOf(patternExamples, refutableStatements, scope, rules).filter(isValid),
    write(match) {
      const shown = [`"${match.testCase.statement}"`, ...bindingsOf(match).map(({ name }) => name)];
      return [writeMatch(match.testCase, `matched(${shown.join(', ')})`)];
    },
    calls: callsOf,
  },
} satisfies Record<string, Topic>;

function singlePatterns(scope: Scope, rules: RuleSet): Match[] {
  return [
    ...matchesOf(patternExamples, refutableStatements, scope, rules),
    ...matchesOf(declarationExamples, ['let'], scope, rules),
  ];
}

function isValid({ typing }: Match): boolean {
  return typing.verdict === 'accept';
}

function typeCheckOf(match: Match): string {
  const bindings = bindingsOf(match);
  if (bindings.length === 0) return '()';
  const [names, types] = [bindings.map(({ name }) => name), bindings.map(({ type }) => printType(type))];
  return `expect(type(of: ${together(names)}), is: ${together(types)}.self)`;
}

// Of the values that have their nils in the same places, one that matches and one that does not are enough.
function callsOf(name: string, matches: Match[]): Call[] {
  const { testCase, typing } = at(matches, 0);
  if (typing.verdict !== 'accept') return [];
  const calls = chooseInputs(testCase, typing).map((value) => ({
    swift: `run(${name}, on: ${writeValue(testCase.decls, value, typing.type, { isInContext: true })})`,
    prints: [...matches.flatMap((match) => printedBy(match, value)), 'end'].join(' '),
  }));
  return uniqBy(calls, ({ swift, prints }) => `${swift.replace(/\b(\d+|true|false)\b/g, '')} ${prints === 'end'}`);
}

function printedBy({ testCase, typing }: Match, value: Value): string[] {
  const events = typing.verdict === 'accept' ? traceOf(testCase, typing, value) : [];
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
