import { availableParallelism } from 'node:os';
import { expect, onTestFinished, test, vi } from 'vitest';
import { compileWithFrames } from '../../../../oracle/swiftc/batch/compile-alone.js';
import { runLimited } from '../../../../oracle/swiftc/process/limited-process.js';
import { Runner } from '../../../../oracle/swiftc/process/runner.js';
import { Shell } from '../../../../oracle/swiftc/process/shell.js';

const bounds = { milliseconds: 1000, megabytes: 4096, mostOutput: { stdout: 100_000, stderr: 100_000 } };

function newShell() {
  const shell = new Shell();
  onTestFinished(() => shell.kill());
  return shell;
}

const exitOf = (script, shell = newShell()) => runLimited(shell, ['sh', '-c', script], {}, bounds);

test('one shell keeps apart the output and the end of each command', async () => {
  const shell = newShell();
  expect(await exitOf('printf out; (sleep 0.1; printf late >&2) & exit 1', shell)).toMatchObject({
    ...{ end: 'failure', stdout: 'out', stderr: 'late' },
  });
  expect(await exitOf('kill -ABRT $$', shell)).toMatchObject({ end: 'signal', cause: 'SIGABRT', stderr: '' });
  expect(await exitOf('cat', shell)).toMatchObject({ end: 'success', stdout: '', stderr: '' });
});

test('arguments and variables stay text', async () => {
  const text = `'; echo "$(id)" \`id\` \\ é\n*`;
  const command = ['sh', '-c', 'printf %s "$1$TEXT"', 'sh', text];
  expect((await runLimited(newShell(), command, { TEXT: text }, bounds)).stdout).toBe(text + text);
});

test('a process that writes for ever passes the output limit', async () => {
  expect(await exitOf('yes')).toMatchObject({ end: 'limit', cause: 'output' });
});

test('only the start of an endless output is kept', async () => {
  const endless = ['sh', '-c', 'echo first; yes'];
  const { cause, stdout } = await runLimited(newShell(), endless, {}, { ...bounds, mostOutput: undefined });
  expect(cause).toBe('output');
  expect(stdout).toMatch(/^first\ny\n/);
  expect(stdout.length).toBeLessThan(2_000_000);
});

test('a limit on what is printed leaves a long crash dump whole', async () => {
  const exitWithin = (script) =>
    runLimited(newShell(), ['sh', '-c', script], {}, { ...bounds, mostOutput: { ...bounds.mostOutput, stdout: 100 } });
  expect(await exitWithin('seq 1000')).toMatchObject({ end: 'limit', cause: 'output' });
  expect(await exitWithin('seq 1000 >&2')).toMatchObject({ end: 'success' });
});

test.each([
  ['works', 'while :; do :; done'],
  ['waits', 'sleep 600'],
  ['ignores signals', 'trap "" ABRT; sleep 600'],
])('a process that %s for ever passes the time limit', async (_, script) => {
  expect(await exitOf(script)).toMatchObject({ end: 'limit', cause: 'time' });
});

test.each([
  ['LLVM ERROR: out of memory', 'limit'],
  ['a.swift:3:1: error: cannot find z\n  fatalError("out of memory"); z\n          ~~~   ^', 'failure'],
  ['main/a.swift:3: Fatal error: out of memory', 'failure'],
])('a process that says %j ends as a %s', async (text, end) => {
  expect(await exitOf(`printf '%s\\n' '${text}' >&2; exit 1`)).toMatchObject({ end });
});

test('a process that is still working is not ended by the clock, even with no ps', async () => {
  const shell = newShell();
  await exitOf('true', shell);
  if (process.platform === 'linux') vi.stubEnv('PATH', '/nowhere');
  onTestFinished(() => void vi.unstubAllEnvs());
  // Each of these stays under the limit on processor time, and together they take longer than the limit.
  const slice = `perl -e '1 while (times)[0] + (times)[1] < 0.7'`;
  expect(await exitOf(`${`${slice} & `.repeat(2 * availableParallelism())}wait`, shell)).toMatchObject({
    end: 'success',
  });
});

test('a compile that names its frames, and then only waits, is ended at the usual limit', async () => {
  const runner = new Runner({ jobs: 1, milliseconds: 300, megabytes: 4096 });
  onTestFinished(runner.close);
  const crashing = {
    flags: [],
    executables: [],
    fingerprint: '',
    frontend: [
      'sh',
      '-c',
      'echo "Stack dump:" >&2; [ "$LLVM_DISABLE_SYMBOLIZATION" ] || { sleep 30; echo waited; }; kill -SEGV $$',
      'sh',
    ],
  };
  expect(await compileWithFrames(runner, crashing, { source: '', flags: [] })).toMatchObject({
    end: 'signal',
    stdout: '',
  });
});
