import { expect, test } from 'vitest';
import { reduce } from '../../fuzz/shrink/reduce.js';
import { parse } from '../../index.js';
import { judge } from '../../oracle/judge/judge.js';
import { caseToJson } from '../../oracle/syntax/case-json.js';
import { build, fault, simulate } from './compiler.js';

test('a failure that shows in only every third process of its own still ends minimal', async () => {
  const steady = simulate([build([fault('nil', ['pattern:nil'])])]);
  const large = parse({ type: '(Int?, Bool)', patterns: ['(1?, true)', '(nil, false)'] });
  const [{ divergences }] = await judge(steady, [large], { stagesOf: () => ['typecheck'] });
  let processes = 0;
  const compile = (runner, target, requests, options) =>
    steady.compile(runner, options.alone && ++processes % 3 > 0 ? build([]) : target, requests, options);
  const { minimal } = await reduce({ ...steady, compile }, divergences[0], () => undefined, Infinity);
  expect(caseToJson(minimal.testCase).patterns).toEqual(['nil']);
});
