// The catalogue that ships with patfuzz.

import { readdirSync, readFileSync } from 'node:fs';
import { mapValues } from 'es-toolkit';
import { expect, test } from 'vitest';
import { entryText } from '../../fuzz/catalogue/add.js';
import { builtInFolder, readEntries } from '../../fuzz/catalogue/entry.js';
import { survey } from '../../fuzz/catalogue/survey.js';
import { idOf } from '../../fuzz/findings/investigate.js';
import { factsOf } from '../../fuzz/shapes/facts.js';
import { hasShape } from '../../fuzz/shapes/shape.js';
import { parse } from '../support/cases.js';
import { cataloguePage } from '../../reports/catalogue/page.js';
import { suiteBugs } from '../../reports/suite/known-bugs.js';
import { describeWithSwift, withOracle } from '../support/compilers.js';

const entries = readEntries(builtInFolder);
const spellings = entries.flatMap((entry) => entry.spellings);

test('every file of the catalogue is half of an entry, and adding to that would lose nothing of it', () => {
  expect(entries.length).toBeGreaterThanOrEqual(140);
  expect(readdirSync(builtInFolder)).toHaveLength(2 * entries.length);
  for (const entry of entries)
    expect(JSON.parse(entryText(entry))).toEqual(
      JSON.parse(readFileSync(entry.file.replace(/swift$/, 'json'), 'utf8')),
    );
});

test("the docs' list of bugs is the one that the entries make", () => {
  expect(readFileSync(new URL('../../docs/compiler-bugs.md', import.meta.url), 'utf8')).toBe(cataloguePage(entries));
});

test('each spelling is in one entry, has the id of its finding, and has its own shape', () => {
  expect(new Set(spellings.map(({ id }) => id)).size).toBe(spellings.length);
  for (const spelling of spellings) {
    const testCase = parse(spelling.case);
    expect(idOf({ ...spelling, testCase })).toBe(spelling.id);
    expect(hasShape(factsOf(testCase, 'released'), spelling.shape), spelling.id).toBe(true);
  }
});

test('what upstream has a report or a fix of has a link', () => {
  expect(entries.filter(({ upstream, link }) => ['reported', 'fixed'].includes(upstream) !== Boolean(link))).toEqual(
    [],
  );
});

test('the bugs that the suite sets apart are entries', () => {
  expect(entries.map(({ name }) => name)).toEqual(expect.arrayContaining(suiteBugs.map(({ entry }) => entry)));
});

describeWithSwift('on both compilers', () => {
  test('every entry does just what it records', { timeout: 1_200_000 }, async () => {
    const surveyed = await withOracle((oracle) => survey(oracle, entries, () => undefined));
    const byName = Object.fromEntries(surveyed.map((one) => [one.entry.name, one]));
    const whatHappened = ({ compiler, result, behaviour }) => [compiler, result === 'shows' ? behaviour : result];
    expect(surveyed).toHaveLength(entries.length);
    expect(mapValues(byName, ({ attempts }) => Object.fromEntries(attempts.map(whatHappened)))).toEqual(
      mapValues(byName, ({ entry }) => entry.seen),
    );
  });
});
