import { partition, sortBy, uniq } from 'es-toolkit';
import { at, groupBy } from '../../lists.js';
import { findDecl } from '../../reference/types.js';
import { isChecked } from '../../reference/validate/validate.js';
import { named } from '../../syntax/build.js';
import { isImported } from '../../syntax/case-json.js';
import { rowsOf } from '../../syntax/forms/rows.js';
import { scopeForms } from '../../syntax/forms/scopes.js';
import { subjectForms } from '../../syntax/forms/subjects.js';
import { line, type Line, type Role } from '../../syntax/lines.js';
import { printDecl, printName } from '../../syntax/print.js';
import { markOf } from '../../syntax/several-files.js';
import type { Decl } from '../../syntax/tree.js';
import { writeDriver, writeStart } from './driver.js';
import { helpersFor, inputMark, membersToCount, mentionedAmong } from './harness.js';
import { importsLibrary, libraryAround } from './library.js';
import { writeFunction } from './function.js';
import { observerOf, sharedObservers } from './observers.js';
import type { Program } from './program.js';

const otherMark = markOf('other.swift');
const mainMark = markOf('main.swift', true);

/** Swift text, and for each of its lines the program that it belongs to. */
export interface SourceFile {
  text: string;
  owners: ({ program: number | null; role: Role } | null)[];
}

/** One program as a person would write it. */
export function writeReproducer(program: Program): string {
  return writeFile([program]).text;
}

/** Many programs as one file, a function each. Where their declarations clash, enums keep them apart. */
export function writeFile(programs: Program[]): SourceFile {
  const { parts, library, observers } = programs.length === 1 ? writeAlone(at(programs, 0)) : writeTogether(programs);
  const rows = parts.flatMap(({ lines, program }) =>
    lines.map(({ text, role }) => ({ text, owner: { program, role } })),
  );
  const body = rows.map(({ text }) => `${text}\n`).join('');
  const imported = uniq(programs.flatMap(({ testCase }) => rowsOf(testCase).flatMap(({ imports = [] }) => imports)));
  const { before = [], after = [] } = programs.some(importsLibrary)
    ? libraryAround([...imported, ...library], body)
    : {};
  const offered = uniq(programs.flatMap(helpersOfRows));
  const ofRows = at(programs, 0).plain ? mentionedAmong(offered, [...library, body].join('\n')) : offered;
  const ofHarness = helpersFor(`${ofRows.join('\n')}\n${body}`, programs.find(({ run }) => run) ?? at(programs, 0));
  const isObserved = ofHarness.some((text) => text.includes('describe('));
  const helpers = [
    ...ofRows,
    ...[...groupBy(programs, ({ testCase }) => testCase.scope)].flatMap(
      ([scope, inScope]) => scopeForms[scope].prelude?.(inScope.map(({ testCase }) => testCase.statement)) ?? [],
    ),
    ...ofHarness,
  ];
  const opening = at(programs, 0).testCase.secondFile ? [otherMark] : before;
  const prelude = [...opening, ...helpers, ...(helpers.at(-1) ? [''] : [])].flatMap((text) => text.split('\n'));
  // An error here is not judged: these need `Any`, which a user's flags may rule out, as those of Embedded Swift do.
  const observing = isObserved ? ['', ...sharedObservers(programs, [...ofRows, ...imported]), ...observers] : [];
  return {
    text: [...prelude, ...rows.map(({ text }) => text), ...observing, ...after].map((text) => `${text}\n`).join(''),
    owners: [
      ...prelude.map(() => null),
      ...rows.map(({ owner }) => owner),
      ...observing.map(() => ({ program: null, role: 'unchecked' as const })),
    ],
  };
}

/** Some lines of a file, and the index of the program that they belong to, if they are not shared. */
interface Part {
  lines: Line[];
  program: number | null;
}

/** The parts of a file, and the declarations of the module that it imports. */
interface Written {
  parts: Part[];
  library: string[];
  /** What observes the declared types. */
  observers: string[];
}

function helpersOfRows(program: Program): string[] {
  const deinit = (program.run && membersToCount(program, { kind: 'struct' })) || 'deinit {}';
  return rowsOf(program.testCase).flatMap(({ helpers = [], hasDeinit }) =>
    hasDeinit ? helpers.map((text) => text.replace('deinit {}', deinit)) : helpers,
  );
}

function shared(...texts: string[]): Part {
  return { lines: texts.map((text) => line(text)), program: null };
}

