// The last step from a minimal case to a report: the plainest program that shows the bug, and the plainest command.

import type { Reproducer, Result, WriteUp } from '../../db/records.js';
import { isMereDifference } from '../../oracle/judge/claims.js';
import { isSlow } from '../../oracle/judge/divergence.js';
import { expectationOf } from '../../oracle/judge/expectation.js';
import type { Oracle, Target } from '../../oracle/judge/judge.js';
import { typeCheck } from '../../oracle/reference/checking/type-check.js';
import { findGuiltyPass } from '../../oracle/swiftc/batch/bisect.js';
import { keptOutputOf } from '../../oracle/swiftc/batch/compile-alone.js';
import { writeReproducer } from '../../oracle/swiftc/emit/file.js';
import { withoutHarnessNames } from '../../oracle/swiftc/emit/harness.js';
import { hasAid, type Program } from '../../oracle/swiftc/emit/program.js';
import type { Exit } from '../../oracle/swiftc/process/limited-process.js';
import { forFrontend } from '../../oracle/swiftc/toolchain/compiler.js';
import { caseFromJson } from '../../oracle/syntax/case-json.js';
import { hasMatch } from '../../oracle/syntax/file/parse-file.js';
import { commandAsFound, compileWith, isLevel, type Command } from '../findings/commands.js';
import { titleOf } from '../wording/title.js';
import { choosePlainest, failureInWords } from './compiling.js';
import { commandOf, compilingTest, runningTest, type Reported } from './draft-tests.js';
import { dropAids, firstDraftsOf, optionalAids, withoutMatchedVariable } from './drafts.js';

/** The Swift of a report, and all else that does not depend on its last compile. */
interface Text extends Pick<WriteUp, 'source' | 'hasMatch' | 'aids'> {
  command: Command;
  /** Says what a compile of it should do and does, if that shows the bug. */
  explain: (exit: Exit) => Promise<Pick<WriteUp, 'expected' | 'actual'> | undefined>;
}

/** Raise this when write-ups are worded better. Older ones are then made again when they are exported. */
export const edition = 2;

/** Writes a finding up, given each compiler's result on it. That takes one that shows it. */
export async function writeUp(
  { runner, targets }: Oracle,
  found: Reproducer,
  results: Pick<Result, 'compiler' | 'result'>[],
  needs?: string[],
): Promise<WriteUp | undefined> {
  const having = (wanted: Result['result']): Target[] =>
    targets.filter(({ version }) => results.some(({ compiler, result }) => compiler === version && result === wanted));
  const target = having('shows').at(-1);
  if (!target || !takesWriteUp(found)) return undefined;
  const other = isMereDifference(found) ? targets[targets.indexOf(target) - 1] : undefined;
  if (isMereDifference(found) && !other) return undefined;
  const reported = { runner, found, target, other, spared: other ? [] : having('fine') };
  const text = found.case ? await plainText(reported, found.case) : textAsFound(reported);
  if (!text) return undefined;

  const { source, explain, aids } = text;
  const command = isSlow(found) ? text.command : await choosePlainest(runner, target, found, text.command, source);
  const exit = await compileWith(runner, target, command, source, { namesFrames: !isSlow(found) });
  const words = await explain(exit);
  if (!words) return undefined;
  const output = keptOutputOf(exit);
  const isBisected = ['crash', 'wrong-code'].includes(found.kind) && !isSlow(found) && command.some(isLevel);
  const pass = isBisected && (await findGuiltyPass(runner, target, { source, flags: text.command.slice(1), output }));
  const { version: compiler, banner, flags: userFlags, runtime } = target;
  const flags = [...command, ...(command[0] === '-frontend' ? userFlags : forFrontend(userFlags))];
  return {
    ...words,
    edition,
    source,
    output,
    compiler,
    banner,
    hasMatch: text.hasMatch,
    aids,
    flags,
    title: found.known ? found.title : titleOf({ ...found, ...words, needs, writeUp: { source, flags, aids, output } }),
    ...(pass && { pass }),
    ...(command.includes('-interpret') && runtime?.isInstalled === false && { needsLibraryPath: true }),
  };
}

/** Whether there is anything to write up. A file is cut down when it is saved, so only its command can be made plainer. */
export function takesWriteUp(found: Pick<Reproducer, 'kind' | 'symptom' | 'case'>): boolean {
  const { kind, symptom } = found;
  return found.case
    ? kind !== 'self-check'
    : !['hang', 'verdicts-differ'].includes(kind) && symptom !== 'compilers-differ';
}

function textAsFound({ found }: Reported): Text {
  const { source } = found;
  const explain: Text['explain'] = async (exit) => failureInWords(found, exit);
  return { source, command: commandAsFound(found), hasMatch: hasMatch(source), aids: [], explain };
}

async function plainText(reported: Reported, json: NonNullable<Reproducer['case']>): Promise<Text | undefined> {
  const { found } = reported;
  const testCase = withoutHarnessNames(caseFromJson(json));
  // A gap in the proposal is shown by a compiler that keeps to the released rules.
  const expectation = expectationOf(
    testCase,
    typeCheck(testCase, found.kind === 'proposal-gap' ? 'released' : found.rules),
  );
  const { whole, fewer } = firstDraftsOf(found, expectation);
  const test = found.kind === 'wrong-code' ? await runningTest(reported, expectation, whole) : compilingTest(reported);
  const stillShows = async (draft: Program): Promise<boolean> =>
    (await test.shows(draft)) && (await test.spares(draft));

  async function firstShowing(drafts: Program[]): Promise<Program | undefined> {
    for (const draft of drafts) if (await stillShows(draft)) return draft;
    return undefined;
  }

  const first = await firstShowing([...fewer.slice(0, isSlow(found) ? 1 : undefined), whole]);
  if (!first) return undefined;
  const unaided = await dropAids(first, optionalAids(found, first), stillShows, isSlow(found));
  const draft = (await firstShowing(withoutMatchedVariable(unaided))) ?? unaided;
  return {
    source: writeReproducer(draft),
    command: commandOf(found, draft),
    hasMatch: hasAid(draft, 'match'),
    aids: [...(draft.plain?.aids ?? [])],
    explain: (exit) => test.explain(draft, exit),
  };
}
