import { isCopyable, resolveType } from '../../reference/types.js';
import { scopeForms } from '../../syntax/forms/scopes.js';
import { subjectForms } from '../../syntax/forms/subjects.js';
import { line, type Line } from '../../syntax/lines.js';
import { printType } from '../../syntax/print.js';
import type { Case } from '../../syntax/tree.js';
import { writeCall, type Placement } from './match.js';
import type { Program } from './program.js';
import { writeValue } from './value.js';

/** A running program prints this before each input, and before its count of live instances. */
export const inputMark = '--';

/** Whether a case has instances that are counted when it runs. */
export function countsInstances({ decls, scope }: Case): boolean {
  return (
    !scopeForms[scope].isTopLevel &&
    decls.some((decl) => decl.kind === 'class' || (decl.kind === 'struct' && decl.hasDeinit))
  );
}

/** The function that calls a program's match with each input. Optimising it would take longer than all the rest. */
export function writeDriver({ testCase, run }: Program, { suffix, namespace }: Placement): Line[] {
  if (!run) return [];
  const { decls, type, subject } = testCase;
  const resolved = resolveType(decls, type);
  const values = run.inputs.map((input) => writeValue(decls, input, resolved));
  const mark = `print("${inputMark}")`;
  const callWith = (input: string): string => `${mark}; ${writeCall(testCase, suffix, input)}`;
  const calls =
    subjectForms[subject].isConstant || !isCopyable(decls, resolved)
      ? values.map(callWith)
      : [
          `let inputs: [${printType(type)}] = [`,
          ...values.map((value) => `  ${value},`),
          ']',
          `for input in inputs { ${callWith('input')} }`,
        ];
  const texts = countsInstances(testCase)
    ? ['do {', ...calls.map((text) => `  ${text}`), '}', `${mark}; print("live", Live.count); Live.count = 0`]
    : calls;
  const head = `@_optimize(none) ${namespace ? 'static ' : ''}func run${suffix}() {`;
  return ['', head, ...texts.map((text) => `  ${text}`), '}'].map((text) => line(text, 'frame'));
}