function writeAlone(program: Program): Written {
  const { testCase, run } = program;
  const placement = { suffix: '', namespace: null };
  // Only the driver needs to know what a generic parameter stands for.
  const [imported, own] = partition(testCase.decls, isImported);
  const library = imported.map((decl) => textOf(decl, program));
  const decls = own.filter((decl) => run || decl.kind !== 'typealias' || !decl.isGeneric);
  const declared = decls.map((decl) =>
    line(textOf(decl, program), isChecked(testCase.decls, decl) ? 'code' : 'unchecked'),
  );
  const ending = [...(decls.length > 0 ? [''] : []), ...(testCase.secondFile ? [mainMark] : [])];
  const head = { lines: [...declared, ...ending.map((text) => line(text))], program: null };
  const match = { lines: writeFunction(program, placement), program: 0 };
  if (!run) return { library, observers: [], parts: [head, match] };
  const observers = testCase.decls.flatMap((decl) => observerOf(testCase.decls, decl, ''));
  if (scopeForms[testCase.scope].isTopLevel)
    return { library, observers, parts: [head, shared(...(program.plain ? [] : [`print("${inputMark}")`])), match] };
  const driver = { lines: writeDriver(program, placement), program: 0 };
  return { library, observers, parts: [head, match, driver, shared(...writeStart(program, placement))] };
}

function writeTogether(programs: Program[]): Written {
  const calls: { index: number; texts: string[] }[] = [];
  const library: string[] = [];
  const observers = new Set<string>();
  const { secondFile } = at(programs, 0).testCase;
  const otherFile: string[] = [];
  const parts = shareNamespaces(programs).flatMap(({ decls, members }, number) => {
    const namespace = `Batch${number}`;
    const [inside, extensions]: [Part[], Part[]] = [[], []];
    for (const index of members) {
      const program = at(programs, index);
      const placement = { suffix: String(index), namespace };
      const { subject, scope } = program.testCase;
      (subjectForms[subject].isReceiver || scopeForms[scope].isExtension ? extensions : inside).push({
        lines: writeFunction(program, placement),
        program: index,
      });
      inside.push({ lines: writeDriver(program, placement), program: index });
      if (!program.run) continue;
      calls.push({ index, texts: writeStart(program, placement) });
      const own = program.testCase.decls;
      for (const text of own.flatMap((decl) => observerOf(own, decl, `${namespace}.`))) observers.add(text);
    }
    const [imported, own] = partition([...decls], ([, text]) => /^(@\w+ )?public /.test(text));
    if (imported.length > 0) library.push(`public enum Library${number} {`, ...imported.map(([, text]) => text), '}');
    const aliases = imported.map(([name]) => `typealias ${printName(name)} = Library${number}.${printName(name)}`);
    const head = [`enum ${namespace} {`, ...aliases, ...own.map(([, text]) => text)];
    if (secondFile) otherFile.push(...head, '}');
    return [secondFile ? shared(`extension ${namespace} {`) : shared(...head), ...inside, shared('}'), ...extensions];
  });
  return {
    library,
    observers: [...observers],
    parts: [
      shared(...otherFile, ...(secondFile ? [mainMark] : [])),
      ...parts,
      shared(...sortBy(calls, ['index']).flatMap(({ texts }) => texts)),
    ],
  };
}

interface Namespace {
  decls: Map<string, string>;
  members: number[];
}

// Checking a declaration costs more than checking a match, so programs share all they can.
function shareNamespaces(programs: Program[]): Namespace[] {
  const namespaces: Namespace[] = [];
  for (const [index, program] of programs.entries()) {
    const own = program.testCase.decls.map((decl) => ({ name: decl.name, text: textOf(decl, program) }));
    const fits = ({ decls }: Namespace): boolean => own.every(({ name, text }) => (decls.get(name) ?? text) === text);
    const namespace = namespaces.findLast(fits) ?? { decls: new Map<string, string>(), members: [] };
    if (namespace.members.length === 0) namespaces.push(namespace);
    for (const { name, text } of own) namespace.decls.set(name, text);
    namespace.members.push(index);
  }
  return namespaces;
}

const declTexts = new WeakMap<Decl, string>();

function textOf(decl: Decl, program: Program): string {
  const { testCase, run } = program;
  if (isImported(decl)) return printDecl(decl).replace(/^(@\w+ )?/, '$1public ');
  if (run) {
    const isSubclass =
      decl.kind === 'class' && decl.inherits.some((name) => findDecl(testCase.decls, named(name))?.kind === 'class');
    return printDecl(decl, isSubclass ? '' : membersToCount(program, decl));
  }
  const text = declTexts.get(decl) ?? printDecl(decl);
  declTexts.set(decl, text);
  return text;
}
