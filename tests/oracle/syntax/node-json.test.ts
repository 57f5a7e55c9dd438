import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { flowSource, programSource } from '../../../fuzz/sources/random.js';
import * as library from '../../../index.js';
import { times } from '../../../oracle/lists.js';
import { rowFields } from '../../../oracle/syntax/constructs/fields.js';
import { expressions, writableStatements } from '../../../oracle/syntax/constructs/nodes.js';
import { libraryTypes } from '../../../oracle/syntax/forms/library.js';
import { nodesIn } from '../../../oracle/syntax/walk-nodes.js';
import { parse, print, solve } from '../../support/cases.js';
import { match, name, use } from '../../support/nodes.js';

const kinds = Object.keys({ ...writableStatements, ...expressions });
const [flows, long] = [flowSource(34), programSource(34)];
const drawn = [...times(200, (index) => flows.caseAt(index * 10)), ...times(60, (index) => long.caseAt(index * 5))];
const withBody = (...body) => ({ type: 'Int?', patterns: ['let a?'], program: { bodies: [body] } });

test('the generator draws every construct', () => {
  const seen = new Set(drawn.flatMap(nodesIn).map(({ kind }) => kind));
  expect(kinds.filter((kind) => !seen.has(kind))).toEqual([]);
});

test('the manual has a row for every construct, and a valid example', () => {
  const manual = readFileSync(new URL('../../../docs/cases.md', import.meta.url), 'utf8');
  const section = manual.slice(manual.indexOf('## Any other program'));
  expect(solve(JSON.parse(/```json([^`]*)/.exec(section)[1])).verdict).toBe('accept');
  const listed = section.match(/^\| `[^|]*/gm).join();
  expect(kinds.filter((kind) => !listed.includes(`\`${kind}\``))).toEqual([]);
  const rows = Object.values(rowFields).flatMap(Object.keys);
  expect(rows.filter((row) => !section.includes(`\`${row}\``))).toEqual([]);
});

test('a drawn program reads back as it was, also through the library', () => {
  const programs = drawn.map(print).filter(({ program }) => program);
  expect(programs.length).toBeGreaterThan(40);
  for (const json of JSON.parse(JSON.stringify(programs))) {
    expect(print(parse(json))).toEqual(json);
    expect(library.print(library.parse(json))).toEqual(json);
    expect(library.solve(library.parse(json))).toEqual(solve(json));
  }
});

test('every literal that is drawn reads back in a program', () => {
  for (const literal of [...libraryTypes.values()].flatMap(({ literals = [] }) => literals)) {
    const condition = { kind: 'compare', value: name('a'), operator: '==', literal };
    const json = withBody({ kind: 'repeat', body: [], condition });
    expect(print(parse(json))).toMatchObject(json);
  }
});

test('a program that text can express is printed as text', () => {
  expect(print(parse(withBody(use(name('a')))))).toEqual(
    print(parse({ type: 'Int?', patterns: ['let a?'], bodies: ['use(a)'] })),
  );
});

test.each([
  [withBody({ kind: 'goto' }), 'program.bodies.0.0.kind'],
  [withBody({ kind: 'loop', bdoy: [] }), "'loop' has no field 'bdoy'"],
  [withBody({ kind: 'call', access: 'use' }), "program.bodies.0.0: 'call' needs 'value'"],
  [{ ...withBody(), bodies: [''] }, "move 'bodies' and 'flow' inside it"],
  [withBody(match(name('a'), '(')), 'program.bodies.0.0.arms.patterns[0]'],
])('%j is refused with its place', (json, reason) => {
  expect(() => parse(json)).toThrow(reason);
});
