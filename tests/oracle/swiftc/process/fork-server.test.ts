import { readdirSync, readFileSync, utimesSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { parse } from '../../../support/cases.js';
import { judge } from '../../../../oracle/judge/judge.js';
import { actions, outputFlags, stages } from '../../../../oracle/swiftc/emit/program.js';
import { withForkServer } from '../../../../oracle/swiftc/toolchain/fork-support.js';
import { inspectCompiler } from '../../../../oracle/swiftc/toolchain/compiler.js';
import { compilers, describeWithSwift, stable, withOracle, wrapSwiftc } from '../../../support/compilers.js';
import { scratchFile, scratchFolder } from '../../../support/files.js';

const running = (source) => ({ source, flags: [...actions.run, ...outputFlags], mayFork: true });

const withServer = (work, { path = stable.path, ...limits } = {}) =>
  withOracle(
    async ({ runner, targets }) => {
      const target = await withForkServer(runner, targets[0]);
      return work((source) => runner.compile(target, running(source)), runner, target);
    },
    { paths: [path], jobs: 1, ...limits },
  );

function processesNaming(text) {
  const commandOf = (pid) => {
    try {
      return readFileSync(`/proc/${pid}/cmdline`, 'utf8');
    } catch {
      return '';
    }
  };
  return readdirSync('/proc').filter((name) => /^\d+$/.test(name) && commandOf(name).includes(text));
}

describeWithSwift('a fork server', () => {
  test.each(compilers.map(({ version, path }) => [version, path]))(
    'on %s compiles each source, and nothing of the one before',
    (_, path) =>
      withServer(
        async (run) => {
          expect(await run('let long = "é"\nprint(long)\nprint(2)')).toMatchObject({
            stdout: 'é\n2\n',
            wasForked: true,
          });
          expect(await run('fatalError("stop")')).toMatchObject({ end: 'signal', wasForked: true });
          expect((await run('\nlong')).stderr).toContain("repro.swift:2:1: error: cannot find 'long'");
          expect(await run('print(3)')).toMatchObject({ end: 'success', stdout: '3\n', stderr: '', wasForked: true });
        },
        { path },
      ),
  );

  test.each([
    ['time', 'while true {}'],
    ['time', 'import Glibc\nsleep(600)'],
    ['output', 'while true { print(String(repeating: "a", count: 100_000)) }'],
  ])('holds the limit on %s, and goes on: %j', (cause, source) =>
    withServer(
      async (run) => {
        expect(await run(source)).toMatchObject({ end: 'limit', cause, wasForked: true });
        expect(await run('print(1)')).toMatchObject({ stdout: '1\n', wasForked: true });
      },
      { milliseconds: 4000 },
    ),
  );

  test('holds the limit on memory', () =>
    withServer(async (run) => {
      const { end, wasForked } = await run('print([UInt8](repeating: 1, count: 5 << 30).count)');
      expect([end, wasForked]).toEqual([expect.stringMatching(/signal|limit/), true]);
    }));

  test('leaves a source that is too large to a plain process', () =>
    withServer(async (run) => {
      const exit = await run(`${' '.repeat(300_000)}print(1)`);
      expect([exit.stdout, exit.wasForked]).toEqual(['1\n', undefined]);
    }));

  test('that is killed costs no answer, and none outlives its runner', async () => {
    const folder = scratchFolder();
    vi.stubEnv('TMPDIR', folder);
    onTestFinished(() => void vi.unstubAllEnvs());
    await withServer(async (run) => {
      const servers = processesNaming(folder);
      expect(servers).not.toEqual([]);
      for (const pid of servers) process.kill(Number(pid), 'SIGKILL');
      expect(await run('print(1)')).toMatchObject({ end: 'success', stdout: '1\n' });
      expect(await run('print(2)')).toMatchObject({ stdout: '2\n', wasForked: true });
    });
    await vi.waitFor(() => expect(processesNaming(folder)).toEqual([]), 10_000);
    expect(readdirSync(folder)).toEqual([]);
  });

  test('does not hide that the compiler was rebuilt', () =>
    withServer(async (_, runner, target) => {
      const stamp = scratchFile('frontend', '');
      utimesSync(stamp, 1, 1);
      const stamped = { ...target, executables: [stamp], runtime: undefined, fingerprint: '0:1000' };
      expect(await runner.compile(stamped, running('print(1)'))).toMatchObject({ wasForked: true });
      utimesSync(stamp, 2, 2);
      await expect(runner.compile(stamped, running('print(1)'))).rejects.toThrow('was rebuilt');
    }));

  test('is not used to confirm a finding', () =>
    withServer(async (_, runner, target) => {
      const compile = vi.spyOn(runner, 'compile');
      const forksWith = async (alone) => {
        compile.mockClear();
        await judge({ runner, targets: [target] }, [parse({ type: 'Int', patterns: ['_'] })], {
          stagesOf: () => stages,
          alone,
        });
        return new Set(compile.mock.settledResults.map(({ value }) => value.wasForked === true));
      };
      expect([await forksWith(false), await forksWith(true)]).toEqual([new Set([true]), new Set([false])]);
    }));

  test('is not given to a script, nor where it cannot be built', () =>
    withOracle(async ({ runner }) => {
      const script = await withForkServer(runner, await inspectCompiler(wrapSwiftc('')));
      expect([script.forkServer, script.whyNoForkServer]).toEqual([undefined, expect.stringContaining('a script')]);
      vi.stubEnv('XDG_CACHE_HOME', scratchFolder());
      vi.stubEnv('PATH', '/nowhere');
      onTestFinished(() => void vi.unstubAllEnvs());
      expect((await withForkServer(runner, stable)).whyNoForkServer).toContain('no C compiler');
    }));
});
