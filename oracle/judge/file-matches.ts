import { pick } from 'es-toolkit';
import { mapWithPauses } from '../pace.js';
import { compileText, invocationOf, type SwiftText } from '../swiftc/batch/compile-text.js';
import { parseAstDump, type DumpedTypes, type Place } from '../swiftc/output/ast-dump.js';
import type { Case } from '../syntax/case.js';
import { branchTest, directivesIn, withBranches } from '../syntax/file/layout.js';
import { matchReaders, matchStarts, type ReadMatch } from '../syntax/file/parse-file.js';
import type { KnownTypes } from '../syntax/file/subject.js';
import { lineAt, ParseError, type Token } from '../syntax/parser/tokens.js';
import type { Oracle } from './judge.js';
import { caseOf } from './restate.js';

/** A match of a file that the reference does not judge, and why. */
export interface NotJudged {
  line: number;
  reason: string;
}

/** A match of a file, as a case. */
export interface Restated extends Pick<ReadMatch, 'unread' | 'realNames' | 'hasDefault'> {
  line: number;
  testCase: Case;
  /** Where it stands, without its bodies. */
  spans: [first: Place, last: Place][];
}

/** A file's matches: those that the reference can be sure of, as cases, and the others. */
export interface FileMatches {
  cases: Restated[];
  notJudged: NotJudged[];
}

/** Reads a file's matches, with the types that the newest compiler gives their subjects, and the branches of `#if` that it takes. */
export async function readMatches(oracle: Oracle, text: SwiftText): Promise<FileMatches> {
  try {
    if (oracle.targets.length === 0) return await sortMatches(text.source);
    const [dumps, source] = await Promise.all([dumpsOf(oracle, text), takenBranches(oracle, text)]);
    const placeOf = placesIn(source);
    const { cases, notJudged } = await sortMatches(source, {
      ofExpression: (first, last) =>
        dumps.map((dump) => dump.ofExpression(placeOf(first), placeOf(last))).find(Boolean),
      ofPattern: (keyword) => dumps.map((dump) => dump.ofPattern(placeOf(keyword))).find(Boolean),
    });
    return { cases, notJudged: [...notJudged, ...leftOut(text.source, source)] };
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return { cases: [], notJudged: [{ line: error.line, reason: error.reason }] };
  }
}

/** Sorts a file's matches by whether the reference can be sure of them. Without `known`, only written types count. */
export async function sortMatches(source: string, known?: KnownTypes): Promise<FileMatches> {
  const result: FileMatches = { cases: [], notJudged: [] };
  const placeOf = placesIn(source);
  await mapWithPauses(matchReaders(source, known), (read) => {
    const found = read();
    const [line] = placeOf(found.token);
    if ('problem' in found) return void result.notJudged.push({ line, reason: inWords(found.problem) });
    const testCase = caseOf(found, known !== undefined);
    if (typeof testCase === 'string') return void result.notJudged.push({ line, reason: testCase });
    const spans = found.spans.map(([first, last]): Restated['spans'][number] => [placeOf(first), placeOf(last)]);
    result.cases.push({ line, testCase, spans, ...pick(found, ['unread', 'realNames', 'hasDefault']) });
  });
  return result;
}

// The file may well be valid, so what the parser expected is beside the point.
function inWords({ reason }: ParseError): string {
  return reason.replace(/^expected (?!at most).*, got (.*)/, 'patfuzz cannot read it from $1 on');
}

async function dumpsOf({ runner, targets }: Oracle, text: SwiftText): Promise<DumpedTypes[]> {
  const dumps: DumpedTypes[] = [];
  for (const target of targets.toReversed()) {
    const { end, stdout, stderr } = await runner.compile(target, {
      ...invocationOf(text, ['-dump-ast']),
      mostOutput: { stdout: 400e6, stderr: 400e6 },
    });
    // Which stream gets the dump depends on the version.
    dumps.push(parseAstDump(`${stdout}\n${stderr}`));
    if (end === 'success' || end === 'failure') break;
  }
  return dumps;
}

async function takenBranches({ runner, targets }: Oracle, text: SwiftText): Promise<string> {
  const { source } = text;
  const directives = directivesIn(source);
  const newest = targets.at(-1);
  if (directives.length === 0 || !newest) return source;
  const test = { source: branchTest(source, directives), flags: text.flags };
  const { verdict, diagnostics } = await compileText(runner, newest, test, 'typecheck');
  const taken = new Set(diagnostics.map(({ message }) => message));
  return verdict === 'accept' ? withBranches(source, directives, (index) => taken.has(`branch ${index}`)) : source;
}

function leftOut(whole: string, taken: string): NotJudged[] {
  if (whole === taken) return [];
  const lines = taken.split('\n');
  const all = matchStarts(whole).map(({ offset }) => lineAt(whole, offset).line);
  return all.filter((line) => !lines[line - 1]?.trim()).map((line) => ({ line, reason: "an '#if' leaves it out" }));
}

function placesIn(source: string): (token: Token) => Place {
  return ({ offset }) => {
    const { line, start } = lineAt(source, offset);
    return [line, Buffer.byteLength(source.slice(start, offset)) + 1];
  };
}
