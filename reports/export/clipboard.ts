import { execa } from 'execa';
import { UserError } from '../../oracle/errors.js';

const programs = [['pbcopy'], ['wl-copy'], ['xclip', '-selection', 'clipboard']] as const;

/** Copies with the desktop's own program or, as over SSH, by asking the terminal. Returns what to tell the user. */
export async function copyToClipboard(text: string): Promise<string> {
  for (const [program, ...args] of programs) {
    const { failed } = await execa(program, args, {
      input: text,
      stdout: 'ignore',
      stderr: 'ignore',
      reject: false,
      timeout: 2000,
    });
    if (!failed) return 'Copied to the clipboard.';
  }
  if (!process.stderr.isTTY)
    throw new UserError('There is no clipboard here: expected a terminal, pbcopy, wl-copy or xclip.');
  process.stderr.write(`\x1b]52;c;${Buffer.from(text).toString('base64')}\x07`);
  return "Sent to the terminal's clipboard (OSC 52).";
}
