import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import { scratchFolder } from './files.js';

export const entry = fileURLToPath(new URL('../../dist/bin/patfuzz.js', import.meta.url));

/** Starts the built command, in a folder of its own unless told otherwise. */
export function patfuzz(args, options = {}) {
  return execa(process.execPath, [entry, ...args], { reject: false, cwd: scratchFolder(), ...options });
}

export async function jsonOf(args, options) {
  const { stdout, stderr, exitCode } = await patfuzz([...args, '--json'], options);
  if (exitCode !== 0 && exitCode !== 1) throw new Error(`patfuzz ${args.join(' ')} failed: ${stderr}`);
  return parseLines(stdout);
}

export function parseLines(text) {
  return text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

export function jsonLines(cases) {
  return cases.map((one) => JSON.stringify(one)).join('\n');
}
