// Judging a plain Swift file that brings its own answer, since the reference has none for it.

import { isEqual, uniq } from 'es-toolkit';
import type { Behaviour, KnownFailure, Result } from '../../db/records.js';
import { canShow, type Target } from '../../oracle/judge/judge.js';
import { crashSignature } from '../../oracle/swiftc/output/crash.js';
import {
  admitsBug,
  callsDead,
  demandsCases,
  isFallback,
  parseDiagnostics,
  templateOf,
  tidyMessage,
} from '../../oracle/swiftc/output/diagnostics.js';
import { machineFaultOf } from '../../oracle/swiftc/output/machine-fault.js';
import type { Exit } from '../../oracle/swiftc/process/limited-process.js';
import type { Jobs } from '../../oracle/swiftc/process/runner.js';
import { triesToClear } from '../tuning.js';
import { compileWith, isCrash } from './commands.js';

/** Such a file, with its Swift. */
export type KnownFile = KnownFailure & { source: string };

/** What one compiler does with such a file. */
export interface Attempt extends Result {
  behaviour: Behaviour;
  exit: Exit;
}

/** Compiles a file with its command, and says whether it fails in a way that it is known to. */
export async function attempt(runner: Jobs, target: Target, known: KnownFile): Promise<Attempt> {
  for (let tries = 1; ; tries++) {
    const exit = await compileWith(runner, target, known.command, known.source);
    const behaviour = behaviourOf(exit, known);
    const result = machineFaultOf(exit) ? 'unknown' : resultOf(behaviour, known, target);
    if (result !== 'fine' || !known.isFlaky || tries === triesToClear.flaky)
      return { compiler: target.version, result, behaviour, exit };
  }
}

/** The ways in which a file is known to fail, on the oldest version first. */
export function failuresOf({ seen }: Pick<KnownFailure, 'seen'>): Behaviour[] {
  return Object.values(seen).filter((one) => typeof one !== 'string');
}

function resultOf(behaviour: Behaviour, known: KnownFailure, target: Target): Result['result'] {
  if (failuresOf(known).some((failure) => isEqual(failure, behaviour))) return 'shows';
  if (!isRight(behaviour, known)) return 'other';
  return canShow(target, known) ? 'fine' : 'unknown';
}

function isRight({ end, text }: Behaviour, known: KnownFailure): boolean {
  switch (known.should) {
    case 'compile':
      return end === 'success' && text === '';
    case 'be rejected':
      return end === 'error' && !(known.kind === 'poor-diagnostic' && text.split('\n').every(isFallback));
    case 'not crash':
      return end === 'success' || end === 'error';
    case 'run':
      // If the wrong output is known and the right one is not, a third may be either.
      if (known.prints === undefined) return end === 'success' && failuresOf(known).every((one) => one.end !== end);
      return end === 'success' && text === known.prints;
  }
}

function behaviourOf(exit: Exit, { kind, should }: KnownFailure): Behaviour {
  if (exit.end === 'limit') return { end: 'limit', text: '' };
  if (isCrash(exit)) return { end: 'crash', text: crashSignature(exit.stderr) };
  if (exit.end === 'signal') return { end: 'trap', text: '' };
  const messagesOf = (wanted: string): string[] => {
    const own = parseDiagnostics(exit.stderr).filter(({ severity }) => severity === wanted);
    return uniq(own.map(({ message }) => templateOf(tidyMessage(message)))).sort();
  };
  if (exit.end === 'failure') {
    const admission = messagesOf('error').find(admitsBug);
    // The driver's own errors name no file.
    const errors = messagesOf('error').join('\n') || (/error: (.*)/.exec(exit.stderr)?.[1] ?? exit.cause);
    return admission ? { end: 'crash', text: admission } : { end: 'error', text: errors };
  }
  if (should === 'run') return { end: 'success', text: exit.stdout };
  const isWrong = kind === 'false-redundant' ? callsDead : kind === 'false-missing-case' ? demandsCases : () => false;
  return { end: 'success', text: messagesOf('warning').filter(isWrong).join('\n') };
}
