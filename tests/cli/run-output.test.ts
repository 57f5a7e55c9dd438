import { expect, test } from 'vitest';
import { patfuzz } from '../support/cli.js';

test('--fail-on-new does not pass a run that asked no compiler', async () => {
  const { exitCode, stdout } = await patfuzz(['run', '--cases', '50', '--no-swiftc', '--fail-on-new']);
  expect([exitCode, stdout]).toEqual([2, expect.stringContaining('No compiler gave an answer on any case')]);
});

test("escape codes in a store's path do not reach the terminal", async () => {
  const running = patfuzz(['run', '--no-swiftc', '--db', 'a\x1b[2Jb.db']);
  // A run that is stopped also prints the path in the command that resumes it.
  running.stdout.on('data', (text) => text.includes('Fuzzing') && running.kill('SIGINT'));
  const { stdout } = await running;
  expect(stdout).not.toContain('\x1b');
  expect(stdout).toContain('into a\uFFFD[2Jb.db');
  expect(stdout).toContain("--resume --db 'a\uFFFD[2Jb.db'");
});
