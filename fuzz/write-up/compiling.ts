// Whether a compile shows a finding, under which command, and how to say so.

import type { Reproducer, WriteUp } from '../../db/records.js';
import type { Target } from '../../oracle/judge/judge.js';
import { crashInWords, needsAssertions } from '../../oracle/swiftc/output/crash.js';
import { admitsBug, parseDiagnostics, tidyMessage } from '../../oracle/swiftc/output/diagnostics.js';
import type { Exit } from '../../oracle/swiftc/process/limited-process.js';
import type { Jobs } from '../../oracle/swiftc/process/runner.js';
import { compileWith, isCrash, isLevel, plainCommands, symptomOf, type Command } from '../findings/commands.js';

/** Whether a compile fails to the degree that a finding says. */
export function isAsFound(exit: Exit, { kind, message }: Reproducer): boolean {
  if (kind === 'crash') return admitsBug(message) ? exit.end === 'failure' : isCrash(exit);
  return ['rejects-valid', 'poor-diagnostic', 'proposal-gap'].includes(kind) ? exit.end === 'failure' : !isCrash(exit);
}

/** The plainest command that shows what `found` does. */
export async function choosePlainest(
  runner: Jobs,
  target: Target,
  reproducer: Reproducer,
  found: Command,
  source: string,
): Promise<Command> {
  if (found.includes('-interpret') && reproducer.kind !== 'crash') return found;
  const symptom = symptomOf(await compileWith(runner, target, found, source, { mayFork: true }));
  for (const command of plainCommands(reproducer)) {
    const exit = await compileWith(runner, target, command, source);
    // A verifier only stops the compiler sooner. If it crashes without one too, in whatever way, that is what a user meets.
    const isLaterCrash = reproducer.stage === 'optimize' && command.some(isLevel) && isCrash(exit);
    if (symptomOf(exit) === symptom || isLaterCrash) return command;
  }
  return found;
}

/** What a compile should do, and what it does. Undefined if a crash has not come again. */
export function failureInWords(found: Reproducer, exit: Exit): Pick<WriteUp, 'expected' | 'actual'> | undefined {
  const { kind, stage, expected, actual } = found;
  if (kind === 'crash' && isCrash(exit)) {
    const assertion = needsAssertions(exit.stderr, stage) ? ', if it is built with assertions' : '';
    return { expected, actual: `The compiler crashes${assertion}: ${crashInWords(exit.stderr)}` };
  }
  const error = parseDiagnostics(exit.stderr).find(({ severity }) => severity === 'error');
  if (error && kind === 'poor-diagnostic')
    return { expected, actual: `An error that does not say what is wrong: ${tidyMessage(error.message)}` };
  if (kind === 'crash') return error && { expected, actual: `An error: ${tidyMessage(error.message)}` };
  return { expected, actual };
}
