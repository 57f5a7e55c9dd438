import { sortBy } from 'es-toolkit';
import { groupBy } from '../../lists.js';
import type { Role } from '../../syntax/lines.js';
import type { SourceFile } from '../emit/file.js';
import { admitsBug, parseDiagnostics, templateOf, tidyMessage, type Diagnostic } from './diagnostics.js';

export interface Remark extends Pick<Diagnostic, 'severity' | 'message'> {
  role: Role;
  /** 0 if it has none. */
  line?: number;
}

/** What a compiler did with one program. */
export interface Outcome {
  /** `invalid`: the compile says nothing of the program. `skipped`: nobody needed the answer. */
  status: 'accept' | 'reject' | 'crash' | 'hang' | 'trap' | 'invalid' | 'skipped';
  remarks: Remark[];
  /** A crash's signature, or the limit that was passed. */
  cause: string;
  /** Whether it is a crash that a compiler without assertions cannot show. */
  needsAssertions?: boolean;
  /** Of a trap: the program did not stop by itself. */
  hitLimit?: boolean;
  /** What the program printed when run. */
  printed: string;
  /** The compiler's raw output, kept only for a program that was compiled alone. */
  output: string;
  /** The compile that it came from. */
  file?: CompiledFile;
}

/** A file as it was compiled, which may hold many programs, and what the compiler printed. */
export interface CompiledFile {
  source: string;
  /** For `swiftc -frontend`. */
  flags: string[];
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

/** The outcome of a program that drew errors. One that calls itself a compiler bug is a crash. */
export function outcomeOfErrors(details: Pick<Outcome, 'remarks'> & Partial<Outcome>): Outcome {
  const errors = errorsOf(details);
  const admission = errors.find(({ message }) => admitsBug(message));
  if (admission) return outcomeOf('crash', { ...details, cause: templateOf(admission.message) });
  return outcomeOf(errors.some(({ role }) => role === 'unchecked') ? 'invalid' : 'reject', details);
}

/** Sorts a compile's errors and warnings by program. Those on shared lines go under `null`. */
export function remarksByProgram({ owners }: SourceFile, stderr: string): Map<number | null, Remark[]> {
  const remarks = parseDiagnostics(stderr).filter(({ severity }) => severity !== 'note');
  // The compiler's own order within a line can change from one process to the next.
  const located = [...groupBy(remarks, ({ line }) => line).values()]
    .flatMap((ofLine) => sortBy(ofLine, ['column']))
    .map(({ severity, message, line }) => {
      const owner = owners[line - 1];
      return {
        program: owner?.program ?? null,
        severity,
        message: tidyMessage(message),
        role: owner?.role ?? 'code',
        line,
      };
    });
  return groupBy(located, ({ program }) => program);
}
