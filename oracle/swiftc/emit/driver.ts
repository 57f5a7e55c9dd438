import { hasInstances } from '../../reference/evaluation/trace.js';
import { isCopyable, resolveType } from '../../reference/types.js';
import { originForms, type Feeding } from '../../syntax/forms/origins.js';
import { subjectForms } from '../../syntax/forms/subjects.js';
import { line, type Line } from '../../syntax/lines.js';
import { printType } from '../../syntax/print.js';
import type { Case } from '../../syntax/case.js';
import { importsLibrary } from './library.js';
import { effectsOf, writeCall, type Placement } from './match.js';
import type { Program } from './program.js';
import { writeValue } from './value.js';

/** The function that calls a program's match with each input. Optimising it is costly, so only an origin asks for that. */
export function writeDriver({ testCase, run }: Program, { suffix, namespace }: Placement): Line[] {
  if (!run) return [];
  const { decls, type, subject, origin } = testCase;
  const form = origin && originForms[origin];
  const resolved = resolveType(decls, type);
  const values = run.inputs.map((input) => writeValue(decls, input, resolved, form?.spelling));
  const match = (input: string): string => writeCall(testCase, suffix, input);
  const call = (input: string): string => `nextInput(); ${match(input)}`;
  const forEach: Feeding['forEach'] = (work) => [
    `let inputs: [${printType(type)}] = [`,
    ...values.map((value) => `  ${value},`),
    ']',
    isAsync(testCase) ? `for input in hidden(inputs) { ${work(call)} }` : `feed(inputs) { input in ${work(match)} }`,
  ];
  const fitsArray = !subjectForms[subject].isConstant && isCopyable(decls, resolved);
  const { write } = form ?? originForms[fitsArray ? 'copied' : 'constant'];
  const calls = write({ type: printType(type), values, call, forEach });
  const texts = hasInstances(decls) ? ['do {', ...calls.map((text) => `  ${text}`), '}', 'countLive()'] : calls;
  const modifiers = `${origin ? '@inline(never)' : '@_optimize(none)'} ${namespace ? 'static ' : ''}`;
  const head = `${modifiers}func run${suffix}() ${isAsync(testCase) ? 'async ' : ''}{`;
  return ['', head, ...texts.map((text) => `  ${text}`), '}'].map((text) => line(text, 'frame'));
}

/** The statement that starts a program's driver. */
export function writeStart(program: Program, { suffix, namespace }: Placement): string {
  const call = `${isAsync(program.testCase) ? 'await ' : ''}${namespace ? `${namespace}.` : ''}run${suffix}()`;
  // A library may have only declarations at its top level, even where `#if` leaves them out.
  const lead = importsLibrary(program) ? 'let _ = ' : '';
  return `${namespace ? `${lead}nextProgram(); ` : ''}${lead}${call}`;
}

function isAsync(testCase: Case): boolean {
  return effectsOf(testCase).includes('async');
}
