import type { Behaviour, KnownFailure } from '../../db/records.js';
import { fatalInWords } from '../../oracle/judge/divergence.js';
import { printsInWords } from '../write-up/running.js';

/** What should happen to an entry's file, as a sentence. */
export function expectedInWords({ kind, should, prints }: KnownFailure): string {
  const sentences = {
    compile: 'It compiles.',
    'be rejected': kind === 'poor-diagnostic' ? 'An error that says what is wrong.' : 'An error.',
    'not crash': 'It compiles or draws an error.',
    run: prints === undefined ? 'It runs to its end, and does what its code says.' : `It ${printed(prints)}.`,
  };
  return sentences[should];
}

/** What does happen to it, as a sentence. */
export function actualInWords({ should }: KnownFailure, { end, text }: Behaviour): string {
  const [message] = text.split('\n');
  const compiled = message ? `A warning: ${message}` : 'It compiles.';
  const sentences = {
    success: should === 'run' ? `It ${printed(text)}.` : compiled,
    error: `An error: ${message}`,
    crash: fatalInWords('crash', text),
    trap: 'It compiles, and the program traps.',
    limit: should === 'run' ? 'The program never ends.' : 'The compiler passes its limit on time or memory.',
  };
  return sentences[end];
}

function printed(output: string): string {
  return printsInWords(output.split('\n').filter(Boolean));
}
