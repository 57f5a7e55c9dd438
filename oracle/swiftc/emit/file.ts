import { at, groupBy } from '../../lists.js';
import type { Value } from '../../reference/core.js';
import { resolveType } from '../../reference/types.js';
import { scopeForms } from '../../syntax/forms/scopes.js';
import { subjectForms } from '../../syntax/forms/subjects.js';
import { line, type Line, type Role } from '../../syntax/lines.js';
import { printDecl, printType } from '../../syntax/print.js';
import type { Case, Decl } from '../../syntax/tree.js';
import { writeFunction, writeSubject } from './match.js';
import type { Program } from './program.js';
import { writeValue } from './value.js';

/** Swift text, and for each of its lines the program that it belongs to. */
export interface SourceFile {
  text: string;
  owners: ({ program: number; role: Role } | null)[];
}

/** A running program prints this before each input. */
export const inputMark = '--';

/** One program as a person would write it. */
export function writeReproducer(program: Program): string {
  return writeFile([program]).text;
}

/** Many programs as one file, a function each. Where their declarations clash, enums keep them apart. */
export function writeFile(programs: Program[]): SourceFile {
  const texts: string[] = [];
  const owners: SourceFile['owners'] = [];
  const add = (lines: Line[], program: number | null): void => {
    for (const { text, role } of lines) {
      texts.push(text);
      owners.push(program === null ? null : { program, role });
    }
  };
  const addShared = (...shared: string[]): void =>
    add(
      shared.map((text) => line(text)),
      null,
    );

  addShared(...writePrelude(programs));
  if (programs.length === 1) {
    const { decls } = at(programs, 0).testCase;
    addShared(...decls.map(printDecl), ...(decls.length > 0 ? [''] : []));
    add([...writeFunction(at(programs, 0), 'func test'), ...writeDriver(at(programs, 0), 'func', '')], 0);
    if (at(programs, 0).run) addShared('run()');
    return { text: `${texts.join('\n')}\n`, owners };
  }

  const calls: string[] = [];
  for (const [number, { decls, members }] of shareNamespaces(programs).entries()) {
    addShared(`enum Batch${number} {`, ...decls.values());
    for (const index of members) {
      const program = at(programs, index);
      add(writeFunction(program, `static func test${index}`), index);
      add(writeDriver(program, 'static func', String(index)), index);
      if (program.run) calls[index] = `print("#"); Batch${number}.run${index}()`;
    }
    addShared('}');
  }
  addShared(...calls);
  return { text: `${texts.join('\n')}\n`, owners };
}

interface Namespace {
  decls: Map<string, string>;
  members: number[];
}

// Checking a declaration costs more than checking a match, so programs share all they can.
function shareNamespaces(programs: Program[]): Namespace[] {
  const namespaces: Namespace[] = [];
  for (const [index, { testCase }] of programs.entries()) {
    const fits = ({ decls }: Namespace): boolean =>
      testCase.decls.every((decl) => (decls.get(decl.name) ?? textOf(decl)) === textOf(decl));
    const namespace = namespaces.findLast(fits) ?? { decls: new Map<string, string>(), members: [] };
    if (namespace.members.length === 0) namespaces.push(namespace);
    for (const decl of testCase.decls) namespace.decls.set(decl.name, textOf(decl));
    namespace.members.push(index);
  }
  return namespaces;
}

const declTexts = new WeakMap<Decl, string>();

function textOf(decl: Decl): string {
  const text = declTexts.get(decl) ?? printDecl(decl);
  declTexts.set(decl, text);
  return text;
}

function writePrelude(programs: Program[]): string[] {
  const lines = [...groupBy(programs, ({ testCase }) => testCase.scope)].flatMap(
    ([scope, inScope]) => scopeForms[scope].prelude?.(inScope.map(({ testCase }) => testCase.statement)) ?? [],
  );
  if (programs.some(({ bindings, run }) => !run && bindings.some((bound) => bound.length > 0))) {
    lines.push('enum Exactly<T> { static func check(_: inout T) {} }', '');
  }
  if (programs.some(({ run }) => run)) {
    lines.push(
      '@inline(never) func show(_ armAndBindings: Any...) {',
      '  print(armAndBindings.map { String(reflecting: $0) }.joined(separator: " "))',
      '}',
      '',
    );
  }
  return lines;
}

// Optimising the code that builds the inputs would take longer than all the rest.
function writeDriver({ testCase, run }: Program, introducer: string, suffix: string): Line[] {
  if (!run) return [];
  const name = `test${suffix}`;
  const mark = `print("${inputMark}")`;
  const texts = subjectForms[testCase.subject].isConstant
    ? [mark, `${name}()`]
    : [
        ...writeInputs(testCase, run.inputs),
        'for input in inputs {',
        `  ${mark}`,
        `  ${name}(${writeSubject(testCase).passing('input')})`,
        '}',
      ];
  return ['', `@_optimize(none) ${introducer} run${suffix}() {`, ...texts.map((text) => `  ${text}`), '}'].map((text) =>
    line(text, 'frame'),
  );
}

function writeInputs({ decls, type }: Case, inputs: Value[]): string[] {
  const resolved = resolveType(decls, type);
  return [
    `let inputs: [${printType(type)}] = [`,
    ...inputs.map((input) => `  ${writeValue(decls, input, resolved)},`),
    ']',
  ];
}
