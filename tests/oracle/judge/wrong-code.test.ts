import { expect, test } from 'vitest';
import { layouts, layoutSource } from '../../../fuzz/sources/layouts.js';
import { runningSource } from '../../../fuzz/sources/random.js';
import { parse, print, solve } from '../../support/cases.js';
import { judge } from '../../../oracle/judge/judge.js';
import { judgeAt, asExperiment } from '../../../oracle/judge/rejudge.js';
import { times } from '../../../oracle/lists.js';
import { findGuiltyPass } from '../../../oracle/swiftc/batch/bisect.js';
import { stages } from '../../../oracle/swiftc/emit/program.js';
import { origins } from '../../../oracle/syntax/forms/origins.js';
import { compilers, describeWithSwift, stable, withOracle, wrapSwiftc } from '../../support/compilers.js';

const run = (paths, cases) =>
  withOracle((oracle) => judge(oracle, cases, { stagesOf: () => stages, firstStageOf: () => 'run' }), { paths });
const faultsIn = (judgements) => judgements.flatMap(({ divergences }) => divergences);
const editing = (edit, level = '') => wrapSwiftc(`[[ " $* " == *" ${level}"* ]] && sed -Ei '${edit}' "$file"`);

const decls = 'enum Hand { case none, small(Int8), wide(Float, Bool) }; class Base {}; class Leaf: Base {}';
const hand = { decls: decls.split(';')[0], type: '(Hand, UInt16)??', scope: 'returning' };
const patterns = ['(.small(let a), 65535)??', '(.wide(let b, true), let a)??', 'nil?'];

