import { expect, test } from 'vitest';
import { withFileLock } from '../../../../oracle/swiftc/toolchain/file-lock.js';
import { scratchFile } from '../../../support/files.js';

const never = new AbortController().signal;
const fail = () => expect.unreachable();

test.runIf(process.platform === 'linux')('a second holder waits for the first, even if that fails', async () => {
  const file = scratchFile('test.lock');
  const events = [];
  let second;
  const first = withFileLock(file, fail, never, async () => {
    await new Promise((onWait) => (second = withFileLock(file, onWait, never, async () => events.push('second'))));
    const stopping = new AbortController();
    await expect(withFileLock(file, () => stopping.abort(), stopping.signal, fail)).rejects.toThrow('canceled');
    events.push('first');
    throw new Error('no room');
  });
  await expect(first).rejects.toThrow('no room');
  await second;
  expect(events).toEqual(['first', 'second']);
});
