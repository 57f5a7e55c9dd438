import { at } from '../../lists.js';
import type { Case } from '../../syntax/case.js';
import { rowsOf } from '../../syntax/forms/rows.js';
import { scopeForms } from '../../syntax/forms/scopes.js';
import type { Decl, Value } from '../../syntax/tree.js';
import { descendantsOf } from '../../syntax/walk-nodes.js';
import { lower, resultOf, showsBindings, unaided, type Style } from '../lower.js';
import type { Binding } from '../typing/apply.js';
import type { Accepted } from '../typing/typing.js';
import { TreeMachine, type Event, type Taken } from './machine.js';

/** All that a right program does with one value of the subject, in order. `style` says how it differs from the one that a run compiles. */
export function traceOf(testCase: Case, typing: Accepted, value: Value, style: Partial<Style> = {}): Event[] {
  const bindings = shownBindings(testCase, typing);
  const machine = new TreeMachine(testCase.decls, typing, value);
  const exit = machine.block(lower(testCase, { ...unaided, isRun: true, bindings, ...style }));
  if (exit === 'throw') machine.print('threw');
  else if (scopeForms[testCase.scope].returnsArm) {
    // The `else` of a `guard` returns too.
    if (!machine.result) machine.block([resultOf(bindings)]);
    const { result } = machine;
    if (result) machine.print(style.isPlain ? '' : 'returns', { value: result, type: result.type });
  }
  return machine.events;
}

/** The bindings of each arm that a program checks or prints. */
export function shownBindings(testCase: Case, typing: Accepted): Binding[][] {
  return showsBindings(testCase) ? typing.arms.map((arm) => at(arm, 0).bindings) : [];
}

/** The first pattern of the case's match that takes a value, or null. A condition that depends on the code around the match holds. */
export function evaluate(decls: Decl[], typing: Accepted, value: Value): Taken | null {
  const outside = ['variable', 'sample', 'subject'];
  const arms = typing.arms.map((arm) =>
    arm.map(({ explicit, guard }) => {
      const dependsOnOutside = guard && descendantsOf([guard]).some(({ kind }) => outside.includes(kind));
      return { pattern: explicit, guard: dependsOnOutside ? null : guard };
    }),
  );
  return new TreeMachine(decls, typing, value).selectItem({ kind: 'ownMatch', arms }, value);
}

/** Whether a case has instances that must each be destroyed once. */
export function hasInstances(testCase: Case): boolean {
  const declares = testCase.decls.some((decl) => decl.kind === 'class' || (decl.kind === 'struct' && decl.hasDeinit));
  return declares || rowsOf(testCase).some(({ hasDeinit }) => hasDeinit);
}
