import { expect, test } from 'vitest';
import { sightingsOf } from '../../../fuzz/findings/sightings.js';
import { outcomeOf } from '../../../oracle/swiftc/output/outcome.js';

test.each([
  ['first', 'shows'],
  ["second '_'", 'shows'],
  ['absent', 'other'],
])('a wrong rejection that is stored as %s is sighted as %s', (message, result) => {
  const remarks = ['first', "second 'A'"].map((text) => ({ severity: 'error', message: text }));
  const tried = {
    divergences: [{ kind: 'rejects-valid', message: 'first', compiler: '6.2' }],
    observations: [{ typecheck: { outcome: outcomeOf('reject', { remarks }) }, compiles: [], runs: [] }],
  };
  const oracle = { targets: [{ version: '6.2' }] };
  expect(sightingsOf(oracle, tried, { kind: 'rejects-valid', message }, null)).toMatchObject([{ result }]);
});
