import { uniqBy, zip } from 'es-toolkit';
import type { Jobs } from '../../oracle/swiftc/process/runner.js';
import { crashSignature } from '../../oracle/swiftc/output/crash.js';
import { isFallback, parseDiagnostics } from '../../oracle/swiftc/output/diagnostics.js';
import type { Exit } from '../../oracle/swiftc/process/limited-process.js';
import type { Compiler } from '../../oracle/swiftc/toolchain/compiler.js';
import { compileAsLit } from '../export/lit.js';
import type { TestFile } from './files.js';
import type { RunLine } from './topics.js';

export interface TestResult {
  /** In lit's words. `XFAIL` is a known bug that is still there, and `XPASS` one that is gone. */
  result: 'PASS' | 'FAIL' | 'XFAIL' | 'XPASS';
  problems: string[];
}

/** A file holds over a hundred matches, and the time limit is for one. */
const extraMilliseconds = 120_000;

/** Runs a test's `RUN` lines on a compiler, up to the first that fails. */
export async function runTest(runner: Jobs, compiler: Compiler, file: TestFile): Promise<TestResult> {
  for (const runLine of file.runLines) {
    const problems = problemsIn(await compileFor(runner, compiler, file, runLine), runLine, file);
    if (problems.length > 0) return { result: file.knownBug ? 'XFAIL' : 'FAIL', problems };
  }
  return { result: file.knownBug ? 'XPASS' : 'PASS', problems: [] };
}

/** Compiles a test as one of its `RUN` lines says. */
export function compileFor(runner: Jobs, compiler: Compiler, { text }: TestFile, { flags }: RunLine): Promise<Exit> {
  return compileAsLit(runner, compiler, { source: text, flags, extraMilliseconds });
}

function problemsIn({ end, stdout, stderr }: Exit, { checks }: RunLine, { prints }: TestFile): string[] {
  switch (end) {
    case 'limit':
      return ['it did not end within the limits'];
    case 'signal':
      return [`it crashed: ${crashSignature(stderr)}`];
    case 'failure': {
      const errors = parseDiagnostics(stderr).filter(({ severity, line }) => severity === 'error' && line > 0);
      if (errors.length === 0) return [`it failed: ${stderr.trim()}`];
      const wrong = checks === 'diagnoses' ? errors.filter(({ message }) => isFallback(message)) : errors;
      return uniqBy(wrong, ({ line }) => line).map(({ line, message }) => `line ${line}: ${message}`);
    }
    case 'success':
      if (checks !== 'output') return checks === 'diagnoses' ? ['it compiled'] : [];
      return zip(prints, stdout.trimEnd().split('\n')).flatMap(([expected, actual], index) =>
        expected === actual ? [] : `call ${index + 1}: expected '${expected ?? ''}', got '${actual ?? ''}'`,
      );
  }
}
