import type { Result } from '../../db/records.js';
import { resultFor } from '../../db/sightings.js';
import type { Change } from '../../oracle/judge/baseline.js';
import { isMereDifference } from '../../oracle/judge/claims.js';
import type { Signature } from '../../oracle/judge/divergence.js';
import type { List, Summary } from './list.js';

/** What some builds have changed of a finding, given their results and their baseline's. `absent`: neither side has it. */
export function changeSince(
  finding: Pick<Signature, 'kind' | 'symptom'>,
  before: Result['result'],
  after: Result['result'][],
): Change | 'absent' {
  const isWrong = (result: Result['result']): boolean => result === 'shows' || result === 'other';
  if (before === 'unknown' || (isMereDifference(finding) && after.includes('shows'))) return 'unclear';
  if (!isWrong(before)) return after.includes('shows') ? 'broken' : 'absent';
  return after.some(isWrong) ? 'shared' : after.includes('fine') ? 'fixed' : 'unclear';
}

/** The findings that a run's baseline and builds have been tried on, by what the builds have changed. Null if the run has no baseline. */
export function changesOf({ run, rows }: List): Record<Exclude<Change, 'shared'>, Summary[]> | null {
  const [baseline, ...builds] = run?.settings.compilers ?? [];
  if (!baseline?.isBaseline) return null;
  const where = (change: Change): Summary[] =>
    rows.filter((row) => {
      const on = (...wanted: typeof builds): Result['result'][] =>
        row.sightings.flatMap((seen) =>
          wanted.some((one) => one.fingerprint === seen.build) ? resultFor(row, seen) : [],
        );
      return on(baseline).some((before) => changeSince(row, before, on(...builds)) === change);
    });
  return { broken: where('broken'), unclear: where('unclear'), fixed: where('fixed') };
}
