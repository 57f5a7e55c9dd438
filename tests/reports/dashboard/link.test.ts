import { chmodSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { explorerLink } from '../../../reports/export/explorer.js';
import { findingLines } from '../../../reports/text/finding.js';
import { patfuzz } from '../../support/cli.js';
import { scratchFile } from '../../support/files.js';
import { evidence, getFinding, storeWith } from '../../support/findings.js';
import { open } from './open.js';

test('show ends with the link, in one piece however narrow the terminal', async () => {
  const store = storeWith(evidence('aaa'));
  const { url } = explorerLink(getFinding(store, 'aaa'));
  expect((await patfuzz(['show', 'aaa', '--db', store.path])).stdout.trimEnd().split('\n').at(-1)).toBe(url);
  expect(findingLines(getFinding(store, 'aaa'), 40).at(-1)).toBe(url);
});

test('the detail has all of the link, and L copies it', async () => {
  const pbcopy = scratchFile('pbcopy', '#!/bin/sh\ncat > "$0.text"\n');
  chmodSync(pbcopy, 0o755);
  vi.stubEnv('PATH', `${dirname(pbcopy)}:${process.env.PATH}`);
  onTestFinished(() => void vi.unstubAllEnvs());
  const store = storeWith(evidence('aaa'));
  const { url } = explorerLink(getFinding(store, 'aaa'));
  const { screen, type } = open(store, { columns: 80, rows: 60 });
  type('\r');
  expect(screen().replaceAll('\n', '')).toContain(url);
  type('L');
  await vi.waitFor(() => expect(screen()).toContain('Copied'), { timeout: 10_000 });
  expect(readFileSync(`${pbcopy}.text`, 'utf8')).toBe(url);
});

test('a finding with no link says why, in a message that is not cut off', async () => {
  const store = storeWith(evidence('aaa', { userFlags: ['-I', 'Modules'] }));
  const { whyNot } = explorerLink(getFinding(store, 'aaa'));
  expect((await patfuzz(['show', 'aaa', '--db', store.path])).stdout).toContain(whyNot);
  const { lines, type } = open(store);
  type('L');
  await vi.waitFor(() => expect(lines().join(' ')).toContain(whyNot));
  expect(lines()).toHaveLength(23);
});
