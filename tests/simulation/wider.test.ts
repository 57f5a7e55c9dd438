// A fault that needs each sort of code around the match is found by a plain run, and shrunk to a few lines.

import { range, without } from 'es-toolkit';
import { expect, test } from 'vitest';
import { randomSource } from '../../fuzz/sources/random.js';
import { times } from '../../oracle/lists.js';
import { stages } from '../../oracle/swiftc/emit/program.js';
import { statementsIn } from '../../oracle/syntax/walk-nodes.js';
import { parse } from '../support/cases.js';
import { build, fault, triggers } from './compiler.js';
import { anywhere, has } from './swift.js';
import { fuzz, newStore } from './user.js';

const faults = [
  fault('subject', [anywhere(/\[keyPath: \\/), has.question], { stage: 'sil' }),
  fault('scope', [anywhere(/_(read|modify) \{\n/), has.binding], { stage: 'sil' }),
  fault('type', [anywhere(/func test.*\b(Wide|Bulky)\b/), has.tuple], { stage: 'sil' }),
  fault('flow', [anywhere(/for _ in 0..<2 \{\s+slot\d\S* = /)], {
    kind: 'wrong-code',
    effect: 'leak',
    onlyOptimized: true,
  }),
  fault('code generation', [has.defer, has.guard], { stage: 'codegen' }),
];

test('each is found, and its reproducer has just what it needs', async () => {
  // A run of this length has only a few of the opaque types, so its seed must be one that has a large struct.
  const cases = 750;
  const isHit = (sample) => (one) => one.name === 'flow' || sample.filter((drawn) => triggers(one, drawn)).length > 1;
  const seed = range(1, 40).find((one) => faults.every(isHit(times(cases, randomSource(one).caseAt))));
  const { rows, get } = await fuzz(newStore(), build(faults), { seed, cases, stages, sources: ['random'] });
  // So short a run of all the sources may draw no flows.
  const inFlows = build(faults.filter(({ name }) => name === 'flow'));
  const flows = await fuzz(newStore(), inFlows, { seed: 2, cases: 150, stages, sources: ['flow'] });
  const best = (message) => [...flows.rows, ...rows].find((row) => row.message === message);
  expect(['subject', 'scope', 'type', 'a leak, only with -O', 'code generation'].map(best)).toMatchObject([
    { case: { subject: 'key-path', scope: 'function' }, title: expect.stringContaining('from a key path') },
    { case: { subject: 'variable', scope: 'read-accessor' }, title: expect.stringContaining("in a '_read' accessor") },
    { case: { type: expect.stringMatching(/Wide|Bulky/) }, title: expect.stringContaining('large struct') },
    { case: { type: 'Int' } },
    { stage: 'codegen' },
  ]);
  const kinds = statementsIn(parse(best('a leak, only with -O').case).flow).map(({ kind }) => kind);
  expect(without(kinds, 'declare').sort()).toEqual(['assign', 'caseMatch', 'loop']);
  expect(best('subject').shape.needs).toContain('subject:key-path');
  for (const row of rows.filter(({ kind }) => kind === 'crash'))
    expect(get(row.id).reproducer.source.trim().split('\n').length).toBeLessThanOrEqual(18);
});
