import { at } from '../../lists.js';
import { isSameBinding, noArm, returnedBindings, showsBindings } from '../../reference/evaluation/trace.js';
import { firstValue } from '../../reference/evaluation/values.js';
import { resolveType } from '../../reference/types.js';
import { givenOf } from '../../reference/validate/context.js';
import { optional } from '../../syntax/build.js';
import { genericsOf } from '../../syntax/case-json.js';
import { scopeForms } from '../../syntax/forms/scopes.js';
import { statementForms } from '../../syntax/forms/statements.js';
import { loopsOverLiteral, subjectForms, writeThrows, type WrittenSubject } from '../../syntax/forms/subjects.js';
import { block, indent, line, type Line } from '../../syntax/lines.js';
import { printAction, printName, printType } from '../../syntax/print.js';
import type { Case } from '../../syntax/case.js';
import type { Action, Ownership } from '../../syntax/tree.js';
import { bodyOf, exitsOf } from '../../syntax/walk-body.js';
import type { Program } from './program.js';
import { writeValue } from './value.js';

/** Where a program's function goes in its file. */
export interface Placement {
  /** Tells its names from those of the file's other programs. */
  suffix: string;
  /** The enum that holds it and its declarations, if the file has several programs. */
  namespace: string | null;
}

const receiverModifiers: Record<Ownership, string> = {
  borrowing: 'borrowing ',
  consuming: 'consuming ',
  inout: 'mutating ',
};

/** The declaration that holds a program's match: a function, a type, an extension, or top-level code. */
export function writeFunction(program: Program, { suffix, namespace }: Placement): Line[] {
  const { testCase } = program;
  const { decls, type, scope, subject, ownership } = testCase;
  const { parameters, passing } = writeSubject(testCase);
  const generics = genericsOf(decls).map(printName).join(', ');
  const signature = `${generics && `<${generics}>`}(${parameters.map((parameter) => `_ ${parameter}`).join(', ')})${effectsOf(
    testCase,
  )
    .map((effect) => ` ${effect}`)
    .join('')}${scopeForms[scope].returnsArm ? ` -> ${writeResultType(program)}` : ''}`;
  const statement = writeStatement(program);
  const body = scopeForms[scope].wrap?.(statement, marksOf(testCase)) ?? statement;

  if (subjectForms[subject].isReceiver) {
    // An extension does not see the types beside the one that it extends.
    const aliases = namespace
      ? decls.map(({ name }) => line(`typealias ${printName(name)} = ${namespace}.${printName(name)}`, 'frame'))
      : [];
    const head = line(`${ownership ? receiverModifiers[ownership] : ''}func test${suffix}${signature}`, 'frame');
    return block(
      line(`extension ${namespace ? `${namespace}.` : ''}${printType(type)}`),
      block(head, [...aliases, ...body]),
    );
  }
  const introducer = namespace ? 'static func' : 'func';
  const globals = (): string[] =>
    parameters.map(
      (parameter) => `let ${parameter.replace('@escaping ', '')} = ${passing(writeFirstValue(testCase) ?? '')}`,
    );
  return (
    scopeForms[scope].frame?.declare({ suffix, introducer, signature, globals }, body) ??
    block(line(`${introducer} test${suffix}${signature}`, 'frame'), body)
  );
}

/** The statement that calls a program's function with the value of the expression `input`. */
export function writeCall(testCase: Case, suffix: string, input: string): string {
  const { scope, subject, ownership } = testCase;
  const passed = writeSubject(testCase).passing(input);
  const argument = ownership === 'inout' ? 'subject' : passed;
  const callee = scopeForms[scope].frame?.callee(suffix) ?? `test${suffix}`;
  const call = subjectForms[subject].isReceiver
    ? `${argument}.${callee}()`
    : `${callee}(${ownership === 'inout' ? '&' : ''}${argument})`;
  const used = scopeForms[scope].returnsArm ? `returned(${call})` : call;
  const marked = `${ownership === 'inout' ? `var subject = ${passed}; ` : ''}${marksOf(testCase)}${used}`;
  if (marksOf(testCase).includes('try')) return `do { ${marked} } catch { print("threw") }`;
  return ownership === 'inout' ? `do { ${marked} }` : marked;
}

