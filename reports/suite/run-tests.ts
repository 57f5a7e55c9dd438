import { uniqBy, zip } from 'es-toolkit';
import type { Jobs } from '../../oracle/swiftc/process/runner.js';
import { crashSignature } from '../../oracle/swiftc/output/crash.js';
import { parseDiagnostics } from '../../oracle/swiftc/output/diagnostics.js';
import type { Exit } from '../../oracle/swiftc/process/limited-process.js';
import type { Compiler } from '../../oracle/swiftc/toolchain/compiler.js';
import type { TestFile } from './files.js';

export interface TestResult {
  /** In lit's words. `XFAIL` is a known bug that is still there, and `XPASS` one that is gone. */
  result: 'PASS' | 'FAIL' | 'XFAIL' | 'XPASS';
  problems: string[];
}

/** A file holds over a hundred matches, and the time limit is for one. */
const extraMilliseconds = 120_000;

/** Any other flag that is not on the `RUN` line could make a test pass here, and fail under lit. */
const readableOutput = ['-diagnostic-style', 'llvm'];

/** Runs a test's `RUN` lines on a compiler, up to the first that fails. */
export async function runTest(runner: Jobs, compiler: Compiler, file: TestFile): Promise<TestResult> {
  for (const flags of file.commands) {
    const invocation = { source: file.text, flags: [...flags, ...readableOutput], extraMilliseconds };
    const problems = problemsIn(await runner.compile(compiler, invocation), file);
    if (problems.length > 0) return { result: file.knownBug ? 'XFAIL' : 'FAIL', problems };
  }
  return { result: file.knownBug ? 'XPASS' : 'PASS', problems: [] };
}

function problemsIn({ end, stdout, stderr }: Exit, { prints }: TestFile): string[] {
  switch (end) {
    case 'limit':
      return ['it did not end within the limits'];
    case 'signal':
      return [`it crashed: ${crashSignature(stderr)}`];
    case 'failure': {
      const errors = parseDiagnostics(stderr).filter(({ severity }) => severity === 'error');
      const placed = errors.filter(({ line }) => line > 0);
      const lines = uniqBy(placed, ({ line }) => line).map(({ line, message }) => `line ${line}: ${message}`);
      return lines.length > 0 ? lines : [`it failed: ${stderr.trim()}`];
    }
    case 'success':
      return zip(prints ?? [], prints ? stdout.trimEnd().split('\n') : []).flatMap(([expected, actual], index) =>
        expected === actual ? [] : `call ${index + 1}: expected '${expected ?? ''}', got '${actual ?? ''}'`,
      );
  }
}
