import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadKnownBugs } from '../../../fuzz/known/known-bugs.js';
import { scratchFile, scratchFolder } from '../../support/files.js';
import { evidence, getFinding, seen, storeWith } from '../../support/findings.js';

const row = (json) => loadKnownBugs([scratchFile('mine.jsonl', JSON.stringify({ link: 'mine', ...json }))], false);
const linkOf = (bugs, changes) => getFinding(storeWith(evidence('id', changes)), 'id', bugs).link;
const optionalBool = { kind: 'false-missing-case', case: { type: 'Bool?', patterns: ['nil', 'false', 'true'] } };
const nullType = { kind: 'crash', message: 'Ptr && "Cannot dereference a null Type!" in Type.h' };

test.each([
  [{ needs: 'a Bool literal for an optional Bool' }, optionalBool, true],
  [{ needs: 'a payload that has no values' }, optionalBool, false],
  [{ needs: 'literals' }, {}, true],
  [{ id: '02324771' }, optionalBool, true],
  [{ id: '35366583' }, nullType, true],
  [{ id: '35366583' }, optionalBool, false],
  [{ assertion: 'null Type' }, nullType, true],
  [{ assertion: 'null Type', valid: false }, nullType, false],
  [{ shape: ['pattern:nil', 'statement:switch'] }, { shape: { needs: ['pattern:nil'], excludes: [] } }, true],
  [{ shape: ['pattern:nil'] }, { ...optionalBool, shape: { needs: [], excludes: [] } }, false],
  [{ shape: ['pattern:nil'] }, optionalBool, true],
  [{ shape: ['pattern:nil'] }, { ...optionalBool, isPreview: true }, false],
])('the row %j and the finding %j', (json, changes, isMatch) => {
  expect(linkOf(row(json), changes) === 'mine').toBe(isMatch);
});

test('a JSON array is told from JSON Lines', () => {
  expect(() => loadKnownBugs([scratchFile('known.json', '[\n{"link":"a","id":"b"}\n]')])).toThrow('is a JSON array');
});

test('a bad row is named by its line', () => {
  expect(() => loadKnownBugs([scratchFile('bad.jsonl', '\n{"link":"x"}')])).toThrow('line 2: expected one of');
});

test.each([
  [{ fixedIn: '6.2' }, ['shows', 'shows'], true],
  [{ fixedIn: '6.2' }, ['shows', 'shows', 'shows'], false],
  [{ closed: true, seenOn: ['6.1'] }, ['shows', 'shows'], true],
  [{ closed: true, seenOn: ['6.1'] }, ['shows', 'shows', 'shows'], false],
  [{}, ['fine', 'shows'], false],
  [{ seenOn: ['6.1'] }, ['fine', 'shows'], true],
  [{ seenOn: ['6.0', '6.1'] }, ['fine', 'shows'], false],
  [{ id: 'id' }, ['fine', 'shows'], true],
  [{ id: 'id' }, ['fine', 'shows', 'fine', 'shows'], false],
  [{ id: 'id' }, ['shows', 'fine', 'shows'], false],
])('a row with %j, and a finding whose results from 6.0 on are %j', (json, results, isKnown) => {
  expect(linkOf(row({ assertion: 'null', ...json }), { ...nullType, sightings: seen(...results) })).toBe(
    isKnown ? 'mine' : null,
  );
});

test("a folder of crasher tests names the crashes that it records, and not all that share a header's assertion", () => {
  const folder = join(scratchFolder(), 'validation-test/compiler_crashers');
  mkdirSync(folder, { recursive: true });
  const add = (name, signature, condition, owner, run = 'not --crash') =>
    writeFileSync(
      join(folder, name),
      `// ${JSON.stringify({ kind: 'typecheck', signature, signatureAssert: `Assertion failed: (${condition}), function ${owner}` })}\n// RUN: ${run} %s\n`,
    );
  add('own.swift', 'swift::Solver::record(int)', 'inserted', 'record');
  add('header.swift', 'swift::Other::walk()', 'Ptr', 'operator->');
  add('mended.swift', 'swift::Solver::mend()', 'ok', 'mend', 'not');
  const linkFor = (output, verdict = 'reject') =>
    linkOf(loadKnownBugs([folder], false), { kind: 'crash', verdict, output });
  const own = "x: /a/Solver.cpp:1: void swift::Solver::record(int): Assertion `inserted' failed.";
  expect(linkFor(own)).toBe('https://github.com/swiftlang/swift/blob/main/validation-test/compiler_crashers/own.swift');
  expect(linkFor(own, 'accept')).toBeNull();
  expect(linkFor("x: /a/Type.h:1: T *swift::Type::operator->() const: Assertion `Ptr' failed.")).toBeNull();
  expect(linkFor('Assertion failed: (ok), function mend at Solver.cpp:1.')).toBeNull();
  expect(() => loadKnownBugs([scratchFolder()])).toThrow('has no crasher test');
});

test.each([
  [
    { assertion: 'null', shapes: ['pattern:range'] },
    "'shapes' is no key, so the row is left out. Did you mean 'shape'?",
    null,
  ],
  [{ assertion: 'null', fixedin: '6.0' }, "Did you mean 'fixedIn'?", null],
  [{ assertion: 'null', owner: 'me' }, "'owner' is no key, and is ignored", 'mine'],
  [{ assertion: 'null', seenOn: '6.0' }, "'seenOn' is ignored", 'mine'],
  [{ id: '3536' }, "'id' matches no finding: expected all 8 digits", null],
  [{ needs: 'litterals' }, "'needs' matches no finding", null],
])('the row %j draws a warning that names its line and key', (json, warning, link) => {
  expect(row(json).warnings).toEqual([expect.stringContaining(warning)]);
  expect(row(json).warnings[0]).toContain('mine.jsonl, line 1: ');
  expect(linkOf(row(json), nullType)).toBe(link);
});
