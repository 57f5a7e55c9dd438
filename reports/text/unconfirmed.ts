import type { WholeRun } from '../../db/records.js';
import type { Store } from '../../db/store.js';
import { unconfirmedIn, type CountedUnconfirmed } from '../../db/unconfirmed.js';
import { oneLine, printable } from '../style.js';
import { count, shellCommand } from '../../fuzz/wording/words.js';

/** Names each failure that a run could not make happen again, and each error of patfuzz's own, and says where its file is. */
export function unconfirmedSentences(store: Store, run: WholeRun): string[] {
  return unconfirmedIn(store, run).map(
    (one) => `${inWords(one)}${one.file ? `. 'show ${one.id}' prints its file` : ''}`,
  );
}

/** The file that showed such a failure, as Swift that starts with what happened and how to compile it. */
export function unconfirmedFileLines(unconfirmed: CountedUnconfirmed): string[] {
  const { file } = unconfirmed;
  const head = `// ${inWords(unconfirmed)}`;
  if (!file) return [head, '// No file was kept.'];
  const linesOf = (text: string): string[] => text.trimEnd().split('\n');
  const command = `// Run: ${oneLine(shellCommand('swiftc', '-frontend', ...file.flags, 'repro.swift'))}`;
  // The output goes last, so that the lines which it names are off by just these two.
  return [
    head,
    ...(unconfirmed.kind === 'self-check' ? [] : [command]),
    ...linesOf(file.source).map(printable),
    ...linesOf(file.output).map((line) => `// ${oneLine(line)}`),
  ];
}

function inWords({ kind, message, compiler, count: times }: CountedUnconfirmed): string {
  if (kind === 'self-check') return oneLine(`Left out, for a bug in patfuzz: ${count(times, 'case')}: ${message}`);
  return oneLine(
    `Did not come again alone: ${kind}${compiler ? ` on ${compiler}` : ''}, ${count(times, 'time')}${message && `: ${message}`}`,
  );
}
