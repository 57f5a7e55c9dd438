import { sortBy, uniq } from 'es-toolkit';
import { at, groupBy } from '../../oracle/lists.js';
import type { RuleSet } from '../../oracle/reference/rules.js';
import { checkedScopes, scopeForms } from '../../oracle/syntax/forms/scopes.js';
import { flagsUnderLit, litCommand, requirementsOf } from '../export/lit.js';
import { comment } from '../export/swift.js';
import { wrap } from '../style.js';
import { count, list } from '../../fuzz/wording/words.js';
import { exampleSets, type ExampleSet } from './examples.js';
import { bugOf } from './known-bugs.js';
import type { Match } from './matches.js';
import { helpersOf, writeParameterType } from './swift.js';
import { topics, type RunLine, type Topic } from './topics.js';

/** One lit test. */
export interface TestFile {
  name: string;
  text: string;
  /** What it covers, as a sentence. */
  covers: string;
  runLines: RunLine[];
  /** The lines that it prints, if it is run. */
  prints: string[];
  /** The bug that makes it fail, as a sentence, if it is expected to. */
  knownBug: string | null;
}

/** What a file is written from. */
interface Contents {
  name: string;
  topic: Topic;
  examples: ExampleSet;
  matches: Match[];
  knownBug: string | null;
}

const commentWidth = 100;

/** What the names of a suite's files start with. */
export const prefixes: Record<RuleSet, string> = { promotion: 'tuple_promotion', released: 'optional_tuple' };

/** The tests of tuple patterns on optionals under some rules. The matches that run into a known bug have files of their own. */
export function suiteFiles(rules: RuleSet, userFlags: string[] = []): TestFile[] {
  const files = exampleSets.flatMap((examples) =>
    Object.entries<Topic>(topics).flatMap(([topicName, topic]) => {
      const { decls, infix } = examples;
      const all = checkedScopes.flatMap((scope) => topic.matches(examples, { decls, scope, rules }));
      return [...groupBy(all, (match) => suffixOf(match, rules))].map(([suffix, matches]) => {
        const knownBug = bugOf(at(matches, 0).testCase, rules)?.about ?? null;
        const name = `${prefixes[rules]}_${topicName}_${infix}${suffix}.swift`;
        return testFile({ name, topic, examples, matches, knownBug }, rules, userFlags);
      });
    }),
  );
  return sortBy(files, [({ knownBug }) => Number(knownBug !== null)]);
}

/** A file as it is once its known bug has been fixed. */
export function withoutKnownBug(file: TestFile): TestFile {
  return { ...file, text: file.text.replace(/^\/\/ (XFAIL|Known bug): .*\n/gm, ''), knownBug: null };
}

function suffixOf({ testCase }: Match, rules: RuleSet): string {
  const bug = bugOf(testCase, rules);
  return bug ? `known_bug_${bug.name}` : testCase.scope;
}

function testFile(contents: Contents, rules: RuleSet, userFlags: string[]): TestFile {
  const { name, topic, knownBug } = contents;
  const { source, prints } = swiftOf(contents, rules);
  const runLines = topic.runLines.map((runLine) => ({
    ...runLine,
    flags: flagsUnderLit(source, [...runLine.flags, ...userFlags]),
  }));
  const covers = coversOf(contents);
  const parts = [
    comment([
      ...runLines.flatMap(writeRunLine),
      ...requirementsOf(source, at(runLines, 0).flags),
      ...(knownBug ? ['XFAIL: *'] : []),
    ]),
    comment([
      ...wrap(covers, commentWidth).map((line) => line.trim()),
      ...(knownBug ? [`Known bug: ${knownBug}`] : []),
    ]),
    `${source}\n`,
  ];
  return { name, text: parts.join('\n'), covers, runLines, prints, knownBug };
}

function swiftOf({ topic, examples, matches }: Contents, rules: RuleSet): { source: string; prints: string[] } {
  const functions = [...groupBy(matches, ({ about }) => about)].map(([about, own], index) => {
    const test = `test${index + 1}`;
    const lines = [
      `// ${about}.`,
      `func ${test}(_ x: ${writeParameterType(at(own, 0).testCase)}) {`,
      ...own.flatMap((match) => topic.write(match, rules)).map((line) => `  ${line}`),
      '}',
    ];
    return { lines, calls: topic.calls?.(test, own) ?? [] };
  });
  const calls = functions.flatMap((one) => one.calls);
  const bodies = functions.map(({ lines, calls: own }) => [
    ...lines,
    ...own.map((call) => `${call.swift} // ${call === calls[0] ? 'CHECK' : 'CHECK-NEXT'}: ${call.prints}`),
  ]);
  const decls = examples.decls.map((decl) => decl + (topic.afterDecl ?? ''));
  const helpers = uniq(matches.flatMap((match) => [...(topic.helpers?.(match) ?? []), ...helpersOf(match.testCase)]));
  const source = [[...decls, ...helpers], ...bodies].map((lines) => lines.join('\n')).join('\n\n');
  return { source, prints: calls.map((call) => call.prints) };
}

function coversOf({ topic, examples, matches }: Contents): string {
  const statements = uniq(matches.map(({ testCase }) => testCase.statement));
  const places = uniq(matches.map(({ testCase }) => scopeForms[testCase.scope].name));
  const howMany = count(uniq(matches.map(({ about }) => about)).length, 'example');
  const covers = `${topic.checks}: ${howMany} in ${list(places)}, with ${list(statements)}.`;
  return examples.about ? `${covers} ${examples.about}` : covers;
}

function writeRunLine({ checks, flags }: RunLine): string[] {
  switch (checks) {
    case 'expectations':
      return [`RUN: ${litCommand(flags)}`];
    case 'output':
      return [`RUN: ${litCommand(flags)} | %FileCheck %s --match-full-lines`];
    case 'diagnoses':
      return [
        `RUN: not ${litCommand(flags)} 2>&1 | %FileCheck %s`,
        'CHECK-NOT: error: {{failed to produce diagnostic|type of expression is ambiguous}}',
      ];
  }
}
