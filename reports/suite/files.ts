import { sortBy, uniq, without } from 'es-toolkit';
import { at, groupBy } from '../../oracle/lists.js';
import type { RuleSet } from '../../oracle/reference/rules.js';
import { checkedScopes, scopeForms, type Scope } from '../../oracle/syntax/forms/scopes.js';
import { printType } from '../../oracle/syntax/print.js';
import { comment } from '../export/swift.js';
import { wrap } from '../style.js';
import { count, list } from '../../fuzz/wording/words.js';
import { exampleDecls } from './examples.js';
import { bugOf } from './known-bugs.js';
import type { Match } from './matches.js';
import { helpersOf } from './swift.js';
import { topics, type Topic } from './topics.js';

/** One lit test. */
export interface TestFile {
  name: string;
  text: string;
  /** What it covers, as a sentence. */
  covers: string;
  /** The frontend's flags for each of its `RUN` lines. */
  commands: string[][];
  /** The lines that it must print, if it is run. */
  prints: string[] | null;
  /** The bug that makes it fail, as a sentence, if it is expected to. */
  knownBug: string | null;
}

const commentWidth = 100;

/** What the names of a suite's files start with. */
export const prefixes: Record<RuleSet, string> = { promotion: 'tuple_promotion', released: 'optional_tuple' };

/** The tests of tuple patterns on optionals under some rules. The matches that run into a known bug have files of their own. */
export function suiteFiles(rules: RuleSet): TestFile[] {
  const files = Object.entries(topics).flatMap(([topicName, topic]) => {
    const matches = checkedScopes.flatMap((scope) => topic.matches(scope, rules));
    const groups = groupBy(matches, ({ testCase }) => bugOf(testCase, rules) ?? testCase.scope);
    return [...groups].map(([group, own]) => {
      const [suffix, knownBug] = typeof group === 'string' ? [group, null] : [`known_bug_${group.name}`, group.about];
      return testFile(`${prefixes[rules]}_${topicName}_${suffix}.swift`, topic, own, rules, knownBug);
    });
  });
  return sortBy(files, [({ knownBug }) => Number(knownBug !== null)]);
}

function testFile(name: string, topic: Topic, matches: Match[], rules: RuleSet, knownBug: string | null): TestFile {
  const scopes = uniq(matches.map(({ testCase }) => testCase.scope));
  const functions = [...groupBy(matches, ({ about }) => about)].map(([about, own], index) => {
    const test = `test${index + 1}`;
    const lines = [
      `// ${about}.`,
      `func ${test}(_ x: ${printType(at(own, 0).testCase.type)}) {`,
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
  const decls = exampleDecls.map((decl) => decl + (topic.afterDecl ?? ''));
  const covers = coversOf(topic, matches, scopes);
  const parts = [
    comment([...runLines(topic), ...(knownBug ? ['XFAIL: *'] : [])]).trimEnd(),
    comment([
      ...wrap(covers, commentWidth).map((line) => line.trim()),
      ...(knownBug ? [`Known bug: ${knownBug}`] : []),
    ]).trimEnd(),
    ...[[...decls, ...topic.helpers, ...scopes.flatMap(helpersOf)], ...bodies].map((lines) => lines.join('\n')),
  ];
  const prints = topic.calls ? calls.map((call) => call.prints) : null;
  return { name, text: `${parts.join('\n\n')}\n`, covers, commands: topic.commands, prints, knownBug };
}

function coversOf({ checks }: Topic, matches: Match[], scopes: Scope[]): string {
  const statements = uniq(matches.map(({ testCase }) => testCase.statement));
  const places = scopes.map((scope) => scopeForms[scope].name);
  const examples = count(uniq(matches.map(({ about }) => about)).length, 'example');
  return `${checks}: ${examples} in ${list(places)}, with ${list(statements)}.`;
}

// Only `%target-jit-run` gives an interpreted program the runtime that was built with the compiler.
function runLines({ commands, calls }: Topic): string[] {
  if (!calls)
    return commands.map(
      (flags) => `RUN: %target-typecheck-verify-swift ${without(flags, '-typecheck', '-verify').join(' ')}`,
    );
  return [
    ...commands.map(
      (flags) => `RUN: %target-jit-run ${without(flags, '-interpret').join(' ')} %s | %FileCheck %s --match-full-lines`,
    ),
    'REQUIRES: executable_test',
    'REQUIRES: swift_interpreter',
  ];
}
