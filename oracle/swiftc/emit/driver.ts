import { isCopyable, resolveType } from '../../reference/types.js';
import { scopeForms } from '../../syntax/forms/scopes.js';
import { subjectForms } from '../../syntax/forms/subjects.js';
import { line, type Line } from '../../syntax/lines.js';
import { printType } from '../../syntax/print.js';
import type { Case } from '../../syntax/case.js';
import { writeCall, type Placement } from './match.js';
import type { Program } from './program.js';
import { writeValue } from './value.js';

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
  const callWith = (input: string): string => `nextInput(); ${writeCall(testCase, suffix, input)}`;
  const calls =
    subjectForms[subject].isConstant || !isCopyable(decls, resolved)
      ? values.map(callWith)
      : [
          `let inputs: [${printType(type)}] = [`,
          ...values.map((value) => `  ${value},`),
          ']',
          `feed(inputs) { input in ${writeCall(testCase, suffix, 'input')} }`,
        ];
  const texts = countsInstances(testCase) ? ['do {', ...calls.map((text) => `  ${text}`), '}', 'countLive()'] : calls;
  const head = `@_optimize(none) ${namespace ? 'static ' : ''}func run${suffix}() {`;
  return ['', head, ...texts.map((text) => `  ${text}`), '}'].map((text) => line(text, 'frame'));
}
