import type { Finding } from '../../fuzz/list/list.js';
import { oneLine } from '../style.js';
import { caveatsOf, list } from '../../fuzz/wording/words.js';
import { asFiled, compileCommand, unreducedWarning } from './filed.js';

/** A standalone reproducer, whose header says how to run it. */
export function swiftExport(finding: Finding, fileName: string): string {
  const { compilers } = finding;
  const { title, expected, actual, source } = asFiled(finding);
  const header = [
    `${title} (patfuzz ${finding.id}${compilers.length > 0 ? `, Swift ${list(compilers)}` : ''})`,
    unreducedWarning(finding),
    `Expected: ${expected}`,
    `Actual: ${actual}`,
    ...caveatsOf(finding),
    `Run: ${compileCommand(finding, fileName)}`,
  ];
  return `${comment(header.filter(Boolean))}\n${source}`;
}

/** Lines as Swift comments. A line break in one cannot end its comment. */
export function comment(lines: string[]): string {
  return lines.map((line) => `// ${oneLine(line)}\n`).join('');
}
