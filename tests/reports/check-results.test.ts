import { expect, test } from 'vitest';
import { fileResults } from '../../reports/check-results.js';

test('a module that no compiler accepts is an error, also if it has a fault that the baseline shares', () => {
  const targets = [{ version: '6.0', isBaseline: true }, { version: '6.1' }];
  const fault = { kind: 'poor-diagnostic', verdict: 'reject', message: 'm', expected: 'e', actual: 'a' };
  const file = {
    name: 'Shop',
    paths: ['Shop/A.swift'],
    judged: [],
    notJudged: [],
    answers: targets.map(({ version }) => ({ version, verdict: 'reject' })),
    divergences: targets.map(({ version }) => ({ ...fault, compiler: version, sparedBy: [] })),
  };
  expect(fileResults(file, targets).map(({ outcome }) => outcome)).toEqual(['skipped', 'skipped', 'error']);
});
