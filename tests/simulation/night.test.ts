// A night on a compiler with many faults, read as its user would: from the top. PATFUZZ_NIGHT=60 gives the whole one.

import { countBy } from 'es-toolkit';
import { expect, test } from 'vitest';
import { parse } from '../support/cases.js';
import { build, faultShown } from './compiler.js';
import { drawFaults } from './faults.js';
import { fuzz, newStore } from './user.js';

const count = Number(process.env.PATFUZZ_NIGHT ?? 10);
const seed = Number(process.env.PATFUZZ_SEED ?? 2);
const cases = count > 10 ? 50 * count : 200;

test(
  `of ${count} faults, each that is hit has a row, and nine in ten are in the first ${count}`,
  { timeout: 0 },
  async () => {
    const faulty = build(drawFaults(count, seed, cases));
    const hit = new Set();
    const { rows } = await fuzz(newStore(), faulty, {
      seed,
      cases,
      stages: ['typecheck', 'sil'],
      onFault: (one) => hit.add(one),
    });
    const shown = rows
      .filter(({ duplicateOf }) => !duplicateOf)
      .map((row) => faultShown(faulty, parse(row.case), row.stage));
    const atTop = new Set(shown.slice(0, count)).size;
    if (process.env.PATFUZZ_NIGHT)
      console.log({
        hit: hit.size,
        rows: rows.length,
        atTop,
        likelyRepeats: countBy(rows, (row) => row.isLikelyRepeat).true,
      });
    expect([...hit].filter((one) => !shown.includes(one)).map(({ name }) => name)).toEqual([]);
    expect(atTop).toBeGreaterThanOrEqual(0.9 * count);
  },
);
