import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { z } from 'zod';
import type { Brief } from '../../db/records.js';
import { messageOf, UserError } from '../../oracle/errors.js';
import { crashFunctions, parseAssertion, shortName } from '../../oracle/swiftc/output/crash.js';
import { encodingOf } from '../../oracle/syntax/text-file.js';

const headerSchema = z.object({
  /** The frontend action that crashes, such as `typecheck` or `emit-sil`. */
  kind: z.string().default('typecheck'),
  /** The function on top of the stack. */
  signature: z.string(),
  /** The function under that. It tells apart the crashes of a verifier, which all have one on top. */
  signatureNext: z.string().optional(),
  signatureAssert: z.string().optional(),
});

/** The JSON comment that starts each of the Swift project's crasher tests. */
export type Crasher = z.infer<typeof headerSchema>;

interface CrasherRow {
  link: string;
  crasher?: Crasher;
  /** Of the finding that patfuzz exported the test from. */
  id?: string;
}

/** The tests under a folder that still crash and give their signature, as known bugs. */
export function readCrashers(folder: string): CrasherRow[] {
  let bugs: CrasherRow[];
  try {
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.swift'));
    bugs = names.sort().flatMap((name) => readCrasher(join(folder, name)));
  } catch (error) {
    throw new UserError(`Cannot read ${folder}: ${messageOf(error)}.`);
  }
  if (bugs.length > 0) return bugs;
  throw new UserError(
    `${folder} has no crasher test with a signature in its first line, and no entry of a catalogue. In a checkout of Swift, those tests are in validation-test/compiler_crashers.`,
  );
}

/** Whether a finding is the crash that one of upstream's tests records. */
export function isCrashOf(crasher: Crasher, finding: Brief, dump: () => string): boolean {
  const { kind, signature, signatureNext, signatureAssert } = crasher;
  const isTypeChecking = finding.stage === 'typecheck';
  // Those tests of the type checker are invalid code, so a crash on valid code is still news.
  const isSameStage =
    kind === 'typecheck' ? isTypeChecking && finding.verdict !== 'accept' : kind.startsWith('emit') && !isTypeChecking;
  if (finding.kind !== 'crash' || !isSameStage) return false;
  const [ours, theirs] = [dump(), signatureAssert ?? ''].map(parseAssertion);
  const [frame = ''] = signature.replace('(anonymous namespace)::', '').split('(');
  const hasNext = signatureNext
    ? crashFunctions(dump()).some((name) => shortName(name) === signatureNext)
    : !/verificationFailure$|::_require$/.test(frame);
  const hasFrame = frame !== '' && dump().includes(`${frame}(`) && hasNext;
  if (!ours || !theirs) return !ours && !theirs && hasFrame;
  if (ours.condition !== theirs.condition || ours.innermost !== theirs.innermost) return false;
  // An assertion in a header, such as that of `cast`, fails for many unrelated reasons.
  return !ours.file.endsWith('.h') || hasFrame || frame.endsWith(`::${ours.innermost}`);
}

function readCrasher(path: string): CrasherRow[] {
  // Many of these files are not valid text past their first lines.
  const bytes = readFileSync(path);
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  const inRepository = /validation-test\/.*/.exec(resolve(path))?.[0];
  const link = inRepository ? `https://github.com/swiftlang/swift/blob/main/${encodeURI(inRepository)}` : path;
  // A test of ours names its finding, which says more than an assertion that many bugs may share.
  const id = /^\/\/ FIXME: .*\(patfuzz (\w+)\)\r?$/m.exec(text)?.[1];
  if (id) return [{ link, id }];
  const header = /^\/\/ *(\{.*\})/.exec(text)?.[1];
  if (!header || !/RUN:.*not --crash/.test(text)) return [];
  try {
    return [{ link, crasher: headerSchema.parse(JSON.parse(header)) }];
  } catch {
    return [];
  }
}