/** What the function that holds a match is declared with: `async`, `throws`, both or neither. */
export function effectsOf(testCase: Case): string[] {
  const { effect } = subjectForms[testCase.subject];
  const { leaves } = statementForms[testCase.statement];
  const throws = effect === 'throws' || leaves === 'throw' || exitsOf(testCase).includes('throw');
  return [
    ...(effect === 'async' ? [effect] : []),
    ...(leaves === 'typed throw' ? [writeThrows(testCase.type)] : throws ? ['throws'] : []),
  ];
}

function marksOf(testCase: Case): string {
  return effectsOf(testCase)
    .map((effect) => (effect === 'async' ? 'await ' : 'try '))
    .reverse()
    .join('');
}

function writeSubject(testCase: Case): WrittenSubject {
  return subjectForms[testCase.subject].write(givenOf(testCase, () => writeFirstValue(testCase)));
}

function writeFirstValue({ decls, type }: Case): string | undefined {
  const resolved = resolveType(decls, type);
  const value = firstValue(decls, resolved);
  return value && writeValue(decls, value, resolved);
}

function writeStatement(program: Program): Line[] {
  const { testCase, withDefault, run } = program;
  const form = statementForms[testCase.statement];
  const { isBuilder = false, captures, returnsArm } = scopeForms[testCase.scope];
  const exit = returnsArm ? writeReturn(program, noArm) : (scopeForms[testCase.scope].exit ?? 'return');
  const { expression } = writeSubject(testCase);
  const lines = form.write({
    arms: testCase.arms,
    subject: loopsOverLiteral(testCase) ? `[${expression}]` : expression,
    bodyOf: (arm) =>
      returnsArm
        ? [line(writeReturn(program, arm))]
        : [...writeChecks(program, arm), ...writeActions(bodyOf(at(testCase.arms, arm)), exit, isBuilder)],
    fallback: testCase.unknownDefault ? '@unknown default' : withDefault ? 'default' : null,
    exit,
    isInBuilder: isBuilder,
    thrown: captures ? writeThrows(testCase.type) : null,
  });
  const hasNoEnd = form.isInline || (form.holds === 'arms' && !withDefault && !testCase.unknownDefault);
  if (returnsArm) return hasNoEnd ? lines : [...lines, line(exit)];
  const needsLoop = exitsOf(testCase).some(
    (one) => (one === 'break' || one === 'continue') && !form.stops?.includes(one),
  );
  return [
    ...(needsLoop ? [line('repeat {'), ...indent(lines), line('} while false')] : lines),
    ...(run && !form.isInline && !showsBindings(testCase) ? [line('let _ = print("end")')] : []),
  ];
}

function writeResultType({ bindings }: Program): string {
  return together(['Int', ...returnedBindings(bindings).map(({ type }) => printType(optional(type)))]);
}

function writeReturn({ bindings }: Program, arm: number): string {
  const parts = returnedBindings(bindings).map((binding) =>
    bindings[arm]?.some((own) => isSameBinding(own, binding)) ? `.some(${printName(binding.name)})` : 'nil',
  );
  return `return ${together([String(arm), ...parts])}`;
}

function together(parts: string[]): string {
  return parts.length > 1 ? `(${parts.join(', ')})` : parts.join('');
}

// An `inout` argument must have exactly the parameter's type, not one that converts to it.
function writeChecks({ bindings, run }: Program, arm: number): Line[] {
  const bound = bindings[arm] ?? [];
  const names = bound.map(({ name }) => printName(name));
  if (run) return [line(`let _ = show(${[arm, ...names.map((name) => `${name} as Any`)].join(', ')})`, 'binding')];
  if (bound.length === 0) return [];
  return [
    line(`var boundValues = ${together(names)}`, 'binding'),
    line(`let _ = Exactly<${together(bound.map(({ type }) => printType(type)))}>.check(&boundValues)`, 'binding'),
  ];
}

function writeActions(body: Action[], exit: string, isInBuilder: boolean): Line[] {
  const write = (action: Action): string =>
    action.kind === 'exit' && action.exit === 'return'
      ? exit
      : printAction(action, (inner) => inner.map(write).join('; '));
  return body.map((action) => line(`${isInBuilder ? 'let _ = ' : ''}${write(action)}`));
}
