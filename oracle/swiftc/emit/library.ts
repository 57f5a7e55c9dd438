// A program that imports a module is still one file. It is compiled twice, the first time with `-D LIBRARY`.

import { hasImports } from '../../syntax/forms/rows.js';
import type { Program } from './program.js';

const opening = '#if LIBRARY';

/** The flags that make the module of such a file. `@nonexhaustive` is for modules without library evolution. */
export function libraryFlagsOf(source: string): string[] {
  const evolution = source.includes('@nonexhaustive') ? [] : ['-enable-library-evolution'];
  return ['-D', 'LIBRARY', '-parse-as-library', '-module-name', 'Library', ...evolution];
}

/** Whether a program needs a module of its own. */
export function importsLibrary({ testCase, run }: Program): boolean {
  return hasImports(testCase) || (run !== undefined && testCase.origin === 'module');
}

/** The lines that go before and after a file's own, to give it a module with these declarations. */
export function libraryAround(decls: string[], body: string): { before: string[]; after: string[] } {
  const helpers = body.includes('fromLibrary(') ? ['public func fromLibrary<T>(_ value: T) -> T { value }'] : [];
  return { before: [opening, ...decls, ...helpers, '#else', 'import Library', ''], after: ['#endif'] };
}

/** Whether some Swift text is such a file. */
export function hasLibrary(source: string): boolean {
  return source.includes(`${opening}\n`) && source.includes('\n#else\nimport Library\n');
}
