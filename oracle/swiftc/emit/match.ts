import { at } from '../../lists.js';
import { firstValue } from '../../reference/evaluation/values.js';
import { resolveType } from '../../reference/types.js';
import { mapValues } from '../../syntax/build.js';
import { printElements, printGuard, printItem, printName, printPattern, printType } from '../../syntax/print.js';
import type { Case, Scope, Statement } from '../../syntax/tree.js';
import type { Program } from './program.js';
import { writeValue } from './value.js';

/** What a line is for: a pattern, the rest of the match, a check of bindings, or the code around it all. */
export type Role = { arm: number; item: number } | 'match' | 'binding' | 'frame';

export interface Line {
  text: string;
  role: Role;
}

export const line = (text: string, role: Role = 'match'): Line => ({ text, role });

export function indent(lines: Line[]): Line[] {
  return lines.map(({ text, role }) => ({ text: `  ${text}`, role }));
}

/** The function that holds a program's match. */
export function writeFunction(program: Program, head: string): Line[] {
  const { statement, scope } = program.testCase;
  const { parameters, expression } = writeSubject(program.testCase);
  const body = scopeWriters[scope](statementWriters[statement](program, expression));
  return [
    line(`${head}(${parameters.map((parameter) => `_ ${parameter}`).join(', ')}) {`, 'frame'),
    ...indent(body),
    line('}'),
  ];
}

function writeSubject({ decls, type, statement, subject }: Case): { parameters: string[]; expression: string } {
  const isLoop = statement === 'for';
  const single = (parameters: string[], expression: string): ReturnType<typeof writeSubject> => ({
    parameters,
    expression: isLoop ? `[${expression}]` : expression,
  });
  if (subject === 'variable' && isLoop)
    return { parameters: [`subjects: [${printType(type)}]`], expression: 'subjects' };
  if (subject === 'tuple' && type.kind === 'tuple') {
    const parameters = type.elements.map(({ value }, index) => `subject${index}: ${printType(value)}`);
    return single(
      parameters,
      printElements(
        mapValues(type.elements, (_, index) => `subject${index}`),
        String,
      ),
    );
  }
  const resolved = resolveType(decls, type);
  const literal = subject === 'literal' ? firstValue(decls, resolved) : undefined;
  return literal
    ? single([], writeValue(decls, literal, resolved))
    : single([`subject: ${printType(type)}`], 'subject');
}

const scopeWriters: Record<Scope, (body: Line[]) => Line[]> = {
  function: (body) => body,
  // The `return` makes it a multi-statement closure, whatever the body is.
  closure: (body) => [line('let closure = {'), ...indent([...body, line('return')]), line('}'), line('closure()')],
  builder: (body) => [line('build {'), ...indent(body), line('}')],
};

type StatementWriter = (program: Program, subject: string) => Line[];

const statementWriters: Record<Statement, StatementWriter> = {
  switch: (program, subject) =>
    writeSwitch(program, `switch ${subject} {`, (body) =>
      program.testCase.scope === 'builder' ? [...body, line('0')] : body.length > 0 ? body : [line('break')],
    ),
  'switch-expr': (program, subject) =>
    writeSwitch(program, `let _ = switch ${subject} {`, (body) =>
      body.length > 0 ? [line('{ () -> Int in'), ...indent([...body, line('return 0')]), line('}()')] : [line('0')],
    ),
  if: (program, subject) => writeBlock(`if ${writeCondition(program, subject)}`, writeBody(program, 0)),
  guard: (program, subject) => [
    patternLine(`guard ${writeCondition(program, subject)} else { return }`),
    ...writeBody(program, 0),
  ],
  while: (program, subject) =>
    writeBlock(`while ${writeCondition(program, subject)}`, [...writeBody(program, 0), line('break')]),
  for: (program, subject) => {
    const { pattern, guard } = at(at(program.testCase.arms, 0), 0);
    const head = `for case ${printPattern(pattern)} in ${subject}${guard ? ` where ${printGuard(guard)}` : ''}`;
    return writeBlock(head, writeBody(program, 0));
  },
  let: (program, subject) => {
    const { pattern } = at(at(program.testCase.arms, 0), 0);
    return [patternLine(`let ${printPattern(pattern)} = ${subject}`), ...writeBody(program, 0)];
  },
};

// Each pattern has a line of its own, so that a diagnostic's line names it.
function writeSwitch(program: Program, head: string, finish: (body: Line[]) => Line[]): Line[] {
  const withBody = (labels: Line[], body: Line[]): Line[] => {
    const last = at(labels, labels.length - 1);
    if (body.length > 1 || at(body, 0).role !== 'match') return [...labels, ...indent(body)];
    return [...labels.slice(0, -1), line(`${last.text} ${at(body, 0).text}`, last.role)];
  };
  const arms = program.testCase.arms.flatMap((items, arm) => {
    const labels = items.map((written, item) =>
      line(`${item === 0 ? 'case' : '    '} ${printItem(written)}${item === items.length - 1 ? ':' : ','}`, {
        arm,
        item,
      }),
    );
    return withBody(labels, finish(writeBody(program, arm)));
  });
  return [line(head), ...arms, ...(program.withDefault ? withBody([line('default:')], finish([])) : []), line('}')];
}

function writeCondition({ testCase }: Program, subject: string): string {
  const { pattern, guard } = at(at(testCase.arms, 0), 0);
  return `case ${printPattern(pattern)} = ${subject}${guard ? `, ${printGuard(guard)}` : ''}`;
}

function writeBlock(head: string, body: Line[]): Line[] {
  return body.length > 0 ? [patternLine(`${head} {`), ...indent(body), line('}')] : [patternLine(`${head} {}`)];
}

function patternLine(text: string): Line {
  return line(text, { arm: 0, item: 0 });
}

// An `inout` argument must have exactly the parameter's type, not one that converts to it.
function writeBody({ bindings, run }: Program, arm: number): Line[] {
  const bound = bindings[arm] ?? [];
  const names = bound.map(({ name }) => printName(name));
  if (run) return [line(`let _ = show(${[arm, ...names.map((name) => `${name} as Any`)].join(', ')})`, 'binding')];
  if (bound.length === 0) return [];
  const together = (parts: string[]): string => (parts.length > 1 ? `(${parts.join(', ')})` : parts.join(''));
  return [
    line(`var boundValues = ${together(names)}`, 'binding'),
    line(`let _ = Exactly<${together(bound.map(({ type }) => printType(type)))}>.check(&boundValues)`, 'binding'),
  ];
}
