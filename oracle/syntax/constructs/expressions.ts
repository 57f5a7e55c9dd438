// Every export is a kind of expression.

import { printLiteral, printName, printPattern } from '../print.js';
import { bool, conditionType, expression, type Typed } from './construct.js';
import type { Passing } from './fields.js';

const truth = (answer: boolean): Typed => ({ type: bool, value: { type: bool, tag: answer, fields: [] } });

const passed = (passing: Passing, value: string): string =>
  `${passing}: ${passing === 'capturing' ? `{ ${value} }` : value}`;

/** What a pattern has bound. */
export const name = expression('name').rules({
  write: ({ name }) => printName(name),
  check: ({ name }, checker) => checker.lookUp(name),
  run: ({ name }, machine) => ({ ...machine.lookUp(name) }),
});

export const variable = expression('slot').rules({
  write: ({ slot }, { variables }) => variables.get(slot)?.path ?? `slot${slot}`,
  check: ({ slot }, checker) => checker.lookUp(slot),
  run: ({ slot }, machine) => ({ ...machine.lookUp(slot) }),
});

/** The input of the function, in the way of the case's subject. */
export const subject = expression().rules({
  write: (_, printer) => printer.subject,
  check(_, checker) {
    checker.readSubject();
    return checker.caseType;
  },
  run: (_, machine) => machine.input,
});

/** One of the values of the case's type, written out. */
export const sample = expression('index').rules({
  write: (node, printer, isInContext) => printer.sample(node, isInContext),
  check: (_, checker) => checker.caseType,
  run: (node, machine) => machine.sample(node),
});

/** A value that passes through a generic function. */
export const unchanged = expression('value').rules({
  write: ({ value }, printer) => `unchanged(${printer.expression(value)})`,
  check: ({ value }, checker) => checker.read(value),
  run: ({ value }, machine) => machine.evaluate(value),
});

export const constant = expression('answer').rules({
  write: ({ answer }) => String(answer),
  check: () => bool,
  run: ({ answer }) => truth(answer),
});

export const compare = expression('value', 'operator', 'literal').rules({
  write: ({ value, operator, literal }, printer) => `${printer.expression(value)} ${operator} ${printLiteral(literal)}`,
  check({ value, literal }, checker) {
    checker.compare(value, literal);
    return bool;
  },
  run: ({ value, operator, literal }, machine) =>
    truth(machine.equals(machine.evaluate(value).value, literal) === (operator === '==')),
});

/** `check(answer)`, which reports its call and gives that answer. It may also be handed a value. */
export const check = expression('answer', 'passing', 'argument').rules({
  write({ answer, passing, argument }, printer) {
    const value = argument && printer.expression(argument);
    if (printer.isRun || printer.has('answers')) return `check(${answer}${value ? `, ${passed(passing, value)}` : ''})`;
    // A program that is not run has no need of a particular answer.
    if (!value) return 'Bool.random()';
    return `check(${passing === 'reading' ? value : passed(passing, value)})`;
  },
  check({ passing, argument }, checker) {
    if (!argument && passing !== 'reading') checker.refuse(`'check' has nothing for '${passing}'`);
    if (!argument) return bool;
    if (passing === 'reading') checker.read(argument);
    else checker.inside({ isClosure: passing === 'capturing' }, () => checker.typeOf(argument));
    return bool;
  },
  run({ answer, passing, argument }, machine) {
    const values = argument ? [machine.evaluate(argument)] : [];
    machine.print('check', ...(passing === 'borrowing' ? [] : values));
    return truth(answer);
  },
});

/** An assignment that is a condition, and always holds. */
export const assigned = expression('target', 'value').rules({
  write: ({ target, value }, printer) => `assigned(&${printer.expression(target)}, ${printer.expression(value, true)})`,
  check({ target, value }, checker) {
    checker.expect(checker.read(value), checker.write(target, 'inout'));
    return bool;
  },
  run({ target, value }, machine) {
    machine.storageOf(target).value = machine.evaluate(value).value;
    return truth(true);
  },
});

/** `case pattern = subject`. */
export const matches = expression('pattern', 'subject').rules({
  write: ({ pattern, subject }, printer) => `case ${printPattern(pattern)} = ${printer.expression(subject)}`,
  check({ pattern, subject }, checker) {
    checker.bind(pattern, checker.matched(subject));
    return conditionType;
  },
  run: ({ pattern, subject }, machine) => truth(machine.bind(pattern, machine.evaluate(subject).value)),
});

/** Several conditions, which `Checker.conditions` checks one by one. */
export const all = expression('operands').rules({
  write: ({ operands }, printer) => operands.map((operand) => printer.expression(operand)).join(' && '),
  check({ operands }, checker) {
    if (operands.length < 2) checker.refuse("an 'all' needs two conditions");
    return conditionType;
  },
  run: ({ operands }, machine) => truth(operands.every((operand) => machine.holds(operand))),
});
