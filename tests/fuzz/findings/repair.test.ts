import { expect, test } from 'vitest';
import { findHidden } from '../../../fuzz/findings/repair.js';
import { reduce } from '../../../fuzz/shrink/reduce.js';
import { parse, print } from '../../../index.js';
import { judgeAt } from '../../../oracle/judge/rejudge.js';
import { outcomeOf } from '../../../oracle/swiftc/output/outcome.js';
import { build, simulate } from '../../simulation/compiler.js';

test('a bug that hid behind another, and breaks another rule, is shrunk all the way', async () => {
  const message = 'type of expression is ambiguous without a type annotation';
  const vague = outcomeOf('reject', { remarks: [{ severity: 'error', message, role: 'match' }] });
  const compile = async (_, __, requests) => new Map(requests.map(({ program }) => [program, vague]));
  const oracle = { ...simulate([build([])]), compile };
  const [{ divergences }] = await judgeAt(oracle, 'typecheck', [
    parse({ type: '(Int, Int, Bool, String)', patterns: ['(_?, "a", true, "b")'] }),
  ]);
  const [divergence] = divergences;
  const need = `rule:${divergence.rule}`;
  const explain = (facts) => (facts.has(need) ? 'known' : undefined);

  const [[, hidden]] = await findHidden(oracle, [{ divergence, shape: { needs: [need], excludes: [] }, explain }]);
  const { minimal } = await reduce(oracle, hidden, explain, Infinity);
  expect(minimal.rule).not.toBe(divergence.rule);
  expect(print(minimal.testCase).type).toBe('Int');
});
