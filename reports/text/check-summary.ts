// The last line of `check` on Swift files: what is broken, and whether the catalogue knows it.

import { sumBy, uniq, uniqBy } from 'es-toolkit';
import { spellingsOf, type Entry } from '../../fuzz/catalogue/entry.js';
import { factsOf } from '../../fuzz/shapes/facts.js';
import { hasShape } from '../../fuzz/shapes/shape.js';
import { count, list, number } from '../../fuzz/wording/words.js';
import { changeOf, type Change, type Compared } from '../../oracle/judge/baseline.js';
import { sameSignature, signatureKey, type Divergence } from '../../oracle/judge/divergence.js';
import type { Target } from '../../oracle/judge/judge.js';
import { oneLine } from '../style.js';
import { placeInWords, type CheckedFile } from './file.js';

/** One way in which a compiler goes wrong on a match, or on a whole file. */
export interface Fault {
  divergence: Compared & Pick<Divergence, 'expected' | 'actual'> & Partial<Pick<Divergence, 'testCase' | 'rules'>>;
  change: Change;
  place: string;
}

const mostNamed = 3;

/** Every fault of a file. One that a match shows is not counted again for the file. */
export function faultsOf(file: CheckedFile, targets: Target[]): Fault[] {
  const ofMatches = file.judged.flatMap(({ line, judgement }) =>
    uniqBy(judgement.divergences, (one) => `${one.compiler} ${signatureKey(one)}`).map((divergence) => ({
      divergence,
      change: changeOf(divergence, judgement, targets),
      place: placeInWords(file, line),
    })),
  );
  const ofWhole = file.divergences.map((divergence) => ({
    divergence,
    change: changeOf(divergence, file, targets),
    place: file.name,
  }));
  const isInMatch = ({ divergence, change }: Fault): boolean =>
    ofMatches.some(
      (one) =>
        one.change === change &&
        one.divergence.compiler === divergence.compiler &&
        sameSignature(one.divergence, divergence),
    );
  return [...ofMatches, ...ofWhole.filter((one) => !isInMatch(one))];
}

/** Whether no compiler takes a file, and none fails on it either. */
export function isRejected({ answers }: CheckedFile): boolean {
  return answers.length > 0 && answers.every(({ verdict }) => verdict === 'reject');
}

/** How many matches were judged. */
export function countInWords(files: CheckedFile[]): string {
  const judged = sumBy(files, (file) => file.judged.length);
  const notJudged = sumBy(files, (file) => file.notJudged.length);
  const total = sumBy(files, ({ paths }) => paths?.length ?? 1);
  return `${count(total, 'file')}: ${number(judged)} ${judged === 1 ? 'match' : 'matches'} judged, ${number(notJudged)} not judged.`;
}

/** What is broken, or that nothing is. */
export function verdictInWords(files: CheckedFile[], targets: Target[], entries: Entry[]): string {
  const faults = files.flatMap((file) => faultsOf(file, targets));
  const having = (change: Change): Fault[] => faults.filter((one) => one.change === change);
  const since = targets.some(({ isBaseline }) => isBaseline) ? ' since the baseline' : '';
  const broken = having('broken');
  const named = broken.slice(0, mostNamed).map((fault) => faultInWords(fault, entries));
  const more = broken.length > mostNamed ? [`${number(broken.length - mostNamed)} more`] : [];
  const rejected = files.filter(isRejected).map(({ name }) => name);
  const unclear = uniq(having('unclear').map(({ place }) => place)).slice(0, mostNamed);
  const sentences = [
    rejected.length > 0 &&
      `No compiler accepts ${rejected.length === 1 ? rejected.join() : `${number(rejected.length)} of the files`}.`,
    unclear.length > 0 && `The compilers differ on ${list(unclear)}, and either may be right.`,
  ].filter(Boolean);
  if (broken.length > 0) sentences.push(`Broken${since}: ${[...named, ...more].join('; ')}.`);
  if (sentences.length === 0) sentences.push(`Nothing is broken${since}.`);
  return oneLine(sentences.join(' '));
}

function faultInWords({ divergence, place }: Fault, entries: Entry[]): string {
  const { kind, compiler } = divergence;
  return `${kind} on ${compiler} in ${place}${entries.length > 0 ? ` (${likenessOf(divergence, entries)})` : ''}`;
}

// Nothing has been shrunk, so this is only a likeness. A whole file has no shape, which leaves the assertion that it trips.
function likenessOf(divergence: Fault['divergence'], entries: Entry[]): string {
  const { kind, message, testCase, rules = 'released' } = divergence;
  const facts = testCase && factsOf(testCase, rules);
  const alike = spellingsOf(entries, divergence);
  const like = facts ? alike.find(({ spelling: { shape } }) => shape && hasShape(facts, shape)) : alike[0];
  if (!like) return 'like nothing in the catalogue';
  if (facts) return `like '${like.entry.name}' in the catalogue`;
  const isTelling = kind === 'crash' && !message.startsWith('no assertion');
  return isTelling
    ? `with the message of '${like.entry.name}' in the catalogue`
    : 'the catalogue cannot tell whether it knows it';
}
