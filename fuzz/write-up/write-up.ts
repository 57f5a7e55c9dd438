// The last step from a minimal case to a report. The search never takes it: it is taken once, when a finding is first exported.

import { getEvidence, replaceEvidence } from '../../db/findings.js';
import type { Reproducer, WriteUp } from '../../db/records.js';
import type { Store } from '../../db/store.js';
import { isAboutLifetimes } from '../../oracle/judge/divergence.js';
import type { Oracle, Target } from '../../oracle/judge/judge.js';
import { clip } from '../../oracle/swiftc/batch/compile-alone.js';
import type { Exit } from '../../oracle/swiftc/process/limited-process.js';
import type { Jobs } from '../../oracle/swiftc/process/runner.js';
import { forFrontend } from '../../oracle/swiftc/toolchain/compiler.js';
import { oracleFor, sight } from '../findings/sightings.js';
import { hasMatch, titleOf } from '../findings/title.js';
import { reduceText, type Edits } from '../shrink/text.js';
import {
  commandAsFound,
  compileWith,
  isCrash,
  isLevel,
  plainCommands,
  symptomOf,
  type Command,
} from '../findings/commands.js';
import { innerCuts, statementCuts } from './cuts.js';
import { describe, printedBy } from './effect.js';
import { harnessEdits } from './harness.js';
import { layOut } from './layout.js';
import { findOneInput } from './one-input.js';

/** One thing that must stay true of a reproducer while it is edited. */
type Check = (source: string) => Promise<boolean>;

const mostMilliseconds = 5 * 60_000;

/** Writes a finding up, and stores that. Returns whether it has a write-up now, which takes a compiler that shows it. */
export async function ensureWriteUp(oracle: Oracle, store: Store, id: string): Promise<boolean> {
  const { reproducer } = getEvidence(store, id);
  const made = reproducer.writeUp ?? (await writeUp(oracle, reproducer));
  if (made && !reproducer.writeUp)
    store.cache(() => {
      const current = getEvidence(store, id);
      // A run may have put a smaller reproducer in its place meanwhile.
      if (current.reproducer.source === reproducer.source)
        replaceEvidence(store, { ...current, reproducer: { ...current.reproducer, writeUp: made } });
    });
  return made !== undefined;
}

/** Whether there is anything to write up. A hang would cost a time limit for each edit, and a difference has no one compiler. */
export function takesWriteUp({ kind, symptom }: Pick<Reproducer, 'kind' | 'symptom'>): boolean {
  return !['hang', 'self-check', 'verdicts-differ'].includes(kind) && symptom !== 'compilers-differ';
}

async function writeUp(given: Oracle, reproducer: Reproducer): Promise<WriteUp | undefined> {
  if (!takesWriteUp(reproducer)) return undefined;
  const { runner, targets } = oracleFor(given, reproducer);
  const results = (await sight(given, reproducer, null)).map(({ result }) => result);
  const target = targets[results.lastIndexOf('shows')];
  if (!target) return undefined;

  const oneInput = await findOneInput(runner, target, reproducer);
  const [draft, found] = [oneInput?.source ?? reproducer.source, oneInput?.command ?? commandAsFound(reproducer)];
  const command = await choosePlainest(runner, target, reproducer, found, draft);
  const needsOnlyO = reproducer.level === 'optimized' && reproducer.symptom !== 'never-ends';
  const unoptimized = found.filter((flag) => !isLevel(flag));
  const checks = needsOnlyO
    ? [levelsDiffer(runner, target, found, unoptimized, isAboutLifetimes(reproducer))]
    : await Promise.all(
        [...new Set([found, command])].map((one) => staysAlike(runner, target, one, draft, reproducer)),
      );
  // A compiler that gets it right must go on doing so, or a regression would be cut down to an old bug.
  for (const spared of reproducer.kind === 'wrong-code' ? [] : targets.filter((_, index) => results[index] === 'fine'))
    checks.push(await staysAlike(runner, spared, found, draft, reproducer));
  const stillShows: Check = async (text) => {
    for (const check of checks) if (!(await check(text))) return false;
    return true;
  };

  const deadline = performance.now() + mostMilliseconds;
  const reduced = await reduceText(draft, editsFor(reproducer, needsOnlyO), stillShows, runner.limits.jobs, deadline);
  const source = reproducer.case && (await stillShows(layOut(reduced))) ? layOut(reduced) : reduced;
  const exit = await compileWith(runner, target, command, source, { namesFrames: true, extraMilliseconds: 60_000 });
  const right = needsOnlyO ? await compileWith(runner, target, unoptimized, source) : undefined;
  const output = clip([exit.stdout, exit.stderr].filter(Boolean).join('\n'));
  const { version: compiler, banner, flags: userFlags } = target;
  return {
    ...{ source, output, compiler, banner, hasMatch: hasMatch(source) },
    flags: [...command, ...(command[0] === '-frontend' ? userFlags : forFrontend(userFlags))],
    title: reproducer.case ? titleOf({ ...reproducer, source, output }) : reproducer.title,
    ...describe(reproducer, exit, { oneInput, right }),
  };
}

