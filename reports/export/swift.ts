import type { Finding } from '../../fuzz/list/list.js';
import { hasLibrary, libraryFlags } from '../../oracle/swiftc/emit/library.js';
import { isForMacOS } from '../../oracle/swiftc/toolchain/compiler.js';
import { oneLine } from '../style.js';
import { list, shellCommand } from '../words.js';

/** A standalone reproducer, whose header says how to run it. */
export function swiftExport(finding: Finding, fileName: string): string {
  const { title, compilers, reproducer } = finding;
  const header = [
    `${title} (patfuzz ${finding.id}${compilers.length > 0 ? `, Swift ${list(compilers)}` : ''})`,
    `Expected: ${reproducer.expected}`,
    `Actual: ${reproducer.actual}`,
    `Run: ${compileCommand(finding, fileName)}`,
  ];
  return `${comment(header)}\n${reproducer.source}`;
}

/** The shell command that shows a finding, if its reproducer is saved under this name. */
export function compileCommand({ reproducer }: Finding, fileName: string): string {
  const sdk = isForMacOS(reproducer.banner) ? ' -sdk "$(xcrun --show-sdk-path)"' : '';
  const file = fileName.startsWith('-') ? `./${fileName}` : fileName;
  const compile = (...more: string[]): string =>
    `swiftc -frontend${sdk} ${shellCommand(...reproducer.flags, ...more, file)}`;
  if (!hasLibrary(reproducer.source)) return compile();
  const isRun = reproducer.stage === 'run';
  const outputs = isRun ? ['-emit-library', ...reproducer.flags.filter((flag) => /^-O/.test(flag))] : [];
  const library = shellCommand('swiftc', '-emit-module', ...outputs, ...libraryFlags, file);
  return `${library} && ${compile('-I', '.', ...(isRun ? ['-L', '.', '-lLibrary'] : []))}`;
}

/** Lines as Swift comments. A line break in one cannot end its comment. */
export function comment(lines: string[]): string {
  return lines.map((line) => `// ${oneLine(line)}\n`).join('');
}
