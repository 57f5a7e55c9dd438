import { uniq } from 'es-toolkit';
import { expect, test } from 'vitest';
import { drawProgramSwarm } from '../../../fuzz/arbitraries/programs/swarm.js';
import { diceFor } from '../../../fuzz/sources/random.js';
import { times } from '../../../oracle/lists.js';

test('a struct that holds several opaque types gives each a name of its own', () => {
  const features = new Set(['opaque', 'noncopyable']);
  const tickets = times(1000, (index) =>
    drawProgramSwarm(diceFor(1, index, 'swarm'), features).decls.find(({ name }) => name === 'Ticket'),
  );
  const labels = tickets.map(({ properties }) => properties.map(({ label }) => label).filter((name) => name !== 'id'));
  const several = labels.filter((names) => names.length > 1);
  expect(several.length).toBeGreaterThan(0);
  expect(several.map((names) => uniq(names))).toEqual(several);
});