// A verifier only stops the compiler sooner. If it crashes without one too, in whatever way, that is what a user meets.
async function choosePlainest(
  runner: Jobs,
  target: Target,
  reproducer: Reproducer,
  found: Command,
  source: string,
): Promise<Command> {
  if (found.includes('-interpret') && reproducer.kind !== 'crash') return found;
  const symptom = symptomOf(await compileWith(runner, target, found, source));
  for (const command of plainCommands(reproducer)) {
    const exit = await compileWith(runner, target, command, source);
    const isLaterCrash = reproducer.stage === 'optimize' && command.some(isLevel) && isCrash(exit);
    if (symptomOf(exit) === symptom || isLaterCrash) return command;
  }
  return found;
}

async function staysAlike(
  runner: Jobs,
  target: Target,
  command: Command,
  draft: string,
  { kind }: Reproducer,
): Promise<Check> {
  const observe = async (source: string): Promise<string> => {
    const exit = await compileWith(runner, target, command, source);
    return [symptomOf(exit, kind), ...(kind === 'crash' ? [] : printedBy(exit))].join('\n');
  };
  const first = await observe(draft);
  return async (source) => (await observe(source)) === first;
}

// Safe Swift must do the same at both levels, so no reference is needed, and any edit may be tried. The optimiser may
// destroy an instance earlier, so where the bug is about that, only the number of each line counts.
function levelsDiffer(
  runner: Jobs,
  target: Target,
  optimized: Command,
  unoptimized: Command,
  inAnyOrder: boolean,
): Check {
  const run = (command: Command, source: string): Promise<Exit> => compileWith(runner, target, command, source);
  const textOf = ({ stdout }: Exit): string => (inAnyOrder ? stdout.split('\n').sort().join() : stdout);
  return async (source) => {
    // Only a call that the optimiser cannot see into keeps it from reading the count too early.
    if (inAnyOrder && /\bLive\./.test(source) && !source.includes('@_optimize(none) func countLive')) return false;
    const right = await run(unoptimized, source);
    if (right.end !== 'success') return false;
    const wrong = await run(optimized, source);
    return wrong.end === 'success' ? textOf(wrong) !== textOf(right) : wrong.end === 'signal' && !isCrash(wrong);
  };
}

// Where the finding rests on the reference's word, such as that a pattern is invalid, only the harness may go.
function editsFor({ kind, verdict, stage, case: json }: Reproducer, needsOnlyO: boolean): Edits {
  if (!json) return () => [];
  const isValid = verdict === 'accept';
  const mayCutAll = needsOnlyO || (isValid && kind === 'crash' && stage !== 'typecheck');
  const mayCutStatements = mayCutAll || (isValid && (kind === 'crash' || kind === 'rejects-valid'));
  const isRun = stage === 'run' || kind === 'unsound-exhaustive';
  const all = [
    harnessEdits(isRun, mayCutAll || (!isRun && isValid)),
    ...(mayCutStatements ? [statementCuts] : []),
    ...(mayCutAll ? [innerCuts] : []),
  ];
  return (source) => all.flatMap((edits) => edits(source).map(layOut));
}
