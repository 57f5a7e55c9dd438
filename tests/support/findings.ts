import { readFileSync } from 'node:fs';
import Database from 'better-sqlite3';
import { addEvidence } from '../../db/findings.js';
import { addHits } from '../../db/hits.js';
import { migrations } from '../../db/schema.js';
import { Store } from '../../db/store.js';
import { noKnownBugs } from '../../fuzz/known/known-bugs.js';
import { readList } from '../../fuzz/list/list.js';
import { scratchFile } from './files.js';

const sighting = { builtAt: 1, firstTriedAt: 1000, lastTriedAt: 1000, run: null };

/** Made-up evidence, for tests of what happens after a bug is found. */
export function evidence(id, options = {}) {
  const { foundAt = 1000, firstRun = null, matrix = [], shape = null, sightings, ...changes } = options;
  const reproducer = {
    kind: 'rejects-valid',
    rule: null,
    message: '',
    verdict: 'accept',
    title: `Title of ${id}`,
    case: { type: 'Int?', patterns: ['1?'], statement: 'switch', scope: 'function', subject: 'variable' },
    size: 10,
    stage: 'typecheck',
    rules: 'released',
    source: 'func test(_ subject: Int?) {\n  switch subject {\n  case 1?: break\n  default: break\n  }\n}\n',
    flags: ['-typecheck'],
    compiler: '6.0.3',
    banner: 'Swift version 6.0.3',
    output: 'repro.swift:3:8: error: made up',
    expected: 'It compiles.',
    actual: 'An error: made up',
    seed: 1,
    index: 2,
    ...changes,
  };
  const own = sightings ?? [
    { ...sighting, compiler: reproducer.compiler, build: reproducer.compiler, result: 'shows' },
  ];
  return { id, reproducer, shape, sightings: own, matrix, near: [], successor: null, foundAt, firstRun };
}

/** Sightings with these results, on the versions 6.0, 6.1 and so on. */
export const seen = (...results) =>
  results.map((result, index) => ({ ...sighting, compiler: `6.${index}`, build: `build ${index}`, result }));

export const listFindings = (store, knownBugs = noKnownBugs) => readList(store, knownBugs).rows;
export const getFinding = (store, id, knownBugs = noKnownBugs) => readList(store, knownBugs).get(id);

/** The path of a copy of a frozen store. That of format 2 is made from format 1. */
export function storeOfFormat(format) {
  const path = scratchFile('old.db');
  const frozen = new URL(`../db/format-${format === 2 ? 1 : format}.sql`, import.meta.url);
  const database = new Database(path).exec(readFileSync(frozen, 'utf8'));
  database.function('compare_versions', { varargs: true }, () => 0);
  if (format === 2) database.exec(`PRAGMA foreign_keys = OFF; ${migrations[1]}; PRAGMA user_version = 2`);
  database.pragma('journal_mode = WAL');
  database.close();
  return path;
}

export function storeWith(...all) {
  const store = new Store(scratchFile('test.db'));
  for (const one of all) {
    addEvidence(store, one);
    addHits(store, one.id, store.path, 3);
  }
  return store;
}

/** Known bugs that are only these rows. */
export const withRows = (...rows) => ({ ...noKnownBugs, rows });
