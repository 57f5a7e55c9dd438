import { at } from '../../lists.js';
import { isSameBinding, noArm, returnedBindings, showsBindings } from '../../reference/evaluation/trace.js';
import { firstValue } from '../../reference/evaluation/values.js';
import { isCopyable, resolveType } from '../../reference/types.js';
import { givenOf } from '../../reference/validate/context.js';
import { optional } from '../../syntax/build.js';
import { genericsOf } from '../../syntax/case-json.js';
import type { OpaqueType } from '../../syntax/forms/opaque-types.js';
import { effectsOfMatch, opaqueTypesIn, rowsOf } from '../../syntax/forms/rows.js';
import { scopeForms } from '../../syntax/forms/scopes.js';
import { isCatch, statementForms } from '../../syntax/forms/statements.js';
import { loopsOverLiteral, subjectForms, writeThrows } from '../../syntax/forms/subjects.js';
import type { WrittenSubject } from '../../syntax/forms/subjects/form.js';
import { block, indent, line, type Line } from '../../syntax/lines.js';
import { printName, printType } from '../../syntax/print.js';
import type { Case } from '../../syntax/case.js';
import type { Ownership } from '../../syntax/tree.js';
import { bodyOf, exitsOf } from '../../syntax/walk-body.js';
import { statementLine, together, writeActions, writeChecks, writeCondition } from './body.js';
import { writeFlow, type Occurrence } from './flow.js';
import { hasAid, type Program } from './program.js';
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

/** The declarations that hold a program's match: a function, a type, an extension, or top-level code. */
export function writeFunction(program: Program, placement: Placement): Line[] {
  if (program.printing) return [];
  const { decls, type } = program.testCase;
  const subject = writeSubject(program, placement.suffix);
  const lines = [
    ...(subject.declaration ? [line(subject.declaration, 'frame')] : []),
    ...writeFrame(program, subject, placement),
  ];
  const kept = lines.filter(({ aid }) => !aid || hasAid(program, aid));
  return opaqueTypesIn(decls, type).reduce(withDependentSpelling, kept);
}

function withDependentSpelling(lines: Line[], [name, { dependent }]: [string, OpaqueType]): Line[] {
  if (!dependent) return lines;
  return lines.map(({ text, role }) => line(text.replace(new RegExp(`\\b${name}\\b`, 'g'), dependent), role));
}

function writeFrame(program: Program, subject: WrittenSubject, { suffix, namespace }: Placement): Line[] {
  const { testCase } = program;
  const { decls, type, ownership } = testCase;
  const scope = scopeForms[testCase.scope];
  const added = rowsOf(testCase).flatMap(({ generic }) => generic ?? []);
  const parameters = [...subject.parameters, ...added.flatMap(({ parameter }) => parameter ?? [])];
  const names = [...genericsOf(decls).map(printName), ...added.map(({ declaration }) => declaration)];
  const generics = names.length > 0 ? `<${names.join(', ')}>` : '';
  const declared = effectsOf(testCase)
    .map((effect) => ` ${effect}`)
    .join('');
  const result = scope.returnsArm ? ` -> ${writeResultType(program)}` : '';
  const signature = `${generics}(${parameters.map((parameter) => `_ ${parameter}`).join(', ')})${declared}${result}`;

  const writeMatch = (occurrence: Occurrence): Line[] =>
    hasAid(program, 'match') ? writeStatement(program, occurrence) : writeWithoutMatch(program, occurrence);
  const { expression, setup = [] } = subject;
  const matches = testCase.flow
    ? writeFlow(program, testCase.flow, expression, writeMatch)
    : writeMatch({ subject: expression });
  const isCalled = program.run !== undefined || hasAid(program, 'closure call');
  const body = [
    ...setup.map((text) => line(text, 'frame')),
    ...(scope.wrap?.(matches, { declared, marks: marksOf(testCase), isCalled }) ?? matches),
  ];

  // An extension does not see the types beside the one that it extends.
  const aliases = namespace
    ? decls.map(({ name }) => line(`typealias ${printName(name)} = ${namespace}.${printName(name)}`, 'frame'))
    : [];
  if (subjectForms[testCase.subject].isReceiver) {
    const head = line(`${ownership ? receiverModifiers[ownership] : ''}func test${suffix}${signature}`, 'frame');
    return block(
      line(`extension ${namespace ? `${namespace}.` : ''}${printType(type)}`),
      block(head, [...aliases, ...body]),
    );
  }
  const introducer = namespace ? 'static func' : 'func';
  const globals = (): string[] =>
    parameters.map(
      (parameter) => `let ${parameter.replace('@escaping ', '')} = ${subject.passing(writeFirstValue(testCase) ?? '')}`,
    );
  return (
    scope.frame?.declare({ suffix, introducer, signature, generics, parameters, globals, aliases }, body) ??
    block(line(`${introducer} test${suffix}${signature}`, 'frame'), body)
  );
}

