import { existsSync } from 'node:fs';
import { mkdir, readdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { maxBy } from 'es-toolkit';
import { execa } from 'execa';
import which from 'which';
import { UserError } from '../../errors.js';

const keyring = '/usr/share/keyrings/debian-archive-keyring.gpg';

export interface Download {
  bytes: number;
  /** Reports the share of files begun, and returns the package files. */
  fetch: (onProgress: (share: number) => void) => Promise<string[]>;
}

/** The address of the system's Debian mirror, or an error that says what to do without one. */
export async function findMirror(): Promise<string> {
  const hasTools = ['apt-get', 'dpkg-deb'].every((tool) => which.sync(tool, { nothrow: true }));
  if (process.platform !== 'linux' || process.arch !== 'x64' || !hasTools || !existsSync(keyring)) {
    throw cannotInstall('needs Debian on x86-64, with apt-get, dpkg-deb and the Debian archive keyring');
  }
  const { stdout } = await execa('apt-get', [
    'indextargets',
    '--no-release-info',
    '--format',
    '$(REPO_URI) $(RELEASE) $(COMPONENT)',
  ]);
  const mirror = chooseMirror(stdout);
  if (!mirror) throw cannotInstall("found no Debian mirror in the system's apt sources");
  return mirror;
}

/** Of apt's sources, as lines of address, release and component, the address that is likeliest to be Debian's own. */
export function chooseMirror(sources: string): string | undefined {
  const lines = [...sources.matchAll(/^(\S+) (bullseye|bookworm|trixie|forky|sid|stable|testing|unstable) main$/gm)];
  // Others also call a suite `stable`, but only Debian has one for updates beside it.
  const likeness = ([, address = '', release = '']: string[]): number =>
    4 * Number(sources.includes(`${address} ${release}-updates `)) +
    2 * Number(/debian\/?$/.test(address)) +
    Number(release !== 'stable');
  return maxBy(lines, likeness)?.[1];
}

/** Plans the download of packages and all they need, with apt's state kept in `folder`, apart from the system's. */
export async function planDownload(
  folder: string,
  source: string,
  packages: string[],
  signal: AbortSignal,
): Promise<Download> {
  const archives = join(folder, 'cache/archives');
  await mkdir(join(folder, 'lists/partial'), { recursive: true });
  await mkdir(join(archives, 'partial'), { recursive: true });
  await writeFile(join(folder, 'status'), '');
  await writeFile(join(folder, 'sources.list'), `deb [signed-by=${keyring}] ${source} main\n`);
  const settings = [
    `Dir::Etc::sourcelist=${join(folder, 'sources.list')}`,
    'Dir::Etc::sourceparts=-',
    `Dir::State::lists=${join(folder, 'lists')}`,
    `Dir::State::status=${join(folder, 'status')}`,
    `Dir::Cache=${join(folder, 'cache')}`,
    'Debug::NoLocking=1',
    'Acquire::Retries=3',
  ].flatMap((setting) => ['-o', setting]);
  // The system's configuration may hold a proxy, but its hooks act on the system's own cache.
  const withoutHooks = join(folder, 'apt.conf');
  await writeFile(withoutHooks, '#clear APT::Update::Post-Invoke;\n#clear APT::Update::Post-Invoke-Success;\n');
  const common = ['-c', withoutHooks, ...settings];
  const apt = execa({ cancelSignal: signal, env: { LC_ALL: 'C' }, stdin: 'ignore' });
  const install = [...common, 'install', '--yes', '--download-only', '--no-install-recommends', ...packages];

  await apt('apt-get', [...common, 'update', '--error-on=any']);
  const { stdout } = await apt('apt-get', [...install, '--print-uris']);
  const wanted = [...stdout.matchAll(/^'\S+' \S+ (\d+)/gm)].map((match) => Number(match[1]));
  return {
    bytes: wanted.reduce((total, size) => total + size, 0),
    async fetch(onProgress) {
      let started = 0;
      for await (const line of apt('apt-get', install))
        if (line.startsWith('Get:')) onProgress(++started / wanted.length);
      // Drops what an interrupted install fetched before the suite moved on.
      await apt('apt-get', [...common, 'autoclean']);
      return (await readdir(archives)).filter((name) => name.endsWith('.deb')).map((name) => join(archives, name));
    },
  };
}

function cannotInstall(reason: string): UserError {
  return new UserError(
    `'toolchain install' ${reason}. Install Swift from https://www.swift.org/install (on macOS, Xcode), ` +
      'then put swiftc on PATH or name it with --swiftc.',
  );
}
