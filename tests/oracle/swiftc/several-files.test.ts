// Programs in two files, and programs that import a '@nonexhaustive' enum.

import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { simplerCases } from '../../../fuzz/shrink/case.js';
import { judge } from '../../../oracle/judge/judge.js';
import { trialsOf } from '../../../oracle/judge/observation.js';
import { writeReproducer } from '../../../oracle/swiftc/emit/file.js';
import { libraryFlagsOf } from '../../../oracle/swiftc/emit/library.js';
import { stages } from '../../../oracle/swiftc/emit/program.js';
import { demandsCases } from '../../../oracle/swiftc/output/diagnostics.js';
import { removeFolder } from '../../../oracle/swiftc/process/scratch.js';
import { filesOf } from '../../../oracle/syntax/several-files.js';
import { compileCommand } from '../../../reports/export/filed.js';
import { parse, print, solve } from '../../support/cases.js';
import { describeWithSwift, stable, withOracle } from '../../support/compilers.js';

const hand = { decls: 'enum Hand { case one((Int, String)?), two }', type: '(Hand, Bool)?' };
const split = { ...hand, patterns: ['(.one((let a, _)?), true)?', '_'], secondFile: true };
const growing = {
  ...hand,
  decls: `@nonexhaustive ${hand.decls}`,
  imported: ['Hand'],
  patterns: ['(.one, _)?', '(.two, _)?', 'nil'],
};
const sourceOf = (json) => writeReproducer({ testCase: parse(json), stage: 'sil', withDefault: false, bindings: [] });

test('the declarations are in one file, and the match in the one that is compiled', () => {
  expect(filesOf(sourceOf(split))).toMatchObject([
    { name: 'other.swift', isPrimary: false, text: expect.stringMatching(/^enum Hand[^\n]*\n\n$/) },
    { name: 'main.swift', isPrimary: true, linesBefore: 4, text: expect.stringMatching(/^func test/) },
  ]);
});

test('both read back, and shrink to one file and to a plain import', () => {
  for (const json of [split, growing]) expect(print(parse(json))).toMatchObject(json);
  expect(simplerCases(parse(split)).map(print)).toContainEqual(print(parse({ ...split, secondFile: false })));
  expect(simplerCases(parse(growing)).map(print)).toContainEqual(print(parse({ ...growing, ...hand })));
});

test("'@nonexhaustive' takes the place of library evolution, and so must be on every imported enum", () => {
  expect(solve(growing).exhaustive).toBe(false);
  expect(libraryFlagsOf(sourceOf(growing))).not.toContain('-enable-library-evolution');
  expect(libraryFlagsOf(sourceOf({ ...growing, ...hand }))).toContain('-enable-library-evolution');
  expect(() => parse({ ...growing, imported: [] })).toThrow('must be both imported and');
  const mixed = { ...growing, decls: `${growing.decls}; enum Suit { case club }`, imported: ['Hand', 'Suit'] };
  expect(() => parse(mixed)).toThrow("'Suit' must be both imported and");
});

describeWithSwift('on real compilers', () => {
  const everyStage = { stagesOf: () => stages };

  test('programs in two files pass every stage, and an error in one is its own', async () => {
    const cases = [split, { ...split, patterns: ['(.three, _)?'] }, { ...split, patterns: ['(.two, let a)?'] }];
    const judgements = await withOracle((oracle) => judge(oracle, cases.map(parse), everyStage));
    expect(judgements.flatMap(({ divergences }) => divergences)).toEqual([]);
    const ends = judgements.map(({ observations: [first] }) => [first.typecheck.outcome.status, first.runs.length]);
    expect(ends).toEqual([
      ['accept', 2],
      ['reject', 0],
      ['accept', 2],
    ]);
  });

  test("a report's command cuts its text in two, and compiles the main file", async () => {
    const folder = mkdtempSync(join(tmpdir(), 'patfuzz-two-'));
    const source = sourceOf({ ...split, patterns: ['(.three, _)?'] });
    writeFileSync(join(folder, 'repro.swift'), source);
    const command = compileCommand({ reproducer: { source, flags: ['-typecheck'], banner: '' } }, 'repro.swift');
    const env = { PATH: `${dirname(stable.path)}:${process.env.PATH}` };
    const { stderr } = await execa(command, { shell: true, cwd: folder, env, reject: false });
    removeFolder(folder);
    expect(stderr).toMatch(/main\.swift:.*'Hand' has no member 'three'/);
  });

  test("a compiler that has '@nonexhaustive' asks for more than the known cases, and an older one is not asked", async () => {
    const [{ divergences, observations }] = await withOracle((oracle) => judge(oracle, [parse(growing)], everyStage));
    const [older, newer] = observations;
    expect(divergences).toEqual([]);
    expect(trialsOf(older)[0].outcome.cause).toBe('it needs Swift 6.2.3');
    expect(newer.coverage.outcome.remarks.some(({ message }) => demandsCases(message))).toBe(true);
    expect(newer.runs.map(({ outcome }) => outcome.status)).toEqual(['accept', 'accept']);
  });
});
