import type { Reproducer, WriteUp } from '../../db/records.js';
import { inputMark } from '../../oracle/swiftc/emit/harness.js';
import { withPlainValues } from '../../oracle/swiftc/emit/value.js';
import { crashSignature, needsAssertions } from '../../oracle/swiftc/output/crash.js';
import { parseDiagnostics, tidyMessage } from '../../oracle/swiftc/output/diagnostics.js';
import type { Exit } from '../../oracle/swiftc/process/limited-process.js';
import { isCrash } from '../findings/commands.js';
import type { OneInput } from './one-input.js';

/** What a program printed, without the marks of the harness. */
export function printedBy({ stdout }: Pick<Exit, 'stdout'>): string[] {
  return stdout
    .split('\n')
    .filter((line) => !['', inputMark, 'end', 'live 0'].includes(line))
    .map((line) => line.replace(/^returns /, ''));
}

/** What a finding does to a user, and what should happen. `right` is the same program without `-O`, if that is right. */
export function describe(
  { kind, stage, symptom, level, expected, actual }: Reproducer,
  exit: Exit,
  { oneInput, right }: { oneInput?: OneInput; right?: Exit },
): Pick<WriteUp, 'expected' | 'actual'> {
  const does = exit.end === 'success' ? prints(printedBy(exit)) : exit.end === 'limit' ? 'never ends' : 'traps';
  if (isCrash(exit)) {
    const assertion = needsAssertions(exit.stderr, stage) ? ', if it is built with assertions' : '';
    return { expected, actual: `The compiler crashes${assertion}: ${crashSignature(exit.stderr)}` };
  }
  if (right)
    return { expected: `It ${prints(printedBy(right))}, as it does unoptimised.`, actual: `Optimised, it ${does}.` };
  if (oneInput && kind === 'unsound-exhaustive') {
    const value = withPlainValues(oneInput.input);
    return {
      expected: `An error: no case matches ${value}.`,
      actual: `It compiles, and on ${value} the program ${does}.`,
    };
  }
  if (oneInput && level === 'plain' && (symptom === 'wrong-output' || symptom === 'trap'))
    return { expected: `It ${prints(printedBy({ stdout: oneInput.expected.join('\n') }))}.`, actual: `It ${does}.` };
  const error = parseDiagnostics(exit.stderr).find(({ severity }) => severity === 'error');
  if (error && kind === 'poor-diagnostic')
    return { expected, actual: `An error that does not say what is wrong: ${tidyMessage(error.message)}` };
  return { expected, actual: kind === 'crash' && error ? `An error: ${tidyMessage(error.message)}` : actual };
}

function prints(lines: string[]): string {
  return lines.length > 0 ? `prints ${lines.map((line) => `'${line}'`).join(', then ')}` : 'prints nothing';
}
