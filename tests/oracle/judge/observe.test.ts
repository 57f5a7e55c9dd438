import { expect, test } from 'vitest';
import { randomSource } from '../../../fuzz/sources/random.js';
import { parse } from '../../support/cases.js';
import { judge } from '../../../oracle/judge/judge.js';
import { trialsOf } from '../../../oracle/judge/observation.js';
import { times } from '../../../oracle/lists.js';
import { stages } from '../../../oracle/swiftc/emit/program.js';
import { build, fault, simulate } from '../../simulation/compiler.js';
import { has } from '../../simulation/swift.js';
import { describeWithSwift, withOracle } from '../../support/compilers.js';

const faulty = build([
  fault('early', [has.range]),
  fault('late', [has.tuple], { stage: 'sil' }),
  fault('error', [has.optionalType], { kind: 'rejects-valid' }),
]);
const from = (stage) => ({ stagesOf: () => ['typecheck', 'sil'], firstStageOf: () => stage });
const gistOf = ({ divergences }) =>
  divergences.map(({ kind, stage, message, compiler }) => [kind, stage, message, compiler].join());

test.each([
  ['Int', '_', ['sil'], []],
  ['Int', '1', ['sil', 'typecheck'], []],
  ['Int', '"a"', ['typecheck'], []],
  ['(Int, Int)', '(_, _)', ['sil', 'typecheck'], ['crash,sil,late,6.3']],
  ['Int?', '_', ['sil', 'typecheck'], ['rejects-valid,typecheck,error,6.3']],
])('%s with %s is compiled at %j', async (type, pattern, expected, divergences) => {
  const [oracle, asked] = [simulate([faulty]), []];
  const compile = (runner, target, requests, options) => {
    asked.push(...requests.map(({ program }) => program.stage));
    return oracle.compile(runner, target, requests, options);
  };
  const [judgement] = await judge({ ...oracle, compile }, [parse({ type, patterns: [pattern] })], from('sil'));
  expect([asked, gistOf(judgement)]).toEqual([expected, divergences]);
});

test.each([
  ['(.c1, _)', 2],
  ['(.c1, .c2)', 1],
])(
  'a switch on two long enums with the one arm %s takes %i compiles, as its gap may be too long to list',
  async (pattern, compiles) => {
    const decls = `enum Long { case ${times(100, (index) => `c${index}`).join(', ')} }`;
    const cases = [parse({ decls, type: '(Long, Long)', patterns: [pattern] })];
    const [{ observations }] = await judge(simulate([build([])]), cases, from('sil'));
    expect(trialsOf(observations[0])).toHaveLength(compiles);
  },
);

test('a switch that is drawn to be run is checked for coverage too', async () => {
  const unsound = simulate([build([fault('cast', [has.cast], { kind: 'unsound-exhaustive' })])]);
  const cases = [parse({ type: 'Int?', patterns: ['_?', 'is Int'] })];
  const [judgement] = await judge(unsound, cases, { stagesOf: () => stages, firstStageOf: () => 'run' });
  expect(gistOf(judgement)).toEqual(['unsound-exhaustive,typecheck,,6.3']);
});

test.each(stages)(
  'from %s, a guess changes no program that is asked, and every trial is a real answer',
  async (first) => {
    const oracle = simulate([faulty]);
    const cases = times(60, (index) => randomSource(5).caseAt(index * 10));
    async function askedWith(suspected) {
      const answers = new Map();
      async function compile(...call) {
        const outcomes = await oracle.compile(...call);
        for (const [program, outcome] of outcomes) answers.set(program, outcome);
        return outcomes;
      }
      const options = { stagesOf: () => stages, firstStageOf: () => first, suspectAt: () => suspected };
      const judgements = await judge({ ...oracle, compile }, cases, options);
      for (const { program, outcome } of judgements.flatMap(({ observations }) => trialsOf(observations[0])))
        expect(answers.get(program)).toBe(outcome);
      return [...answers.keys()];
    }
    expect(await askedWith(['typecheck', 'sil'])).toEqual(await askedWith([]));
  },
);

async function expectSameFromSil(oracle, cases) {
  const [stepwise, direct] = await Promise.all(['typecheck', 'sil'].map((stage) => judge(oracle, cases, from(stage))));
  expect(stepwise.flatMap(gistOf).length).toBeGreaterThan(5);
  expect(direct.map(gistOf)).toEqual(stepwise.map(gistOf));
}

test('starting at sil changes no divergence', () =>
  expectSameFromSil(simulate([faulty]), times(200, randomSource(3).caseAt)));

describeWithSwift('on real compilers', () => {
  test('starting at sil changes no divergence', () =>
    withOracle((oracle) =>
      expectSameFromSil(
        oracle,
        times(150, (index) => randomSource(3).caseAt(Math.floor(index / 15) * 50 + (index % 15))),
      ),
    ));
});
