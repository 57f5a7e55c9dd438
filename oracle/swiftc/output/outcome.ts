import { groupBy } from '../../lists.js';
import type { Role } from '../../syntax/lines.js';
import type { SourceFile } from '../emit/file.js';
import { parseDiagnostics, tidyMessage, type Diagnostic } from './diagnostics.js';

export interface Remark extends Pick<Diagnostic, 'severity' | 'message'> {
  role: Role;
}

/** What a compiler did with one program. */
export interface Outcome {
  /** `invalid`: the code around the match did not compile. `skipped`: nobody needed the answer. */
  status: 'accept' | 'reject' | 'crash' | 'hang' | 'trap' | 'invalid' | 'skipped';
  remarks: Remark[];
  /** A crash's signature, or the limit that was passed. */
  cause: string;
  /** What the program printed when run. */
  printed: string;
  /** The compiler's raw output, kept only for a program that was compiled alone. */
  output: string;
}

/** An outcome with a status, and with nothing else unless it is given. */
export function outcomeOf(status: Outcome['status'], details: Partial<Outcome> = {}): Outcome {
  return { status, remarks: [], cause: '', printed: '', output: '', ...details };
}

/** The errors among an outcome's remarks. */
export function errorsOf({ remarks }: Pick<Outcome, 'remarks'>): Remark[] {
  return remarks.filter(({ severity }) => severity === 'error');
}

/** Sorts a compile's errors and warnings by program. Those on shared lines go under `null`. */
export function remarksByProgram({ owners }: SourceFile, stderr: string): Map<number | null, Remark[]> {
  const located = parseDiagnostics(stderr)
    .filter(({ severity }) => severity !== 'note')
    .map(({ severity, message, line }) => {
      const owner = owners[line - 1];
      return { program: owner?.program ?? null, severity, message: tidyMessage(message), role: owner?.role ?? 'frame' };
    });
  return groupBy(located, ({ program }) => program);
}
