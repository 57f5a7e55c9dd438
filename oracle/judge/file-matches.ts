import { omit } from 'es-toolkit';
import { mapWithPauses } from '../pace.js';
import { ruleDescriptions, type Rule } from '../reference/rules.js';
import { typeCheck } from '../reference/checking/type-check.js';
import { expansionProblem } from '../reference/validate/expansion.js';
import { problemWith } from '../reference/validate/validate.js';
import { invocationOf, type SwiftText } from '../swiftc/batch/compile-text.js';
import { parseAstDump, type DumpedTypes, type Place } from '../swiftc/output/ast-dump.js';
import { matchReaders, type ReadMatch } from '../syntax/file/parse-file.js';
import type { KnownTypes } from '../syntax/file/subject.js';
import { lineAt, ParseError, type Token } from '../syntax/parser/tokens.js';
import type { Case } from '../syntax/case.js';
import { patternsIn } from '../syntax/walk.js';
import type { Oracle } from './judge.js';

/** A match of a file that the reference does not judge, and why. */
export interface NotJudged {
  line: number;
  reason: string;
}

/** A file's matches: those that the reference can be sure of, as cases, and the others. */
export interface FileMatches {
  cases: { line: number; testCase: Case }[];
  notJudged: NotJudged[];
}

/** The rules that a member or an operator from another module could overrule. */
const overloadable: Rule[] = ['unknown-member', 'expression-type', 'not-equatable', 'guard-type'];

/** Reads a file's matches, with the types that the newest compiler gives their subjects. */
export async function readMatches({ runner, targets }: Oracle, text: SwiftText): Promise<FileMatches> {
  const placeOf = placesIn(text.source);
  const dumps: DumpedTypes[] = [];
  const known: KnownTypes = {
    ofExpression: (first, last) => dumps.map((dump) => dump.ofExpression(placeOf(first), placeOf(last))).find(Boolean),
    ofCaught: (keyword) => dumps.map((dump) => dump.ofCaught(placeOf(keyword))).find(Boolean),
  };
  for (const target of targets.toReversed()) {
    const { end, stdout, stderr } = await runner.compile(target, {
      ...invocationOf(text, ['-dump-ast']),
      mostOutput: 400e6,
    });
    // Which stream gets the dump depends on the version.
    dumps.push(parseAstDump(`${stdout}\n${stderr}`));
    if (end === 'success' || end === 'failure') break;
  }
  return sortMatches(text.source, targets.length > 0 ? known : undefined);
}

/** Sorts a file's matches by whether the reference can be sure of them. Without `known`, only written types count. */
export async function sortMatches(source: string, known?: KnownTypes): Promise<FileMatches> {
  const result: FileMatches = { cases: [], notJudged: [] };
  const placeOf = placesIn(source);
  try {
    await mapWithPauses(matchReaders(source, known), (read) => {
      const found = read();
      const [line] = placeOf(found.token);
      const testCase = 'problem' in found ? found.problem.reason : caseOf(found);
      if (typeof testCase === 'string') result.notJudged.push({ line, reason: testCase });
      else result.cases.push({ line, testCase });
    });
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    result.notJudged.push({ line: error.line, reason: error.reason });
  }
  return result;
}

/** A match as a case, or the reason why the reference's answer for that case might not hold for the file. */
export function caseOf({ testCase: read, standIns, isPartial, hasImports }: ReadMatch): Case | string {
  const tooLarge = expansionProblem(read);
  if (tooLarge) return tooLarge;
  // How the subject is held does not change whether a pattern fits it.
  const plain = omit(read, ['ownership']);
  const options: Case[] = [read, { ...plain, subject: 'variable' }, { ...plain, subject: 'call' }];
  const testCase = options.find((one) => !problemWith(one) && ruleOf(one) !== 'ownership-limit');
  if (!testCase) return problemWith(read) ?? ruleDescriptions['ownership-limit'];

  const typing = typeCheck(testCase, 'released');
  const unread = standIns.length > 0 ? `the type '${standIns[0]}' was not read` : '';
  if (typing.verdict === 'accept') {
    const needsType = patternsIn(testCase).some(({ kind }) => kind === 'is' || kind === 'as');
    return (needsType && unread) || testCase;
  }
  const { rule, message } = typing.failure;
  if (rule === 'unbound-name') return `a name comes from outside the match: ${message}`;
  if (unread) return unread;
  return isPartial || (hasImports && overloadable.includes(rule))
    ? `a member or an operator that was not read may make it valid: ${message}`
    : testCase;
}

function ruleOf(testCase: Case): Rule | null {
  const typing = typeCheck(testCase, 'released');
  return typing.verdict === 'accept' ? null : typing.failure.rule;
}

function placesIn(source: string): (token: Token) => Place {
  return ({ offset }) => {
    const { line, start } = lineAt(source, offset);
    return [line, Buffer.byteLength(source.slice(start, offset)) + 1];
  };
}
