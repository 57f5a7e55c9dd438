import { once } from 'es-toolkit';
import { at } from '../../lists.js';
import { expressionTypes } from '../../reference/checking/type-check.js';
import { buildValue, partsToBuild, sampleOf } from '../../reference/evaluation/samples.js';
import { firstValue } from '../../reference/evaluation/values.js';
import { lower, resultOf, returnedBindings } from '../../reference/lower.js';
import { isFunction, propertiesOf, resolveType } from '../../reference/types.js';
import { givenOf } from '../../reference/validate/context.js';
import { named, optional } from '../../syntax/build.js';
import { genericsOf } from '../../syntax/case-json.js';
import type { OpaqueType } from '../../syntax/forms/opaque-types.js';
import { effectsOfMatch, opaqueTypesIn, rowsOf } from '../../syntax/forms/rows.js';
import { scopeForms } from '../../syntax/forms/scopes.js';
import { statementForms } from '../../syntax/forms/statements.js';
import { loopsOverLiteral, subjectForms, writeThrows } from '../../syntax/forms/subjects.js';
import type { WrittenSubject } from '../../syntax/forms/subjects/form.js';
import { block, line, type Line } from '../../syntax/lines.js';
import { printName, printType, together } from '../../syntax/print.js';
import { bareSetting, printerFor } from '../../syntax/printer.js';
import type { Case } from '../../syntax/case.js';
import type { Ownership, Type, Value } from '../../syntax/tree.js';
import { hasAid, styleOf, type Program } from './program.js';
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
    ...(subject.declaration ? [line(subject.declaration)] : []),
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

  const { expression, setup = [] } = subject;
  const statements = writeBody(program, expression);
  const isCalled = program.run !== undefined || hasAid(program, 'closure call');
  const body = [
    ...setup.map((text) => line(text)),
    ...(scope.wrap?.(statements, { declared, marks: marksOf(testCase), isCalled }) ?? statements),
  ];

  // An extension does not see the types beside the one that it extends.
  const aliases = namespace
    ? decls.map(({ name }) => line(`typealias ${printName(name)} = ${namespace}.${printName(name)}`))
    : [];
  if (subjectForms[testCase.subject].isReceiver) {
    const head = line(`${ownership ? receiverModifiers[ownership] : ''}func test${suffix}${signature}`);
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
    block(line(`${introducer} test${suffix}${signature}`), body)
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
  const plainPrint = hasAid(program, 'observers') ? 'show' : 'debugPrint';
  const used = scopeForms[scope].returnsArm ? `${plain ? plainPrint : 'returned'}(${call})` : call;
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

// The statements of the function: the lowered tree, written.
function writeBody(program: Program, subject: string): Line[] {
  const { testCase, withDefault } = program;
  const { decls } = testCase;
  const { isBuilder = false, captures, returnsArm, exit } = scopeForms[testCase.scope];
  const style = styleOf(program);
  const [result] = returnsArm ? printerFor(bareSetting).block([resultOf(style.bindings)]) : [];
  const statements = lower(testCase, style);
  const typesFound = once(() => expressionTypes(testCase, statements));
  const printer = printerFor({
    ...style,
    type: printType(testCase.type),
    subject,
    annotation: subjectForms[testCase.subject].hasWrittenType ? `: ${printType(testCase.type)}` : '',
    needsArray: loopsOverLiteral(testCase),
    sample(node, isInContext) {
      const type = resolveType(decls, node.type ?? testCase.type);
      const value = sampleOf(decls, type, node, (binding) => writtenAs(printName(binding.name), binding.type));
      return writeValue(decls, value, type, { isInContext: isInContext && !style.has('typed values') });
    },
    built(node, texts) {
      const type = resolveType(decls, node.type);
      const parts = partsToBuild(decls, type)[node.index]?.map((part, place) => writtenAs(at(texts, place), part));
      return writeValue(decls, buildValue(decls, type, node.index, parts ?? []), type);
    },
    labelOf: ({ type, index }) => printName(propertiesOf(decls, type)[index]?.label ?? ''),
    // A program that is meant to be rejected may have an expression with no type.
    typeOf: (node) => typesFound().get(node) ?? named('Any'),
    isFunction: (type) => isFunction(decls, type),
    fallback: testCase.unknownDefault ? '@unknown default' : withDefault ? 'default' : null,
    exit: result?.text ?? exit ?? 'return',
    isInBuilder: isBuilder,
    thrown: captures ? writeThrows(testCase.type) : null,
  });
  return printer.block(statements);
}

function writtenAs(text: string, type: Type): Value {
  return { type, tag: '', fields: [], text };
}

function writeResultType({ bindings }: Program): string {
  return together(['Int', ...returnedBindings(bindings).map(({ type }) => printType(optional(type)))]);
}
