import type { Finding } from '../../fuzz/list/list.js';
import { UserError } from '../../oracle/errors.js';
import type { Oracle, Target } from '../../oracle/judge/judge.js';
import { at, groupBy } from '../../oracle/lists.js';
import { hasLibrary } from '../../oracle/swiftc/emit/library.js';
import { filesOf } from '../../oracle/syntax/several-files.js';
import {
  crashFunctions,
  crashSignature,
  diedRunning,
  needsAssertions,
  parseAssertion,
  shortName,
} from '../../oracle/swiftc/output/crash.js';
import { admitsBug, isFallback, parseDiagnostics } from '../../oracle/swiftc/output/diagnostics.js';
import type { Exit } from '../../oracle/swiftc/process/limited-process.js';
import { checksFor, findFileCheck, passesFileCheck } from './file-check.js';
import { asFiled } from './filed.js';
import { compileAsLit, crashCommand, expectedText, flagsUnderLit, litCommand, requirementsOf } from './lit.js';
import { comment } from './swift.js';

/** A finding on its way to a test, with the frontend flags of the `RUN` line. */
interface Trial {
  finding: Finding;
  target: Target;
  flags: string[];
  compile: (source: string, flags: string[]) => Promise<Exit>;
}

/** Each undoes a way in which lit's compile differs from the one that made the finding, and is tried only if the bug needs it. */
const remedies = [[], ['-show-diagnostics-after-fatal'], ['-disable-typo-correction']];

/** Main's verifier needs this to pass over a diagnostic in another file. Those of Swift 6.2 and before always do so, and lack the flag. */
const ignoreOtherFiles = '-verify-ignore-unrelated';
const diagnosticInOtherFile = /^(?!repro\.swift:|<unknown>:)\S+:\d+:\d+: (error|warning|note): /m;

/**
 * A regression test in the Swift project's lit style. It pins what the compiler does today, so it passes
 * until the bug is fixed, and its FIXME says what to expect then. The very text is first run as lit would run it.
 */
export async function litTestExport(finding: Finding, { runner, targets }: Oracle): Promise<string> {
  const { id, kind, reproducer } = finding;
  const { source } = asFiled(finding);
  if (kind === 'self-check') throw new UserError(`${id} is a fault of the reference, so no compiler test can show it.`);
  if (hasLibrary(source) || filesOf(source).length > 0)
    throw new UserError(
      `${id} needs a ${hasLibrary(source) ? 'module of its own' : 'second file'}, which patfuzz cannot write as a test. Export it as swift or markdown.`,
    );
  const flags = flagsUnderLit(source, reproducer.flags);
  // A test that never ends must not run until the bug is fixed.
  if (kind === 'hang') return testText(finding, flags, [`RUN: ${litCommand(flags)}`, 'REQUIRES: compiler_hang_fixed']);

  const target = chooseTarget(finding, targets);
  const compile: Trial['compile'] = (text, own) => compileAsLit(runner, target, { source: text, flags: own });
  for (const remedy of remedies) {
    const test = await provedTest({ finding, target, flags: [...flags, ...remedy], compile });
    if (test) return test;
  }
  throw new UserError(
    `swiftc ${target.version} does not bear out the test for ${id}. 'patfuzz recheck ${id}' says whether it is fixed.`,
  );
}

async function provedTest(trial: Trial): Promise<string | null> {
  const { finding, flags, compile } = trial;
  const exit = await compile(asFiled(finding).source, flags);
  if (exit.end === 'signal') return crashTest(trial, exit);
  const isAdmitted = parseDiagnostics(exit.stderr).some(({ message }) => admitsBug(message));
  if ((finding.kind === 'crash' && !isAdmitted) || exit.end === 'limit') return null;
  return finding.stage === 'run' ? outputTest(trial, exit) : diagnosticsTest(trial, exit);
}

async function crashTest({ finding, flags: found, compile }: Trial, { stderr }: Exit): Promise<string | null> {
  const { kind, stage } = finding;
  if (kind !== 'crash' && kind !== 'wrong-code') return null;
  // A compiler that dies before the program starts needs no program.
  const flags = diedRunning(stderr)
    ? found
    : found.flatMap((flag) => (flag === '-interpret' ? ['-emit-object', '-o', '/dev/null'] : flag));
  const text = testText(finding, flags, [
    ...(kind === 'crash' ? [crasherHeader(flags, asFiled(finding).output, stderr)] : []),
    `RUN: ${crashCommand(flags)}`,
    ...(/Assertion/.test(stderr) || needsAssertions(stderr, stage) ? ['REQUIRES: asserts'] : []),
  ]);
  return (await compile(text, flags)).end === 'signal' ? text : null;
}

