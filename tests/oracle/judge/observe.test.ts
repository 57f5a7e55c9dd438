import { expect, test } from 'vitest';
import { randomSource } from '../../../fuzz/sources/random.js';
import { parse } from '../../../index.js';
import { judge } from '../../../oracle/judge/judge.js';
import { times } from '../../../oracle/lists.js';
import { build, fault, simulate } from '../../simulation/compiler.js';
import { describeWithSwift, withOracle } from '../../support/compilers.js';

const faulty = build([
  fault('early', ['pattern:range']),
  fault('late', ['pattern:tuple'], { stage: 'sil' }),
  fault('error', ['type:optional'], { kind: 'rejects-valid' }),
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
