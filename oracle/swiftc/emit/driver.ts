import { destroysItsInputs, hasCountedValues } from '../../reference/evaluation/inputs.js';
import { hasInstances } from '../../reference/evaluation/trace.js';
import { isCopyable, resolveType } from '../../reference/types.js';
import { genericsOf } from '../../syntax/case-json.js';
import type { Case } from '../../syntax/case.js';
import type { Typed } from '../../syntax/constructs/construct.js';
import { originForms, type Feeding } from '../../syntax/forms/origins.js';
import { rowsOf } from '../../syntax/forms/rows.js';
import { isCatch } from '../../syntax/forms/statements.js';
import { subjectForms } from '../../syntax/forms/subjects.js';
import { line, type Line } from '../../syntax/lines.js';
import { printType } from '../../syntax/print.js';
import type { Decl } from '../../syntax/tree.js';
import { inputMark } from './harness.js';
import { importsLibrary } from './library.js';
import { effectsOf, writeCall, type Placement } from './function.js';
import { hasAid, type Program } from './program.js';
import { hasCountableParts, writeValue } from './value.js';

/** The code that calls a program's match with each input. Optimising it is costly, so only an origin asks for that. */
export function writeDriver(program: Program, { suffix, namespace }: Placement): Line[] {
  const { testCase, run, printing } = program;
  if (!run) return [];
  const calls =
    printing?.map((shown) => `nextInput(); show(${writeShown(testCase.decls, shown)} as Any)`) ??
    writeCalls(program, suffix);
  const hasWatched = !printing && (hasCountedValues(testCase) || countsParts(program));
  const mayLeak = hasWatched || hasInstances(testCase);
  const isCounted = mayLeak && hasCounter(program);
  // A variable's instances live until its block ends, and a global's for ever.
  const needsBlock = mayLeak && (isCounted || (calls.length > 1 && !hasCaller(program)));
  const counting = `${hasWatched ? 'countShared(); ' : ''}countLive()`;
  const texts = [...(needsBlock ? ['do {', ...indented(calls), '}'] : calls), ...(isCounted ? [counting] : [])];
  const attribute = testCase.origin ? '@inline(never) ' : '@_optimize(none) ';
  const modifiers = `${hasAid(program, 'opaque caller') ? attribute : ''}${namespace ? 'static ' : ''}`;
  const head = `${modifiers}func run${suffix}() ${isAsync(testCase) ? 'async ' : ''}{`;
  return ['', ...(hasCaller(program) ? [head, ...indented(texts), '}'] : texts)].map((text) => line(text));
}

/** The statement that starts a program's driver, if that is a function. */
export function writeStart(program: Program, { suffix, namespace }: Placement): string[] {
  const call = `${isAsync(program.testCase) ? 'await ' : ''}${namespace ? `${namespace}.` : ''}run${suffix}()`;
  const lead = importsLibrary(program) ? 'let _ = ' : '';
  return hasCaller(program) ? [`${namespace ? `${lead}nextProgram(); ` : ''}${lead}${call}`] : [];
}

/** A value that a program prints, as an expression that needs no match. */
export function writeShown(decls: Decl[], { value, type }: Typed): string {
  return writeValue(decls, value, type);
}

function writeCalls(program: Program, suffix: string): string[] {
  const { testCase, run, plain } = program;
  const { decls, type, subject, origin } = testCase;
  const resolved = resolveType(decls, type);
  const inputs = run?.inputs ?? [];
  const mayBeNamed = !subjectForms[subject].isConstant && isCopyable(decls, resolved);
  const form = originForms[origin ?? (mayBeNamed && hasAid(program, 'hidden inputs') ? 'copied' : 'constant')];
  const isCounted = countsParts(program);
  const valuesOf = (isInContext: boolean): string[] =>
    inputs.map((input) => writeValue(decls, input, resolved, { ...form.spelling, isInContext, isCounted }));

  const match = (input: string): string => writeCall(program, suffix, input);
  const plainMark = inputs.length > 1 ? `print("${inputMark}"); ` : '';
  const call = (input: string): string => `${plain ? plainMark : 'nextInput(); '}${match(input)}`;
  const isShort = !hasAid(program, 'typed values') && !form.spelling;
  if (isShort && !origin && form.isUnrolled && mayBeNamed && inputs.length === 1 && !givesContext(testCase))
    return [`let input: ${printType(type)} = ${valuesOf(true).join()}`, call('input')];

  const values = valuesOf(isShort && (!form.isUnrolled || givesContext(testCase)));
  const isHidden = hasAid(program, 'hidden inputs');
  // A closure is optimised, although the caller around it is not.
  function loop(work: Parameters<Feeding['forEach']>[0]): string {
    if (!isHidden || isAsync(testCase))
      return `for input in ${isHidden ? 'hidden(inputs)' : 'inputs'} { ${work(call)} }`;
    return plain ? `hidden(inputs).forEach { input in ${work(call)} }` : `feed(inputs) { input in ${work(match)} }`;
  }
  const forEach: Feeding['forEach'] = (work) => [
    `let inputs: [${printType(type)}] = [`,
    ...values.map((value) => `  ${value},`),
    ']',
    loop(work),
  ];
  return form.write({ type: printType(type), values, call, forEach });
}

function hasCounter(program: Program): boolean {
  return hasAid(program, 'counter') && (program.plain?.showsInstances ?? true);
}

// An origin is about the very bits of a value, or what the optimiser knows of them, so its strings stay as they are written.
function countsParts(program: Program): boolean {
  const { testCase, run } = program;
  if (!run || testCase.origin) return false;
  return hasCounter(program) && destroysItsInputs(testCase) && run.inputs.some(hasCountableParts);
}

// Whether the input is passed for a parameter whose type is written out.
function givesContext(testCase: Case): boolean {
  const { decls, subject, statement, ownership } = testCase;
  const isGeneric = genericsOf(decls).length > 0 || rowsOf(testCase).some(({ generic }) => generic);
  return subject === 'variable' && !isCatch(statement) && ownership !== 'inout' && !isGeneric;
}

// A library may have only declarations at its top level, even where `#if` leaves them out.
function hasCaller(program: Program): boolean {
  return hasAid(program, 'caller') || importsLibrary(program);
}

function indented(texts: string[]): string[] {
  return texts.map((text) => `  ${text}`);
}

function isAsync(testCase: Case): boolean {
  return effectsOf(testCase).includes('async');
}
