// A night on a compiler with many faults, read as its user would: from the top. PATFUZZ_NIGHT=60 gives the whole one.

import { countBy, uniq } from 'es-toolkit';
import { expect, test } from 'vitest';
import { countedFeatures } from '../../fuzz/run/features.js';
import { diceFor, randomSource } from '../../fuzz/sources/random.js';
import { parse } from '../../index.js';
import { times } from '../../oracle/lists.js';
import { build, fault, faultShown, triggers } from './compiler.js';
import { fuzz, newStore } from './user.js';

const count = Number(process.env.PATFUZZ_NIGHT ?? 10);
const seed = Number(process.env.PATFUZZ_SEED ?? 1);
const cases = count > 10 ? 50 * count : 200;
const places = ['statement:if', 'statement:for', 'scope:closure', 'scope:builder'];
const features = [...Object.values(countedFeatures), ...places];

// Two faults with one message that differ only in their statement or scope are, to any experiment, one fault in two places.
function isSameButForPlace(one, other) {
  const messageOf = ({ kind, message }) => (kind === 'hang' ? '' : message);
  const apartFromPlace = ({ needs }) => needs.filter((need) => !places.includes(need)).join();
  return messageOf(one) === messageOf(other) && apartFromPlace(one) === apartFromPlace(other);
}

// Each fault needs two features at random, and is the first to apply to a few of the night's cases.
function drawFaults() {
  const sample = times(Math.min(cases, 2000), randomSource(seed).caseAt);
  const faults = [];
  for (let draw = 0; faults.length < count; draw++) {
    const dice = diceFor(seed, draw, 'mutant');
    const needs = uniq(times(2, () => features[dice.between(0, features.length - 1)])).sort();
    const name = needs.join(' with ');
    const style = [
      { message: `shared ${faults.length % 4}` },
      {},
      { kind: 'rejects-valid', message: 'cannot match' },
      { message: (facts) => `${name}, ${facts.has('pattern:tuple') ? 'one way' : 'another way'}` },
      { message: `shared ${faults.length % 4}` },
      {},
      { kind: 'rejects-valid' },
      { stage: 'sil' },
      { stage: 'sil', message: 'verifier' },
      { kind: 'hang' },
    ][faults.length % 10];
    const drawn = fault(name, needs, style);
    const hit = sample.filter((one) => triggers(drawn, one));
    const alone = hit.filter((one) => !faults.some((other) => triggers(other, one)));
    const isTwin = faults.some((other) => other.kind === drawn.kind && isSameButForPlace(other, drawn));
    if (!isTwin && alone.length >= 2 && hit.length <= Math.max(5, sample.length / 100)) faults.push(drawn);
  }
  return faults;
}

test(
  `of ${count} faults, each that is hit has a row, and nine in ten are in the first ${count}`,
  { timeout: 0 },
  async () => {
    const faulty = build(drawFaults());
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
