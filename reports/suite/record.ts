import { groupBy } from '../../oracle/lists.js';
import { isFallback, parseDiagnostics } from '../../oracle/swiftc/output/diagnostics.js';
import type { Jobs } from '../../oracle/swiftc/process/runner.js';
import type { Compiler } from '../../oracle/swiftc/toolchain/compiler.js';
import { expectedText } from '../export/lit.js';
import { withoutKnownBug, type TestFile } from './files.js';
import { compileFor, runTest } from './run-tests.js';
import { anyErrors } from './topics.js';

/** Fits a test to a compiler: its rejections expect that compiler's words, and it is not `XFAIL` for a bug that is gone. */
export async function recordTest(runner: Jobs, compiler: Compiler, file: TestFile): Promise<TestFile> {
  const runLine = file.runLines.find(({ checks }) => checks === 'diagnoses');
  const text = runLine
    ? withMessages(file.text, (await compileFor(runner, compiler, file, runLine)).stderr)
    : file.text;
  const recorded = { ...file, text };
  const isFixed = file.knownBug !== null && (await runTest(runner, compiler, recorded)).result === 'XPASS';
  return isFixed ? withoutKnownBug(recorded) : recorded;
}

// Only words are recorded, and never a verdict: a line that the compiler gets wrong goes on failing.
function withMessages(text: string, stderr: string): string {
  const errors = parseDiagnostics(stderr).filter(({ severity }) => severity === 'error');
  const byLine = groupBy(errors, ({ line }) => line);
  const lines = text.split('\n').map((line, index) => {
    const messages = (byLine.get(index + 1) ?? []).map(({ message }) => message);
    if (messages.length === 0 || messages.some(isFallback)) return line;
    // An expectation takes the first message that holds its text, so a shorter one could take another's.
    const longestFirst = messages.map(expectedText).sort((one, other) => other.length - one.length);
    return line.replace(anyErrors, () => longestFirst.map((words) => `expected-error {{${words}}}`).join(' '));
  });
  return lines.join('\n');
}