/** The statement that calls a program's function with the value of the expression `input`. */
export function writeCall(program: Program, suffix: string, input: string): string {
  const { testCase, plain } = program;
  const { scope, subject, ownership } = testCase;
  const { isReceiver } = subjectForms[subject];
  const passed = writeSubject(program, suffix).passing(input);
  const argument = ownership === 'inout' ? `${isReceiver ? '' : '&'}subject` : passed;
  const added = rowsOf(testCase).flatMap(({ generic }) => generic?.argument ?? []);
  const all = [...(isReceiver || argument === '' ? [] : [argument]), ...added].join(', ');
  const call = scopeForms[scope].frame?.call(suffix, all) ?? `${isReceiver ? `${argument}.` : ''}test${suffix}(${all})`;
  const used = scopeForms[scope].returnsArm ? `${plain ? 'debugPrint' : 'returned'}(${call})` : call;
  const marked = `${ownership === 'inout' ? `var subject = ${passed}; ` : ''}${marksOf(testCase)}${used}`;
  if (marksOf(testCase).includes('try')) return `do { ${marked} } catch { print("threw") }`;
  return ownership === 'inout' ? `do { ${marked} }` : marked;
}

/** What the function that holds a match is declared with: `async`, `throws`, both or neither. */
export function effectsOf(testCase: Case): string[] {
  const effects = [...effectsOfMatch(testCase), ...(scopeForms[testCase.scope].effects ?? [])];
  const isTyped = statementForms[testCase.statement].leaves === 'typed throw';
  return [
    ...(effects.includes('async') ? ['async'] : []),
    ...(effects.includes('throws') ? [isTyped ? writeThrows(testCase.type) : 'throws'] : []),
  ];
}

function marksOf(testCase: Case): string {
  return effectsOf(testCase)
    .map((effect) => (effect === 'async' ? 'await ' : 'try '))
    .reverse()
    .join('');
}

function writeSubject(program: Program, suffix: string): WrittenSubject {
  const { testCase } = program;
  const given = givenOf(testCase, () => writeFirstValue(testCase), suffix);
  const escapes = hasAid(program, 'escaping') || scopeForms[testCase.scope].captures;
  return subjectForms[testCase.subject].write(escapes ? given : { ...given, makerAttribute: '' });
}

function writeFirstValue({ decls, type }: Case): string | undefined {
  const resolved = resolveType(decls, type);
  const value = firstValue(decls, resolved);
  return value && writeValue(decls, value, resolved);
}

function writeStatement(program: Program, { subject, afterGuards, beforeBody }: Occurrence): Line[] {
  const { testCase, withDefault, run, plain } = program;
  const form = statementForms[testCase.statement];
  const { isBuilder = false, captures, returnsArm } = scopeForms[testCase.scope];
  const exit = returnsArm ? writeReturn(program, noArm) : (scopeForms[testCase.scope].exit ?? 'return');
  const lines = form.write({
    arms: testCase.arms,
    subject: loopsOverLiteral(testCase) ? `[${subject}]` : subject,
    writeCondition: (condition) => writeCondition(program, condition),
    afterGuards,
    bodyOf: (arm) =>
      returnsArm
        ? [line(writeReturn(program, arm))]
        : [
            ...(beforeBody?.(arm) ?? []),
            ...writeChecks(program, arm),
            ...writeActions(program, bodyOf(at(testCase.arms, arm)), exit),
          ],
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
    ...(run && !plain && !form.isInline && !showsBindings(testCase) ? [line('let _ = print("end")')] : []),
  ];
}

// Only a value that may be copied is read, since Swift has no one way to read the others.
function writeWithoutMatch(program: Program, { subject, beforeBody }: Occurrence): Line[] {
  const { testCase, run } = program;
  const { decls, type, statement, ownership, scope } = testCase;
  const isTemporary = !ownership || !subjectForms[testCase.subject].isStorage;
  const mayRead = isTemporary && !isCatch(statement) && isCopyable(decls, resolveType(decls, type));
  const reading = run ? `use(${subject})` : `_ = ${subject}`;
  return [
    ...(mayRead && hasAid(program, 'subject') ? [statementLine(program, reading)] : []),
    ...(beforeBody?.(0) ?? []),
    ...(scopeForms[scope].returnsArm ? [line(writeReturn(program, noArm))] : []),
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
