import { firstValue } from '../../reference/evaluation/values.js';
import { resolveType } from '../../reference/types.js';
import { scopeForms } from '../../syntax/forms/scopes.js';
import { statementForms } from '../../syntax/forms/statements.js';
import { loopsOverLiteral, subjectForms, type WrittenSubject } from '../../syntax/forms/subjects.js';
import { block, line, type Line } from '../../syntax/lines.js';
import { printName, printType } from '../../syntax/print.js';
import type { Case } from '../../syntax/tree.js';
import type { Program } from './program.js';
import { writeValue } from './value.js';

/** The function that holds a program's match. `head` is all that comes before its parameters. */
export function writeFunction(program: Program, head: string): Line[] {
  const { testCase, withDefault } = program;
  const { parameters, expression } = writeSubject(testCase);
  const scope = scopeForms[testCase.scope];
  const statement = statementForms[testCase.statement].write({
    arms: testCase.arms,
    subject: loopsOverLiteral(testCase) ? `[${expression}]` : expression,
    bodyOf: (arm) => writeBody(program, arm),
    withDefault,
    isInBuilder: scope.isBuilder ?? false,
  });
  return block(
    line(`${head}(${parameters.map((parameter) => `_ ${parameter}`).join(', ')})`, 'frame'),
    scope.wrap(statement),
  );
}

/** A case's subject as Swift: its parameters, its expression, and how to pass it a value. */
export function writeSubject({ decls, type, statement, subject }: Case): WrittenSubject {
  const constant = (): string | undefined => {
    const resolved = resolveType(decls, type);
    const value = firstValue(decls, resolved);
    return value && writeValue(decls, value, resolved);
  };
  return subjectForms[subject].write({ type, iterates: statementForms[statement].iterates ?? false, constant });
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
