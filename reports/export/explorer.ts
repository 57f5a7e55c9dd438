// A link that tries a finding on Compiler Explorer. It holds the whole session, so making it takes no request.
// The site calls `swiftc -g -emit-assembly` with the link's flags. To run a program, it leaves out `-emit-assembly`.

import { deflateSync } from 'node:zlib';
import type { Finding } from '../../fuzz/list/list.js';
import { isLevel } from '../../fuzz/findings/commands.js';
import { shellCommand } from '../../fuzz/wording/words.js';
import { isMereDifference } from '../../oracle/judge/claims.js';
import { hasLibrary } from '../../oracle/swiftc/emit/library.js';
import { forFrontend, isForMacOS } from '../../oracle/swiftc/toolchain/compiler.js';
import { filesOf } from '../../oracle/syntax/several-files.js';
import { asFiled } from './filed.js';

export type ExplorerLink = { url: string } | { whyNot: string };

const site = 'https://godbolt.org/clientstate/';
const longestUrl = 8192;

/** The site chooses the mode and the output file itself. */
const modes = ['-frontend', '-c', '-typecheck', '-emit-sil', '-emit-object', '-interpret'];
/** Those of patfuzz's own flags that the driver takes as they are. */
const driverFlags = ['-g', '-enable-testing', '-parse-as-library'];

/** The link that compiles a finding's reproducer with a nightly build of main, or else why it has none, as a sentence. */
export function explorerLink(finding: Finding): ExplorerLink {
  const whyNot = obstacleOf(finding);
  if (whyNot) return { whyNot };
  const { source, flags } = asFiled(finding);
  // Past the type checker, invalid code may well crash, which would look like another bug.
  const stop = finding.kind === 'accepts-invalid' && flags.includes('-typecheck') ? forFrontend(['-typecheck']) : [];
  const compiler = { id: 'swiftnightly', options: shellCommand(...optionsOf(flags), ...stop) };
  const session = {
    id: 1,
    language: 'swift',
    source,
    compilers: [{ ...compiler, specialoutputs: ['compilerOutput'] }],
    ...(flags.includes('-interpret') && { executors: [{ compiler, compilerOutputVisible: true }] }),
  };
  const url = site + deflateSync(JSON.stringify({ sessions: [session] })).toString('base64url');
  return url.length <= longestUrl ? { url } : { whyNot: 'Its Swift is too long for a link.' };
}

function obstacleOf(finding: Finding): string | undefined {
  const { source, banner } = asFiled(finding);
  const { rules, userFlags = [], writeUp } = finding.reproducer;
  if (finding.kind === 'self-check') return 'It is a fault of patfuzz, and no compiler is involved.';
  if (isMereDifference(finding)) return 'It takes two compilers to see it.';
  if (rules === 'promotion' && finding.kind !== 'proposal-gap') return 'It takes a compiler with tuple promotion.';
  if (hasLibrary(source)) return 'It takes two modules, and Compiler Explorer builds one.';
  if (filesOf(source).length > 0) return 'It takes several files, and a link holds one.';
  if (userFlags.some(isLocal)) return 'Its flags name files that Compiler Explorer does not have.';
  if (isForMacOS(banner) && /^import (?!Foundation$|Synchronization$)/m.test(source))
    return 'It was found on macOS, and imports a module that Compiler Explorer may not have.';
  // A write-up keeps the interpreter only if a plain compile does not crash.
  if (finding.kind === 'crash' && writeUp?.flags.includes('-interpret'))
    return 'It has been seen only in the interpreter, which Compiler Explorer does not use.';
  return undefined;
}

function isLocal(flag: string): boolean {
  return /^(-[IFL]|@|-sdk$|-load-|-import-)|\//.test(flag);
}

function optionsOf(flags: string[]): string[] {
  const pastDriver = flags[0] === '-frontend';
  const options: string[] = [];
  const rest = [...flags];
  for (let flag = rest.shift(); flag !== undefined; flag = rest.shift()) {
    if (flag === '-o') rest.shift();
    else if (flag === '-Xfrontend' || flag === '-swift-version') options.push(flag, ...rest.splice(0, 1));
    else if (modes.includes(flag)) continue;
    else if (!pastDriver || isLevel(flag) || driverFlags.includes(flag)) options.push(flag);
    else options.push('-Xfrontend', flag);
  }
  // By itself the frontend compiles a whole module. And debug information has bugs of its own, which could come first.
  return [...options, ...(pastDriver ? ['-wmo'] : []), ...(flags.includes('-g') ? [] : ['-gnone'])];
}
