import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { afterEach, expect, test, vi } from 'vitest';
import { Store } from '../../db/store.js';
import { evidence, listFindings, storeWith } from '../support/findings.js';

const [local, nfs, lustre] = [0xef53, 0x6969, 0x0bd00bd0];

function mount(type, bavail = 1000) {
  vi.spyOn(fs, 'statfsSync').mockReturnValue({ type, bavail });
  syncBuiltinESMExports();
}

afterEach(() => {
  vi.restoreAllMocks();
  syncBuiltinESMExports();
});

const hasLog = ({ path }) => ['-wal', '-shm'].some((suffix) => fs.existsSync(path + suffix));

test.each([
  ['a local disk', local, true],
  ['NFS', nfs, false],
  ['Lustre', lustre, false],
])('whether a new store on %s has a write-ahead log', (_, type, expected) => {
  mount(type);
  expect(hasLog(storeWith(evidence('a')))).toBe(expected);
});

test('a store that is moved to a network file system and back keeps its findings, and changes its journal', () => {
  const made = storeWith(evidence('a'));
  made.close();
  const stateOn = (type) => {
    mount(type);
    const store = new Store(made.path);
    const state = [listFindings(store).length, hasLog(store)];
    store.close();
    return state;
  };
  expect([stateOn(nfs), stateOn(local)]).toEqual([
    [1, false],
    [1, true],
  ]);
});

test.each([
  ['SQLITE_IOERR_READ', local, 1000, /\(SQLITE_IOERR_READ\)\.$/],
  ['SQLITE_IOERR_WRITE', local, 0, /\)\. The disk is full\.$/],
  ['SQLITE_IOERR_WRITE', local, 1000, /\)\. A quota or a limit on file size may have been reached\.$/],
  ['SQLITE_IOERR_LOCK', nfs, 1000, /\)\. It is on a network file system \(NFS\)\./],
])('%s on the file system %i with %i free blocks is explained by %s', (code, type, free, message) => {
  const store = storeWith();
  mount(type, free);
  const fail = () => {
    throw Object.assign(new Error('disk I/O error'), { code });
  };
  expect(() => store.transaction(fail)).toThrow(message);
});
