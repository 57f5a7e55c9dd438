import { readFileSync } from 'node:fs';
import Database from 'better-sqlite3';
import { addEvidence } from '../../db/findings.js';
import { addHits } from '../../db/hits.js';
import { Store } from '../../db/store.js';
import { scratchFile } from './files.js';

/** Made-up evidence, for tests of what happens after a bug is found. */
export function evidence(id, options = {}) {
  const { foundAt = 1000, firstRun = null, matrix = [], shape = null, sightings, sameAs = [], ...changes } = options;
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
  const seen = sightings ?? [{ compiler: reproducer.compiler, build: 'build', result: 'shows' }];
  return { id, reproducer, shape, sightings: seen, matrix, sameAs, near: [], renewedIn: null, foundAt, firstRun };
}

/** The path of a copy of the frozen store of format 1. */
export function storeOfFormat1() {
  const path = scratchFile('old.db');
  new Database(path).exec(readFileSync(new URL('../db/format-1.sql', import.meta.url), 'utf8')).close();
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
