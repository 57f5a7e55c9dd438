import { randomUUID } from 'node:crypto';
import { createReadStream, existsSync, mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { machine } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { execa } from 'execa';
import which from 'which';
import { digestOf } from '../../digest.js';
import { messageOf } from '../../errors.js';
import { at } from '../../lists.js';
import { actions, outputFlags } from '../emit/program.js';
import { crashSignature } from '../output/crash.js';
import type { Exit } from '../process/limited-process.js';
import type { Jobs } from '../process/runner.js';
import type { Compiler } from './compiler.js';
import { cacheFolder } from './toolchains.js';

// The sources of one trial go to one server, which must see each of them and forget the one before.
const trials = [
  { flags: actions.sil, sources: ['func test() { let unused = 1 }\n', '\nlet wrong: Int = ""\n'] },
  { flags: actions.run, sources: ['print(1)\n', 'print(2)\n'] },
  { flags: ['-typecheck', '-debug-crash-after-parse'], sources: ['func test() {}\n'] },
];

/** Gives a compiler a fork server, if one can be built and answers as plain processes do. Otherwise it says why not. */
export async function withForkServer<One extends Compiler>(runner: Jobs, compiler: One): Promise<One> {
  try {
    if (process.platform !== 'linux') throw new Error('it needs Linux');
    if (compiler.isSanitized) throw new Error('the compiler has a sanitiser');
    // A script would see only the first file, and whatever it does to the others would be lost.
    if (await isScript(at(compiler.frontend, 0))) throw new Error('the compiler is a script');
    const tryServer = async (mayReuse: boolean): Promise<One> => {
      const forking = { ...compiler, forkServer: await buildForkServer(mayReuse) };
      await Promise.all(trials.map((trial) => compareWithPlain(runner, forking, trial)));
      return forking;
    };
    // The one in the cache may be corrupt.
    return await tryServer(true).catch(() => tryServer(false));
  } catch (error) {
    return { ...compiler, whyNoForkServer: messageOf(error) };
  }
}

async function isScript(command: string): Promise<boolean> {
  return (await text(createReadStream(await which(command), { end: 3 }))) !== '\x7fELF';
}

async function compareWithPlain(runner: Jobs, compiler: Compiler, trial: (typeof trials)[number]): Promise<void> {
  const gistOf = ({ end, cause, stdout, stderr }: Exit): string =>
    [end, cause, stdout, end === 'signal' ? crashSignature(stderr) : stderr].join();
  for (const source of trial.sources) {
    const invocation = { source, flags: [...trial.flags, ...outputFlags] };
    const forked = await runner.compile(compiler, { ...invocation, mayFork: true });
    if (!forked.wasForked) throw new Error('it does not start in this compiler');
    if (gistOf(forked) !== gistOf(await runner.compile(compiler, invocation)))
      throw new Error("its answer differs from a plain process's");
  }
}

async function buildForkServer(mayReuse: boolean): Promise<string> {
  const source = createRequire(import.meta.url).resolve('#fork-server');
  const library = join(cacheFolder(), `fork-server-${machine()}-${digestOf(readFileSync(source, 'utf8'))}.so`);
  if (mayReuse && existsSync(library)) return library;
  const cc = ['cc', 'gcc', 'clang'].find((name) => which.sync(name, { nothrow: true }));
  if (!cc) throw new Error('there is no C compiler to build it');
  mkdirSync(cacheFolder(), { recursive: true });
  // Shards may build it at the same moment.
  const draft = `${library}.${randomUUID()}`;
  const { failed, stderr } = await execa(cc, ['-shared', '-fPIC', '-o', draft, source, '-ldl'], { reject: false });
  if (!failed) renameSync(draft, library);
  rmSync(draft, { force: true });
  if (failed) throw new Error(`'${cc}' cannot build it: ${stderr.slice(0, 200)}`);
  return library;
}
