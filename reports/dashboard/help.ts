import { fit, paint } from '../style.js';
import { keyHelp } from './keys.js';

const marks: [string, string][] = [
  ['its title', 'what fails, in which phase, and on what Swift'],
  ['its last line', 'what the compiler said, or what its program did'],
  ['*', 'it is new in the last run'],
  ['+', 'it is picked: c, i, w, d and x act on all that are'],
  ['└', 'it is a duplicate of the row above'],
  ['likely repeats', 'patfuzz guesses that it is the bug of that other row'],
  ['resembles', 'it is somewhat like that other row'],
  ['regression', 'an older compiler gets it right'],
  ['unreported', 'the catalogue has this bug, and knows of no report'],
  ['spellings', 'other small programs that the catalogue has for this bug'],
  ['verifier only', "it takes -sil-verify-all, and 'swiftc -O -c' does not crash"],
  ['hits', 'how many cases have failed in this way'],
];

/** Each key, what it does and the command that does the same; and then what the marks in a row mean. */
export function helpLines(): string[] {
  const row = (keys: string, does: string, command = ''): string =>
    `${fit(keys, 11)}${fit(does, 40)}${command}`.trimEnd();
  return [
    paint.dim(row('KEY', 'DOES', 'AS A COMMAND: patfuzz …')),
    ...keyHelp.map(([keys, does, command]) => row(paint.bold(keys), does, command)),
    '',
    paint.dim(`${fit('IN A ROW', 16)}MEANS`),
    ...marks.map(([mark, meaning]) => `${fit(paint.bold(mark), 16)}${meaning}`),
  ];
}
