import { readdirSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { execa } from 'execa';
import which from 'which';
import { makeScratchFolder, removeFolder } from '../../oracle/swiftc/process/scratch.js';

/** LLVM's FileCheck: the one that FILECHECK names, or one beside a compiler, on PATH, or where Debian puts it. */
export function findFileCheck(compilers: string[] = []): string | null {
  const path = [...compilers.map(dirname), process.env.PATH ?? '', ...debianFolders()].join(delimiter);
  return which.sync(process.env.FILECHECK || 'FileCheck', { path, nothrow: true });
}

/** Whether FileCheck finds a test's `CHECK` lines in some output. */
export async function passesFileCheck(fileCheck: string, test: string, output: string): Promise<boolean> {
  const folder = makeScratchFolder();
  try {
    const file = join(folder, 'test.swift');
    writeFileSync(file, test);
    return !(await execa(fileCheck, [file, '--allow-empty'], { input: output, reject: false, timeout: 30_000 })).failed;
  } finally {
    removeFolder(folder);
  }
}

/** The lines that make FileCheck expect exactly this output. It gives `[[` and `{{` a meaning unless it is told not to. */
export function checksFor(output: string): string[] {
  const lines = output.trim() === '' ? [] : output.trim().split('\n');
  const checks = lines.map((line, index) =>
    line.trim() === ''
      ? 'CHECK-EMPTY:'
      : `CHECK${index > 0 ? '-NEXT' : ''}${/\[\[|\{\{/.test(line) ? '{LITERAL}' : ''}: ${line}`,
  );
  return [...checks, 'CHECK-NOT: {{.}}'];
}

function debianFolders(): string[] {
  try {
    return readdirSync('/usr/lib').flatMap((name) => (/^llvm-\d+$/.test(name) ? `/usr/lib/${name}/bin` : []));
  } catch {
    return [];
  }
}
