import { without } from 'es-toolkit';
import type { Finding } from '../../fuzz/list/list.js';
import { UserError } from '../../oracle/errors.js';
import type { Oracle, Target } from '../../oracle/judge/judge.js';
import { at, groupBy } from '../../oracle/lists.js';
import { hasLibrary } from '../../oracle/swiftc/emit/library.js';
import { filesOf } from '../../oracle/syntax/several-files.js';
import { outputFlags } from '../../oracle/swiftc/emit/program.js';
import {
  crashFunctions,
  crashSignature,
  needsAssertions,
  parseAssertion,
  shortName,
} from '../../oracle/swiftc/output/crash.js';
import { admitsBug, isFallback, parseDiagnostics } from '../../oracle/swiftc/output/diagnostics.js';
import type { Exit } from '../../oracle/swiftc/process/limited-process.js';
import { checksFor, findFileCheck, passesFileCheck } from './file-check.js';
import { asFiled } from './filed.js';
import { comment } from './swift.js';

/**
 * A regression test in the Swift project's lit style. It pins what the compiler does today, so it passes
 * until the bug is fixed, and its FIXME says what to expect then. The very text is first run as lit would run it.
 */
export async function litTestExport(finding: Finding, { runner, targets }: Oracle): Promise<string> {
  const { id, kind, stage, reproducer } = finding;
  const { title, source, expected, output } = asFiled(finding);
  // The Swift project's tests run in Swift 4 mode unless they say otherwise.
  const flags = reproducer.flags.includes('-swift-version')
    ? reproducer.flags
    : [...reproducer.flags, '-swift-version', '5'];
  if (kind === 'self-check') throw new UserError(`${id} is a fault of the reference, so no compiler test can show it.`);
  if (hasLibrary(source) || filesOf(source).length > 0)
    throw new UserError(
      `${id} needs a ${hasLibrary(source) ? 'module of its own' : 'second file'}, which patfuzz cannot write as a test. Export it as swift or markdown.`,
    );
  const test = (header: string[], body = source): string =>
    [
      comment([...header, ...requirementsOf(flags)]),
      comment([`FIXME: ${title} (patfuzz ${id})`, `Expected: ${expected}`]),
      body,
    ].join('\n');
  // Only that substitution gives a program the runtime that was built with the compiler.
  const tool = flags.includes('-interpret') ? '%target-jit-run' : '%target-swift-frontend';
  const frontend = `${tool} ${without(flags, '-interpret').join(' ')} %s`;
  // A test that never ends must not run until the bug is fixed.
  if (kind === 'hang') return test([`RUN: ${frontend}`, 'REQUIRES: compiler_hang_fixed']);

  const target = chooseTarget(finding, targets);
  const compile = (text: string, ...more: string[]): Promise<Exit> =>
    runner.compile(target, { source: text, flags: [...flags, ...more, ...outputFlags] });
  const unproved = new UserError(
    `swiftc ${target.version} does not bear out the test for ${id}. 'patfuzz recheck ${id}' says whether it is fixed.`,
  );
  const exit = await compile(source);
  if (exit.end === 'signal') {
    const first = kind === 'crash' ? [crasherHeader(flags, output, exit.stderr)] : [];
    const text = test([
      ...first,
      `RUN: not --crash ${frontend}`,
      ...(/Assertion/.test(exit.stderr) || needsAssertions(exit.stderr, stage) ? ['REQUIRES: asserts'] : []),
    ]);
    if ((kind !== 'crash' && kind !== 'wrong-code') || (await compile(text)).end !== 'signal') throw unproved;
    return text;
  }
  const isAdmitted = parseDiagnostics(exit.stderr).some(({ message }) => admitsBug(message));
  if ((kind === 'crash' && !isAdmitted) || exit.end === 'limit') throw unproved;
  if (stage === 'run') {
    if (exit.end !== 'success' || exit.stdout.trim() !== output.replace(/^repro\.swift:[^]*/m, '').trim())
      throw unproved;
    const fileCheck = findFileCheck(target.executables);
    const header = [
      `RUN: ${frontend} | %FileCheck %s${exit.stdout.trim() === '' ? ' --allow-empty' : ''}`,
      ...(fileCheck ? [] : ['No FileCheck was found, so only the compiler has been run on this test.']),
    ];
    const text = test(header, `${source}\n${comment(checksFor(exit.stdout))}`);
    if (fileCheck && !(await passesFileCheck(fileCheck, text, (await compile(text)).stdout))) throw unproved;
    return text;
  }

  const complaints = (stderr: string): string =>
    parseDiagnostics(stderr)
      .filter(({ severity }) => severity === 'error' || (severity === 'warning' && kind === 'false-redundant'))
      .map(({ line, message }) => `${line} ${isFallback(message)}`)
      .join();
  if (complaints(exit.stderr) !== complaints(output)) throw unproved;
  const annotated = annotate(source, exit.stderr);
  for (const leniency of [[], ['-verify-ignore-unknown'], ['-verify-ignore-unknown', '-verify-ignore-unrelated']]) {
    const command =
      stage === 'typecheck' ? ['%target-typecheck-verify-swift', ...flags.slice(1)] : [frontend, '-verify'];
    const text = test([`RUN: ${[...command, ...leniency].join(' ')}`], annotated);
    if ((await compile(text, '-verify', ...leniency)).end === 'success') return text;
  }
  throw unproved;
}

function requirementsOf(flags: string[]): string[] {
  const features = [...flags.join(' ').matchAll(/-enable-(?:experimental|upcoming)-feature (\w+)/g)];
  return [
    ...(flags.includes('-interpret') ? ['executable_test', 'swift_interpreter'] : []),
    ...features.map(([, name]) => `swift_feature_${name}`),
  ].map((name) => `REQUIRES: ${name}`);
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
  if (!target) throw new UserError(`A test for ${id} is proved with a real compiler, and none was found.`);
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
        return `// expected-${severity}${offset} ${group.length > 1 ? `${group.length} ` : ''}{{${stablePart(message)}}}`;
      });
      const indent = /^ */.exec(text)?.[0] ?? '';
      return [[text, ...expectations.slice(0, 1)].join(' '), ...expectations.slice(1).map((line) => indent + line)];
    })
    .join('\n');
}

// The verifier matches a substring, so leave out what changes with the module's name or breaks its syntax.
function stablePart(message: string): string {
  return at(message.replace(/ \[#[\w:-]+\]$/, '').split(/\bmain\.|[{}\\]|; please submit/), 0);
}
