import { expect, test } from 'vitest';
import { foresee } from '../../../fuzz/run/foresight.js';
import { factsOf } from '../../../fuzz/shapes/facts.js';
import { parse } from '../../../index.js';
import { times } from '../../../oracle/lists.js';
import { evidence } from '../../support/findings.js';

const oracleOf = (...builds) => ({ targets: builds.map((fingerprint) => ({ fingerprint, version: fingerprint })) });
const crash = evidence('aaaa', {
  ...{ kind: 'crash', stage: 'sil', shape: { needs: ['pattern:range'], excludes: [], builds: ['one', 'two'] } },
  sightings: [
    { compiler: 'one', build: 'one', result: 'shows' },
    { compiler: 'two', build: 'two', result: 'fine' },
    { compiler: 'new', build: 'new', result: 'shows' },
  ],
});

test.each([
  ['most cases of a known crash', ['one'], true, 'Int', '1...2', 50],
  ['no case of another shape', ['one'], true, 'Int', '1', 0],
  ['no invalid case, which stops before that crash', ['one'], true, 'Bool', '1...2', 0],
  ['none that another compiler can go on with', ['one', 'two'], true, 'Int', '1...2', 0],
  ['none on a build that the experiments did not run on', ['new'], true, 'Int', '1...2', 0],
  ['none for a finding that a resumed run might not have yet', ['one'], false, 'Int', '1...2', 0],
])('a run leaves out %s', (_, builds, isSettled, type, pattern, expected) => {
  const { skips } = foresee(
    oracleOf(...builds),
    [crash],
    () => isSettled,
    (one) => factsOf(one, 'released'),
  );
  expect(times(60, (index) => skips(parse({ type, patterns: [pattern] }), index)).filter(Boolean)).toHaveLength(
    expected,
  );
});
