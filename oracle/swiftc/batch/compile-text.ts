import { outputFlags } from '../emit/program.js';
import { parseDiagnostics, type Diagnostic } from '../output/diagnostics.js';
import type { Exit } from '../process/limited-process.js';
import type { Runner } from '../process/runner.js';
import type { Compiler } from '../toolchain/compiler.js';
import { clip } from './compile-alone.js';

const verdicts: Record<Exit['end'], string> = { success: 'accept', failure: 'reject', signal: 'crash', limit: 'hang' };

export interface TextAnswer {
  version: string;
  verdict: string;
  diagnostics: Diagnostic[];
  output: string;
}

/** Type-checks any Swift text, with no reference to compare the answer with. */
export async function compileText(runner: Runner, compiler: Compiler, source: string): Promise<TextAnswer> {
  const { end, stderr } = await runner.compile(compiler, { source, flags: ['-typecheck', ...outputFlags] });
  return {
    version: compiler.version,
    verdict: verdicts[end],
    diagnostics: parseDiagnostics(stderr),
    output: clip(stderr),
  };
}
