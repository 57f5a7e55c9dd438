import { countBy } from 'es-toolkit';
import type { Status } from '../db/records.js';
import type { Summary } from '../fuzz/list/list.js';
import { foldDuplicates } from './filter.js';
import { count, number } from '../fuzz/wording/words.js';

/** The counts that every screen shows. They are of rows, so a duplicate that is folded under a row is in none but its own. */
export interface Tally {
  rows: Summary[];
  byStatus: Partial<Record<Status, number>>;
  /** Those that need a person, and how many of them are likely repeats. */
  toTriage: number;
  likelyRepeats: number;
  duplicates: number;
}

const tallies = new WeakMap<Summary[], Tally>();

/** Counts a list's findings. */
export function tallyOf(findings: Summary[]): Tally {
  const known = tallies.get(findings);
  if (known) return known;
  const rows = foldDuplicates(findings);
  const open = rows.filter(({ status }) => status === 'new');
  const tally = {
    ...{ rows, byStatus: countBy(rows, ({ status }) => status), toTriage: open.length },
    likelyRepeats: open.filter(({ isLikelyRepeat }) => isLikelyRepeat).length,
    duplicates: findings.length - rows.length,
  };
  tallies.set(findings, tally);
  return tally;
}

/** How much is left for a person, such as "12 to triage (5 likely repeats)". */
export function leftInWords({ toTriage, likelyRepeats }: Tally): string {
  if (toTriage === 0) return 'nothing left to triage';
  return `${number(toTriage)} to triage${likelyRepeats > 0 ? ` (${count(likelyRepeats, 'likely repeat')})` : ''}`;
}
