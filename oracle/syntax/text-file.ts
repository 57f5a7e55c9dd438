import { closeSync, openSync, readSync } from 'node:fs';
import { codeOf, messageOf, UserError } from '../errors.js';
import { limits } from './limits.js';

const readProblems: Record<string, string> = {
  ENOENT: 'no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
};

/** Reads a text file in any encoding that `decodeText` knows. A failure names the file and the cause. */
export function readText(path: string): string {
  const chunks: Buffer[] = [];
  try {
    const file = openSync(path, 'r');
    for (let size = 1, total = 0; size > 0 && total <= limits.fileBytes; total += size) {
      const chunk = Buffer.allocUnsafe(1 << 16);
      size = readSync(file, chunk);
      chunks.push(chunk.subarray(0, size));
    }
    closeSync(file);
  } catch (error) {
    throw new UserError(`Cannot read ${path}: ${readProblems[codeOf(error)] ?? messageOf(error)}.`);
  }
  return decodeText(Buffer.concat(chunks), path);
}

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark, and makes every line end in `\n`. */
export function decodeText(bytes: Uint8Array, name: string): string {
  if (bytes.length > limits.fileBytes)
    throw new UserError(`${name} is larger than the limit of ${limits.fileBytes / 1e6} MB.`);
  const encoding = encodingOf(bytes);
  const tidy = (text: string): string => text.replace(/\r\n?/g, '\n');
  try {
    return tidy(new TextDecoder(encoding, { fatal: true }).decode(bytes));
  } catch {
    const line =
      tidy(new TextDecoder(encoding).decode(bytes))
        .split('\n')
        .findIndex((text) => text.includes('\uFFFD')) + 1;
    throw new UserError(`${name}, line ${line}: the text is neither UTF-8 nor UTF-16. Save it as UTF-8.`);
  }
}

type JsonLine<T> = { value: T; number: number } | { problem: string };

/** Each line's value, or what is wrong with it. Blank lines are passed over. */
export function parseJsonLines<T>(text: string, convert: (json: unknown) => T): JsonLine<T>[] {
  return text.split('\n').flatMap((raw, index): JsonLine<T>[] => {
    // Files that were joined have a byte-order mark inside; `trim` takes that too.
    const line = raw.trim();
    if (line === '') return [];
    try {
      return [{ value: convert(JSON.parse(line)), number: index + 1 }];
    } catch (error) {
      if (!(error instanceof UserError) && !(error instanceof SyntaxError)) throw error;
      return [{ problem: `line ${index + 1}: ${error instanceof SyntaxError ? 'not JSON: ' : ''}${error.message}` }];
    }
  });
}

/** The encoding of some text. Swift and JSON start with an ASCII character, so without a mark a zero byte gives UTF-16 away. */
export function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}
