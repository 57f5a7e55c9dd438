import type { Sign } from '../../db/records.js';
import type { JudgeOptions } from '../../oracle/judge/judge.js';
import { corners, specimenOf } from './corners.js';

/** Guesses which valid cases a compiler will refuse, so that they don't spoil a file of cases that pass. */
export function suspectsFrom(signs: Sign[]): JudgeOptions['isSuspect'] {
  const refusals = signs.filter(({ kind }) => kind === 'rejects-valid' || kind === 'false-missing-case');
  const watched = corners
    .map((corner) => ({ corner, signs: refusals.filter(({ needs }) => needs.includes(corner.name)) }))
    .filter((entry) => entry.signs.length > 0);
  return ({ testCase, typing, exhaustive }, { version }) => {
    if (typing.verdict !== 'accept') return false;
    const specimen = specimenOf(testCase, typing);
    const applies = ({ compiler, kind }: Sign): boolean =>
      compiler === version && (kind === 'rejects-valid' || exhaustive === true);
    return watched.some((entry) => entry.signs.some(applies) && entry.corner.isIn(specimen));
  };
}
