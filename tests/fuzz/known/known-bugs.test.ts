import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { getFinding } from '../../../db/findings.js';
import { saveTriaged } from '../../../fuzz/findings/save.js';
import { describes, loadKnownBugs } from '../../../fuzz/known/known-bugs.js';
import { scratchFile, scratchFolder } from '../../support/files.js';
import { evidence, storeWith } from '../../support/findings.js';

const row = (json) => loadKnownBugs([scratchFile('mine.jsonl', JSON.stringify({ link: 'mine', ...json }))])[0];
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
  [{ shape: ['pattern:nil', 'statement:switch'] }, { shape: { needs: ['pattern:nil'] } }, true],
  [{ shape: ['pattern:nil'] }, { ...optionalBool, shape: { needs: [] } }, false],
])('the row %j and the finding %j', (json, changes, isMatch) => {
  expect(describes(row(json), evidence('id', changes))).toBe(isMatch);
});

test('a bad row is named by its line', () => {
  expect(() => loadKnownBugs([scratchFile('bad.jsonl', '\n{"link":"x"}')])).toThrow('line 2: expected one of');
});

test('a known finding is new again once a compiler with the fix shows it', () => {
  const saving = { store: storeWith(), oracle: { targets: [] }, run: null, countHits: () => {} };
  const knownBugs = [{ link: 'report', assertion: 'null', fixedIn: '6.3' }];
  const statusAfter = (...versions) => {
    const sightings = versions.map((compiler) => ({ compiler, build: compiler, result: 'shows' }));
    const triaged = {
      evidence: [evidence('id', { ...nullType, sightings })],
      renewed: [],
      hits: new Map([['id', []]]),
    };
    saveTriaged({ ...saving, knownBugs }, triaged);
    return getFinding(saving.store, 'id').status;
  };
  expect([statusAfter('6.2.3', '6.3-dev'), statusAfter('6.2.3', '6.10')]).toEqual(['known', 'new']);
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
    loadKnownBugs([folder]).find((bug) => describes(bug, evidence('id', { kind: 'crash', verdict, output })))?.link;
  const own = "x: /a/Solver.cpp:1: void swift::Solver::record(int): Assertion `inserted' failed.";
  expect(linkFor(own)).toBe('https://github.com/swiftlang/swift/blob/main/validation-test/compiler_crashers/own.swift');
  expect(linkFor(own, 'accept')).toBeUndefined();
  expect(linkFor("x: /a/Type.h:1: T *swift::Type::operator->() const: Assertion `Ptr' failed.")).toBeUndefined();
  expect(linkFor('Assertion failed: (ok), function mend at Solver.cpp:1.')).toBeUndefined();
  expect(() => loadKnownBugs([scratchFolder()])).toThrow('has no crasher test');
});
