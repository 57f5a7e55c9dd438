import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from '../../../support/cases.js';
import { compileAll } from '../../../../oracle/swiftc/batch/batch.js';
import { describeWithSwift, faults, stable, withOracle, wrapSwiftc } from '../../../support/compilers.js';
import { scratchFile } from '../../../support/files.js';

const programOf = (json) => ({ testCase: parse(json), stage: 'typecheck', withDefault: true, bindings: [] });
const literals = (...values) => values.map((value) => ({ type: 'Int', patterns: [value] }));

function outcomesOf(cases, swiftc = stable.path, options = {}) {
  const programs = cases.map(programOf);
  const compile = async ({ runner, targets }) => {
    const outcomes = await compileAll(
      runner,
      targets[0],
      programs.map((program) => ({ program, doubtful: true })),
      options,
    );
    return programs.map((program) => outcomes.get(program));
  };
  return withOracle(compile, { paths: [swiftc] });
}

const statusesOf = async (...args) => (await outcomesOf(...args)).map(({ status }) => status);

describeWithSwift('a batch', () => {
  test('accepts nothing on the word of a compile that failed', async () => {
    const firstErrorOnly = `out=$(real 2>&1) && exit; grep -m1 -e error: -e 'Stack dump' <<<"$out" >&2; exit 1`;
    expect(await statusesOf(literals('true', '"a"', '1'), wrapSwiftc(firstErrorOnly))).toEqual([
      'reject',
      'reject',
      'accept',
    ]);
  });

  test('stops a compile that prints 2 MB, unless its case is being confirmed alone', async () => {
    const talkative = wrapSwiftc(`grep -q 'case 77' "$file" && yes | head -c 2000000`);
    expect(await statusesOf(literals('77', '1'), talkative)).toEqual(['hang', 'accept']);
    expect(await statusesOf(literals('77'), talkative, { alone: true })).toEqual(['accept']);
  });

  test('blames a case, and not its neighbour, for an error in the code around its match', async () => {
    const fault = faults.addError('subject: Bool');
    const cases = [{ type: 'Bool', patterns: ['_'] }, ...literals('1')];
    expect(await statusesOf(cases, wrapSwiftc(fault))).toEqual(['reject', 'accept']);
  });

  test('blames no case for a broken declaration that the reference does not check', async () => {
    const cases = [{ decls: 'enum A: Equatable { case a(Any) }', type: 'A', patterns: ['_'] }, ...literals('1')];
    expect(await statusesOf(cases)).toEqual(['invalid', 'accept']);
  });

  test('pins a crash on its case at once, although it comes with an error of its own', async () => {
    const log = scratchFile('log', '');
    const fault = `grep -q 'case 77' "$file" && echo crashed >>'${log}' && echo '<unknown>:0: error: fatal error encountered' >&2
${faults.crashOn('case 77')}`;
    const statuses = await statusesOf(literals('1', '2', '3', '77'), wrapSwiftc(fault));
    expect(statuses).toEqual(['accept', 'accept', 'accept', 'crash']);
    expect(readFileSync(log, 'utf8')).toBe('crashed\n');
  });

  test('hears the errors that follow a fatal one, without compiling again', async () => {
    const log = scratchFile('log', '');
    const cases = [
      { type: '((Int, Int), Int)', patterns: ['((_, (_, _)), _)'], statement: 'for' },
      ...literals('"77"'),
    ];
    const [fatal, later] = await outcomesOf(cases, wrapSwiftc(`grep -q 77 "$file" && echo compiled >>'${log}'`));
    expect(fatal.remarks[0].message).toContain('failed to produce diagnostic');
    expect(later.status).toBe('reject');
    expect(readFileSync(log, 'utf8')).toBe('compiled\n');
  });
});
