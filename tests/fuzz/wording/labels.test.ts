import { expect, test } from 'vitest';
import { labelsOf } from '../../../fuzz/wording/labels.js';
import { evidence, getFinding, storeWith } from '../../support/findings.js';

const results = { X: 'shows', '.': 'fine', '?': 'other', '-': 'unknown' };
const labelsWith = (options) => labelsOf(getFinding(storeWith(evidence('a', options)), 'a'));

function matrixOf(rows, scopes = ['function', 'closure', 'builder'], compiler = '6.2.3') {
  return Object.entries(rows).flatMap(([statement, row]) =>
    [...row].map((mark, index) => ({ compiler, statement, scope: scopes[index], result: results[mark] })),
  );
}

test.each([
  [{ switch: 'X', if: '.', guard: '.' }, ['only with switch']],
  [{ switch: 'X', if: '?', guard: '?' }, []],
  [{ switch: 'X', if: '.', guard: '?' }, []],
  [{ switch: 'X', if: '.', guard: '-' }, []],
  [{ if: 'X..' }, ['only in functions']],
  [{ if: 'X?.' }, []],
  [{ switch: '?XX', if: 'XXX' }, []],
])('a label says "only" if all other places are fine: %j gives %j', (rows, labels) => {
  expect(labelsWith({ matrix: matrixOf(rows) })).toEqual(labels);
});

test('a compiler without the bug says nothing of where it shows', () => {
  const matrix = [...matrixOf({ switch: 'X' }), ...matrixOf({ switch: '...', if: '.' }, undefined, '6.0.3')];
  expect(labelsWith({ matrix })).toEqual([]);
});

test.each([
  [['scope:read-accessor'], ["only in a '_read' accessor"]],
  [[], []],
])('a rare scope is the only one if no other would do: the needs %j give %j', (needs, labels) => {
  const matrix = matrixOf({ switch: '.X' }, ['function', 'read-accessor']);
  expect(labelsWith({ matrix, shape: { needs, excludes: [] } })).toEqual(labels);
});
