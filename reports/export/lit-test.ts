import type { Finding } from '../../fuzz/list/list.js';
import { UserError } from '../../oracle/errors.js';
import type { Oracle, Target } from '../../oracle/judge/judge.js';
import { at, groupBy } from '../../oracle/lists.js';
import { hasLibrary } from '../../oracle/swiftc/emit/library.js';
import { outputFlags } from '../../oracle/swiftc/emit/program.js';
import { admitsBug, isFallback, parseDiagnostics } from '../../oracle/swiftc/output/diagnostics.js';
import type { Exit } from '../../oracle/swiftc/process/limited-process.js';
import { comment } from './swift.js';

type Compile = (source: string, flags: string[]) => Promise<Exit>;

/**
 * A regression test in the Swift project's lit style. It pins what the compiler does today, so it passes
 * until the bug is fixed, and its FIXME says what to expect then. A real compiler proves it first.
 */
export async function litTestExport(finding: Finding, { runner, targets }: Oracle): Promise<string> {
  const { id, title, reproducer } = finding;
  const { kind, stage, source, expected } = reproducer;
  // The Swift project's tests run in Swift 4 mode unless they say otherwise.
  const flags = reproducer.flags.includes('-swift-version')
    ? reproducer.flags
    : [...reproducer.flags, '-swift-version', '5'];
  if (kind === 'self-check') throw new UserError(`${id} is a fault of the reference, so no compiler test can show it.`);
  if (hasLibrary(source))
    throw new UserError(
      `${id} needs a module of its own, which patfuzz cannot write as a test. Export it as swift or markdown.`,
    );
  const fixme = comment([`FIXME: ${title}.`, `Expected: ${expected}`]);
  const test = (header: string[], body = source): string => `${comment(header)}\n${fixme}\n${body}`;
  const frontend = `%target-swift-frontend ${flags.join(' ')} %s`;
  // A test that never ends must not run until the bug is fixed.
  if (kind === 'hang') return test([`RUN: ${frontend}`, 'REQUIRES: compiler_hang_fixed']);

  const target = chooseTarget(finding, targets);
  const compile: Compile = (text, all) => runner.compile(target, { source: text, flags: [...all, ...outputFlags] });
  const unproved = new UserError(
    `swiftc ${target.version} does not bear out the test for ${id}. 'patfuzz recheck ${id}' says whether it is fixed.`,
  );
  const exit = await compile(source, flags);
  if (exit.end === 'signal') {
    if (kind !== 'crash' && kind !== 'wrong-code') throw unproved;
    return test([`RUN: not --crash ${frontend}`, ...(/Assertion/.test(exit.stderr) ? ['REQUIRES: asserts'] : [])]);
  }
  const isAdmitted = parseDiagnostics(exit.stderr).some(({ message }) => admitsBug(message));
  if ((kind === 'crash' && !isAdmitted) || exit.end === 'limit') throw unproved;
  if (stage === 'run') {
    if (!reproducer.output.startsWith(exit.stdout)) throw unproved;
    const header = [`RUN: ${frontend} | %FileCheck %s`, 'REQUIRES: swift_interpreter'];
    return test(header, `${source}\n${comment(checksFor(exit.stdout))}`);
  }

  const complaints = (output: string): string =>
    parseDiagnostics(output)
      .filter(({ severity }) => severity === 'error' || (severity === 'warning' && kind === 'false-redundant'))
      .map(({ line, message }) => `${line} ${isFallback(message)}`)
      .join();
  if (complaints(exit.stderr) !== complaints(reproducer.output)) throw unproved;
  const annotated = annotate(source, exit.stderr);
  for (const leniency of [[], ['-verify-ignore-unknown'], ['-verify-ignore-unknown', '-verify-ignore-unrelated']]) {
    const command =
      stage === 'typecheck' ? ['%target-typecheck-verify-swift', ...flags.slice(1)] : [frontend, '-verify'];
    const text = test([`RUN: ${[...command, ...leniency].join(' ')}`], annotated);
    if ((await compile(text, [...flags, '-verify', ...leniency])).end === 'success') return text;
  }
  throw unproved;
}

// FileCheck refuses a pattern that is empty, and gives `[[` and `{{` a meaning unless it is told not to.
function checksFor(output: string): string[] {
  const lines = output.trim().split('\n');
  return lines.map((line, index) =>
    line.trim() === ''
      ? 'CHECK-EMPTY:'
      : `CHECK${index > 0 ? '-NEXT' : ''}${/\[\[|\{\{/.test(line) ? '{LITERAL}' : ''}: ${line}`,
  );
}

function chooseTarget({ id, compilers, reproducer }: Finding, targets: Target[]): Target {
  const target =
    targets.find(({ version }) => version === reproducer.compiler) ??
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
