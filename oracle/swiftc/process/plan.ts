import { join } from 'node:path';
import { hasLibrary } from '../emit/library.js';
import { filesOf, hasSecondFile, inputsOf } from '../emit/second-file.js';
import type { Compiler } from '../toolchain/compiler.js';
import { planLibrary } from './library.js';

/** What it takes to compile one text. */
export interface Plan {
  /** The folder to make, if it needs one, and the text of each file to write. */
  folder?: string;
  files: Map<string, string>;
  /** What is run first. */
  commands: string[][];
  /** The last arguments of the compile itself. */
  inputs: string[];
}

/** Whether a text is compiled as it is, by one command. */
export function isOneFile(source: string): boolean {
  return !hasLibrary(source) && !hasSecondFile(source);
}

/** Plans the compile of a text. `file` is a path that is free, and so is any that starts with it. */
export function planCompile(
  compiler: Compiler,
  { source, flags }: { source: string; flags: string[] },
  file: string,
): Plan {
  const files = new Map([[file, source]]);
  if (isOneFile(source)) return { files, commands: [], inputs: [file] };
  const folder = `${file}.parts`;
  if (hasLibrary(source)) {
    const library = planLibrary(compiler, source, flags, file, folder);
    return { folder, files, commands: library.commands, inputs: [...library.flags, file] };
  }
  const { other, main } = filesOf(source);
  const [otherFile, mainFile] = [join(folder, 'other.swift'), join(folder, 'main.swift')];
  const both = new Map([
    [otherFile, other],
    [mainFile, main],
  ]);
  return { folder, files: both, commands: [], inputs: inputsOf(flags, otherFile, mainFile) };
}
