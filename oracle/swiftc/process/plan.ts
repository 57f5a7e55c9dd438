import { escapeRegExp } from 'es-toolkit';
import { filesOf, inputsOf, type FilePart } from '../../syntax/several-files.js';
import { hasLibrary } from '../emit/library.js';
import type { Compiler } from '../toolchain/compiler.js';
import { planLibrary } from './library.js';

/** What it takes to compile one text. */
export interface Plan {
  /** The folder to make, if it needs one, and the text of each file to write. */
  folder?: string;
  files: [path: string, text: string][];
  /** What is run first. */
  commands: string[][];
  /** The last arguments of the compile itself. */
  inputs: string[];
  /** Rewrites output, so that it speaks of the whole text and its lines. */
  asOfWhole?: (output: string) => string;
}

/** Whether a text is compiled as it is, by one command. */
export function isOneFile(source: string): boolean {
  return !hasLibrary(source) && filesOf(source).length === 0;
}

/** Plans the compile of a text. `file` is a path that is free, and so is any that starts with it. */
export function planCompile(
  compiler: Compiler,
  { source, flags }: { source: string; flags: string[] },
  file: string,
): Plan {
  const folder = `${file}.parts`;
  const parts = filesOf(source);
  if (parts.length > 0) {
    const files = parts.map(({ name, text }): [string, string] => [`${folder}/${name}`, text]);
    const asOfWhole = (output: string): string => withLinesOfWhole(output, parts, folder, file);
    return { folder, files, commands: [], inputs: inputsOf(parts, flags, folder), asOfWhole };
  }
  if (!hasLibrary(source)) return { files: [[file, source]], commands: [], inputs: [file] };
  const library = planLibrary(compiler, source, flags, file, folder);
  return { folder, files: [[file, source]], commands: library.commands, inputs: [...library.flags, file] };
}

// A place is `a.swift:3`, and a range is `a.swift:3:1 - line:4:1`.
function withLinesOfWhole(output: string, parts: FilePart[], folder: string, whole: string): string {
  const starts = new Map(parts.map(({ name, linesBefore }) => [name, linesBefore]));
  const places = new RegExp(`${escapeRegExp(folder)}/([\\w.+-]+\\.swift)(?::(\\d+)(?:(:\\d+ - line:)(\\d+))?)?`, 'g');
  return output.replace(places, (_, name: string, first?: string, between?: string, last?: string) => {
    const inWhole = (line?: string): number => Number(line) + (starts.get(name) ?? 0);
    return `${whole}${first ? `:${inWhole(first)}` : ''}${between ? between + inWhole(last) : ''}`;
  });
}