describeWithSwift('running', () => {
  test('every origin, level and new type does what the reference predicts, on both compilers', async () => {
    const cases = [
      ...origins.map((origin) => ({ ...hand, patterns, origin })),
      { ...hand, patterns, optimizeForSize: true, subject: 'await', origin: 'overwritten' },
      { ...hand, patterns, imported: ['Hand'], subject: 'await' },
      { ...hand, patterns: [patterns[0]], statement: 'guard', subject: 'try' },
      { decls, type: '(AnyObject, Any.Type?)', patterns: ['(let a as Leaf, let b as Base.Type)', '(_, is Int.Type)'] },
      { type: '(Int, Int?)', patterns: ['let a as (Int, AnyHashable)'] },
      { decls, type: 'AnyHashable?', patterns: ['let a as String', 'is Bool'], scope: 'returning' },
    ];
    const judgements = await run(
      compilers.map(({ path }) => path),
      cases.map(parse),
    );
    expect(faultsIn(judgements).map(({ expected, actual }) => expected + actual)).toEqual([]);
    const outcomes = judgements.flatMap(({ observations }) => observations.flatMap(({ runs }) => runs));
    expect(outcomes.map(({ outcome }) => outcome.status)).toEqual(Array(cases.length * 4).fill('accept'));
  });

  // The cases are those that a run would draw, so these show that the sources reach each addition.
  const drawn = (source, step, holds, among = 400) =>
    times(among, (index) => source.caseAt(index * step))
      .filter((one) => holds(print(one)) && solve(one).verdict === 'accept')
      .slice(0, 10);
  const layoutStep = Math.floor(layouts.size / 400);
  test.each([
    [
      'a long enum',
      () => drawn(layoutSource(1), layoutStep, (one) => /\.c25\d/.test(one.patterns)),
      '/^ *(if |guard )?case /s/\\.c25[0-9]/.c100/g',
      '-O',
    ],
    [
      'stale bits',
      () => drawn(layoutSource(1), layoutStep, (one) => one.origin === 'overwritten'),
      's/else \\{ slot = .none \\}//',
      '-O',
    ],
    [
      'arms that return, for size',
      () => drawn(runningSource(1), 5, (one) => one.optimizeForSize && one.scope === 'returning'),
      's/return (\\(?)0\\b/return \\1-1/',
      '-Osize',
    ],
    [
      'a metatype',
      () => drawn(runningSource(1), 5, (one) => /is \w+\.Type/.test(one.patterns[0]), 1500),
      's/is \\w+\\.Type/is Never.Type/g',
      '-O',
    ],
    [
      'a module',
      () => drawn(runningSource(1), 5, (one) => one.imported && one.scope === 'returning'),
      '/^#if LIBRARY/,$s/return (\\(?)0\\b/return \\1-1/',
      '-O',
    ],
    [
      'await',
      () => drawn(runningSource(1), 1, (one) => one.subject === 'await' && !one.optimizeForSize),
      's/await make\\(\\)/await { print("resumed twice"); return await make() }()/',
      '-O',
    ],
  ])('a miscompilation of %s is caught', async (_, cases, edit, level) => {
    const [real, planted] = [await run([stable.path], cases()), await run([editing(edit, `${level} `)], cases())];
    const added = faultsIn(planted.filter((_, index) => real[index].divergences.length === 0));
    expect(added).toContainEqual(expect.objectContaining({ kind: 'wrong-code', message: 'only with -O' }));
  });

  test('a program that traps is told from its neighbours, and a crash is traced to its first stage', async () => {
    const cases = [1, 2, 3].map((number) => parse({ type: 'Int', patterns: [`${number}`], scope: 'returning' }));
    const asserted = parse({ type: '(Int, Int)', patterns: ['_'], subject: 'copy' });
    const judgements = await run([editing('s/case 2: return 0/case 2: fatalError()/')], [...cases, asserted]);
    expect(judgements.map(({ divergences }) => divergences)).toMatchObject([
      ...[[], [{ kind: 'wrong-code', message: 'it traps' }], []],
      [{ kind: 'crash', stage: 'sil' }],
    ]);
  });

  test('an experiment runs a switch that the compiler wrongly calls incomplete', async () => {
    const testCase = parse({ type: 'Bool?', patterns: ['true', 'false', 'nil'], scope: 'returning' });
    const judgements = await withOracle((oracle) => judgeAt(oracle, 'run', [testCase], { isExperiment: true }), {
      paths: [editing('s/return 1/return 2/')],
    });
    expect(faultsIn(judgements)).toContainEqual(expect.objectContaining({ kind: 'wrong-code' }));
  });

  test('an experiment on a failure that needs -O runs without it only what fails', async () => {
    const cases = [1, 2, 3].map((number) => parse({ type: 'Int', patterns: [`${number}`], scope: 'returning' }));
    const swiftc = wrapSwiftc(`sed -i 's/case 2: return 0/case 2: return 9/' "$file"
[[ " $* " == *" -O "* ]] && sed -i 's/case 3: return 0/case 3: return 9/' "$file"`);
    const options = asExperiment({ level: 'optimized' });
    const judgements = await withOracle((oracle) => judgeAt(oracle, 'run', cases, options), { paths: [swiftc] });
    expect(judgements.map(({ observations }) => observations[0].runs.length)).toEqual([1, 2, 2]);
    expect(faultsIn(judgements).map(({ message }) => message)).toEqual(['', 'only with -O']);
  });

  test('where the rules of casting are silent, levels and compilers must still agree', async () => {
    const open = [parse({ type: 'AnyHashable', patterns: ['is Int8'], scope: 'returning' })];
    const widened = (level) => editing('s/is Int8/is Int/', level);
    expect(faultsIn(await run([widened('')], open))).toEqual([]);
    expect(faultsIn(await run([widened('-O ')], open))).toMatchObject([{ message: 'only with -O' }]);
    expect(faultsIn(await run([stable.path, widened('')], open))).toMatchObject([{ message: 'compilers differ' }]);
  });

  test.each([
    ['from the third pass on', 3, expect.stringMatching(/^[A-Z]\w+$/)],
    ['with no pass at all', 0, 'after SIL'],
    ['without -O too', -1, undefined],
  ])('a failure %s is blamed rightly', async (_, least, pass) => {
    const swiftc = wrapSwiftc(`count=-1; [[ " $* " == *" -O "* ]] && count=999999
[[ "$*" =~ pass-count=([0-9]+) ]] && count=\${BASH_REMATCH[1]}
[ $count -ge ${least} ] && sed -i 's/right/wrong/' "$file"`);
    const text = { source: 'print("right")\n', flags: ['-interpret', '-O'], output: '' };
    const found = await withOracle(({ runner, targets }) => findGuiltyPass(runner, targets[0], text), {
      paths: [swiftc],
    });
    expect(found).toEqual(pass);
  });
});