async function outputTest({ finding, target, flags, compile }: Trial, { end, stdout }: Exit): Promise<string | null> {
  const { source, output } = asFiled(finding);
  if (end !== 'success') return null;
  if ((await compile(source, flags)).stdout !== stdout)
    throw new UserError(`${finding.id} prints something else each time, so no lit test can expect its output.`);
  if (stdout.trim() !== output.replace(/^repro\.swift:[^]*/m, '').trim()) return null;
  const fileCheck = findFileCheck(target.executables);
  const header = [
    `RUN: ${litCommand(flags)} | %FileCheck %s${stdout.trim() === '' ? ' --allow-empty' : ''}`,
    ...(fileCheck ? [] : ['No FileCheck was found, so only the compiler has been run on this test.']),
  ];
  const text = testText(finding, flags, header, `${source}\n${comment(checksFor(stdout))}`);
  return !fileCheck || (await passesFileCheck(fileCheck, text, (await compile(text, flags)).stdout)) ? text : null;
}

async function diagnosticsTest({ finding, flags, compile }: Trial, { stderr }: Exit): Promise<string | null> {
  const { source, output } = asFiled(finding);
  if (complaintsOf(finding, stderr) !== complaintsOf(finding, output)) return null;
  const verifying = [...flags, '-verify', ...(/^<unknown>:0: /m.test(stderr) ? ['-verify-ignore-unknown'] : [])];
  const onMain = diagnosticInOtherFile.test(stderr) ? [...verifying, ignoreOtherFiles] : verifying;
  const text = testText(finding, flags, [`RUN: ${litCommand(onMain)}`], annotate(source, stderr));
  const exit = await compile(text, onMain);
  const isOlder = exit.stderr.includes(`unknown argument: '${ignoreOtherFiles}'`);
  return (isOlder ? await compile(text, verifying) : exit).end === 'success' ? text : null;
}

function complaintsOf({ kind }: Finding, stderr: string): string {
  return parseDiagnostics(stderr)
    .filter(({ severity }) => severity === 'error' || (severity === 'warning' && kind === 'false-redundant'))
    .map(({ line, message }) => `${line} ${isFallback(message)}`)
    .join();
}

function testText(finding: Finding, flags: string[], header: string[], body?: string): string {
  const { title, source, expected } = asFiled(finding);
  return [
    comment([...header, ...requirementsOf(source, flags)]),
    comment([`FIXME: ${title} (patfuzz ${finding.id})`, `Expected: ${expected}`]),
    body ?? source,
  ].join('\n');
}

// The first line of a crasher test, as upstream's tools write it. `dump` may have the names of the frames.
function crasherHeader([action = '']: string[], dump: string, stderr: string): string {
  const assertion = parseAssertion(stderr);
  const [top, next] = crashFunctions(dump);
  return JSON.stringify({
    kind: action.slice(1),
    signature: top ?? assertion?.innermost ?? crashSignature(stderr),
    ...(assertion && {
      signatureAssert: `Assertion failed: (${assertion.condition}), function ${assertion.innermost}.`,
    }),
    ...(next && { signatureNext: shortName(next) }),
  });
}

function chooseTarget(finding: Finding, targets: Target[]): Target {
  const { id, compilers } = finding;
  const target =
    targets.find(({ version }) => version === asFiled(finding).compiler) ??
    targets.findLast(({ version }) => compilers.includes(version)) ??
    targets.at(-1);
  if (!target)
    throw new UserError(`A lit test is run before it is written, so ${id} needs a compiler. Name one with --swiftc.`);
  return target;
}

function annotate(source: string, stderr: string): string {
  const byLine = groupBy(parseDiagnostics(stderr), ({ line }) => line);
  return source
    .split('\n')
    .flatMap((text, index) => {
      const same = [...groupBy(byLine.get(index + 1) ?? [], ({ severity, message }) => severity + message).values()];
      const expectations = same.map((group, place) => {
        const { severity, message } = at(group, 0);
        const offset = place === 0 ? '' : `@-${place}`;
        return `// expected-${severity}${offset} ${group.length > 1 ? `${group.length} ` : ''}{{${expectedText(message)}}}`;
      });
      const indent = /^ */.exec(text)?.[0] ?? '';
      return [[text, ...expectations.slice(0, 1)].join(' '), ...expectations.slice(1).map((line) => indent + line)];
    })
    .join('\n');
}
