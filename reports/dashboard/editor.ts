import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execaSync } from 'execa';
import { UserError } from '../../oracle/errors.js';
import { makeScratchFolder, removeFolder } from '../../oracle/swiftc/process/scratch.js';
import { readText } from '../../oracle/syntax/text-file.js';

/** Opens text in the user's editor. It blocks, so that no key meant for the editor is read here. */
export function editText(text: string): string {
  const editor = process.env.VISUAL || process.env.EDITOR || 'vi';
  const folder = makeScratchFolder();
  try {
    const file = join(folder, 'repro.swift');
    writeFileSync(file, text);
    // As for git, the variable is a shell command, such as `code --wait`.
    const { failed, exitCode } = execaSync('/bin/sh', ['-c', `${editor} "$1"`, 'sh', file], {
      stdio: 'inherit',
      reject: false,
    });
    if (failed) throw new UserError(`The editor '${editor}' ended with status ${exitCode}. EDITOR names another.`);
    return readText(file);
  } finally {
    removeFolder(folder);
  }
}
