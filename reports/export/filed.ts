import { actualOf } from '../../db/brief.js';
import type { WriteUp } from '../../db/records.js';
import type { Finding } from '../../fuzz/list/list.js';
import { takesWriteUp } from '../../fuzz/write-up/write-up.js';
import { hasLibrary, libraryFlagsOf } from '../../oracle/swiftc/emit/library.js';
import { withoutWarnings } from '../../oracle/swiftc/output/crash.js';
import { filesOf, inputsOf, markStart } from '../../oracle/syntax/several-files.js';
import { isForMacOS } from '../../oracle/swiftc/toolchain/compiler.js';
import { libraryPathVariable } from '../../oracle/swiftc/toolchain/runtime.js';
import { shellCommand } from '../../fuzz/wording/words.js';

/** A finding's write-up, or its reproducer as it was found if it has none yet. */
export function asFiled({ reproducer }: Finding): WriteUp {
  const flags = ['-frontend', ...reproducer.flags];
  return reproducer.writeUp ?? { ...reproducer, actual: actualOf(reproducer), flags, hasMatch: true };
}

/** What a reader must know first of a finding whose Swift is longer than its bug needs; or an empty string. */
export function unreducedWarning({ id, isMinimal, reproducer }: Finding): string {
  const advice = `'${shellCommand('patfuzz', 'shrink', id)}'`;
  if (!isMinimal) return `Not reduced: this is the program as it was found. Run ${advice} before you file it.`;
  const hasHarness = reproducer.case !== null && takesWriteUp(reproducer) && !reproducer.writeUp;
  return hasHarness ? "Not fully reduced: the program still has patfuzz's own checks around it." : '';
}

/** The shell command that shows a finding, if its reproducer is saved under this name. */
export function compileCommand(finding: Finding, fileName: string): string {
  const { flags, banner, source, needsLibraryPath } = asFiled(finding);
  const file = fileName.startsWith('-') ? `./${fileName}` : fileName;
  // Only the driver looks for the SDK.
  const needsSdk = flags[0] === '-frontend' && isForMacOS(banner);
  const platform = isForMacOS(banner) ? 'macosx' : 'linux';
  const runtime = `"$(dirname "$(command -v swiftc)")/../lib/swift/${platform}"`;
  const environment = needsLibraryPath ? `${libraryPathVariable(isForMacOS(banner))}=${runtime} ` : '';
  const compile = (...inputs: string[]): string =>
    environment +
    shellCommand('swiftc', ...flags, ...inputs).replace(
      ' -frontend',
      needsSdk ? '$& -sdk "$$(xcrun --show-sdk-path)"' : '$&',
    );
  const files = filesOf(source);
  if (files.length > 0) {
    const split = shellCommand(
      'awk',
      `index($0, "${markStart}") == 1 { name = "files/" $4 } name { print > name }`,
      file,
    );
    return `mkdir -p files && ${split} && ${compile(...inputsOf(files, flags, 'files'))}`;
  }
  if (!hasLibrary(source)) return compile(file);
  const isRun = flags.includes('-interpret');
  const outputs = isRun ? ['-emit-library', ...flags.filter((flag) => /^-O/.test(flag))] : [];
  const library = shellCommand('swiftc', '-emit-module', ...outputs, ...libraryFlagsOf(source), file);
  return `${library} && ${compile('-I', '.', ...(isRun ? ['-L', '.', '-lLibrary'] : []), file)}`;
}

/** What a report quotes of a finding's compile. The dump of a hang comes of patfuzz's own signal, and tells only how far the compiler got. */
export function outputOf(finding: Finding): string {
  const { output } = asFiled(finding);
  if (finding.kind === 'crash' || finding.kind === 'wrong-code') return readableOutput(withoutWarnings(output));
  if (finding.kind !== 'hang') return readableOutput(output);
  return (output.match(/(?<=^\d+\.\s+)While .*/gm) ?? []).join('\n');
}

/** A compiler's output without what helps no reader: the frames that name none of its functions, and this machine's paths. */
export function readableOutput(output: string): string {
  const isFrame = (line: string): boolean => /^\s*#?\d+ +(\S+ +)?0x[\da-f]+\b/.test(line);
  const isNamed = (line: string): boolean => /0x[\da-f]+ +[^(\s]/.test(line);
  const lines = output
    .replace(/^(0\.\s+Program arguments: ).*?(?:\S*\/)?(swift-frontend|swiftc)\b.*/m, '$1$2 …')
    .replace(/\(\/\S*\/([^/\s]+\+0x[\da-f]+)\)/g, '($1)')
    .split('\n');
  const hasNames = lines.some((line) => isFrame(line) && /\b(swift|llvm)::/.test(line));
  const kept = lines.filter((line) =>
    isFrame(line) ? hasNames && isNamed(line) : !line.startsWith('Stack dump without symbol names'),
  );
  const lack =
    !hasNames && lines.some(isFrame) ? '\n(The frames are left out, as they have no names in this build.)' : '';
  return kept.join('\n').trim() + lack;
}
