// Every export is a kind of statement that calls a function of the program's own, throws a value, or catches one.

import { calleeNamed } from '../forms/calls.js';
import { indent, line } from '../lines.js';
import { printType } from '../print.js';
import type { Type } from '../tree.js';
import { raisersIn, raisedIn, raisesItself, touches } from '../walk-nodes.js';
import { statement, type Checker, type Printer } from './construct.js';
import type { Fields } from './fields.js';

type Throwing = Pick<Fields, 'throwing' | 'body'>;

// The type of the error that some code throws, if it throws any.
function errorOf({ body }: Throwing, printer: Printer): string | undefined {
  const [value] = raisedIn(body);
  return value && `Raised<${printType(printer.typeOf(value))}>`;
}

// Everything that gets out of a body must carry a value of one type, and must keep that type if the body names it.
function checkRaised({ throwing, body }: Throwing, checker: Checker): Type | null {
  const [first = null, ...others] = raisedIn(body).map((value) => checker.found(value));
  for (const other of others) checker.expect(other, first);
  const isErased = raisersIn(body).some(
    (node) => node.kind === 'invoke' && (node.throwing === 'untyped' || calleeNamed(node.callee).erasesErrors),
  );
  if (throwing !== 'untyped' && isErased)
    checker.refuse("where errors are typed, each 'invoke' that raises must be 'typed' too, and not 'rethrowing'");
  return first;
}

/**
 * Declares a function and calls it with `subject`. Inside it, the variable is its parameter. After it, the variable
 * is a constant that holds its result, `value`.
 */
export const invoke = statement('slot', 'callee', 'handing', 'throwing', 'subject', 'body', 'value').rules({
  write(node, printer) {
    const { slot, handing, throwing, subject, body, value } = node;
    const { declare, around, isAsync } = calleeNamed(node.callee);
    const [name, variable, given] = [`step${slot}`, `slot${slot}`, `given${slot}`];
    const argument = `${handing === 'inout' ? '&' : ''}${printer.expression(subject)}`;
    const type = printer.typeOf(subject);
    const escaping = handing !== 'inout' && printer.isFunction(type) ? '@escaping ' : '';
    // Swift copies a parameter that is borrowed or consumed only where it is told to.
    const { parameter, start } = {
      plain: { parameter: `${variable}: `, start: [] },
      inout: { parameter: `${variable}: inout `, start: [] },
      consuming: { parameter: `${given}: consuming `, start: [line(`var ${variable} = ${given}`)] },
      borrowing: { parameter: `${given}: borrowing `, start: [line(`let ${variable} = copy ${given}`)] },
    }[handing];
    const error = errorOf(node, printer);
    const effect = !error ? '' : throwing === 'typed' ? ` throws(${error})` : ' throws';
    const ending = `${isAsync ? ' async' : ''}${effect} -> ${printType(printer.typeOf(value))}`;
    const marked = (text: string): string => (error ? `try ${text}` : text);
    const call = marked(`${isAsync ? 'await ' : ''}${name}(${argument})`);

    printer.variables.set(slot, { path: variable });
    const lines = [...start, ...printer.block(body), line(`return ${printer.expression(value)}`)];
    return [
      ...declare({ name, parameter: parameter + escaping + printType(type), ending }, lines),
      line(`let ${variable} = ${around ? marked(around(call, ending)) : call}`),
    ];
  },
  check(node, checker) {
    const { slot, handing, subject, body, value } = node;
    const isLent = handing === 'inout' || handing === 'borrowing';
    if (isLent && touches([...body, value], subject))
      checker.refuse(`a function that also captures its '${handing}' argument is not supported`);
    if (node.throwing === 'inferred') checker.refuse("only an 'attempt' can infer the type of its errors");
    if (calleeNamed(node.callee).isAsync) checker.suspend();
    const type = checker.kept(subject);
    if (handing === 'inout') checker.write(subject, 'inout');
    let result: Type | null = null;
    checker.inside({ isClosure: true, mayRaise: true }, () => {
      if (handing === 'inout') checker.lend(slot, type);
      else checker.declare(slot, handing === 'consuming' ? 'var' : 'let', type, true);
      checker.block(body);
      result = checker.kept(value);
    });
    checkRaised(node, checker);
    checker.declare(slot, 'let', result, true);
  },
  run({ slot, handing, subject, body, value }, machine) {
    let result = null;
    const exit = machine.inside(() => {
      machine.lend(slot, handing === 'inout' ? machine.storageOf(subject) : { ...machine.evaluate(subject) });
      return machine.block(body, () => (result = machine.evaluate(value)));
    });
    machine.declare(slot, result);
    return exit;
  },
});

/** Throws a value, inside an error. */
export const raise = statement('value').rules({
  write: ({ value }, printer) => [line(`throw Raised(${printer.expression(value)})`)],
  check({ value }, checker) {
    checker.kept(value);
    checker.leave('raise');
  },
  run({ value }, machine) {
    machine.raised.push(machine.evaluate(value));
    return 'raise';
  },
});

/** `do` and `catch`. In `otherwise`, the variable holds the value that was raised. */
export const attempt = statement('slot', 'throwing', 'body', 'otherwise').rules({
  write(node, printer) {
    const { slot, throwing, body, otherwise } = node;
    const error = errorOf(node, printer);
    if (!error) return printer.braces('do', body);
    const tried = printer.block(body);
    const isTyped = throwing !== 'untyped';
    printer.variables.set(slot, { path: `caught${slot}.value` });
    return [
      line(throwing === 'typed' ? `do throws(${error}) {` : 'do {'),
      ...indent(tried),
      line(`} catch let caught${slot}${isTyped ? '' : ` as ${error}`} {`),
      ...indent(printer.block(otherwise)),
      line(isTyped ? '}' : '} catch {}'),
    ];
  },
  check(node, checker) {
    const { slot, body, otherwise } = node;
    checker.inside({ catches: true, stops: ['raise'], forbids: ['throw'] }, () => checker.block(body));
    if (raisedIn(body).length === 0 && otherwise.length > 0) checker.refuse('nothing is raised for a handler to catch');
    if (node.throwing === 'inferred' && raisesItself(body))
      checker.refuse("Swift infers no error type from a 'throw', but only from a call");
    const type = checkRaised(node, checker);
    checker.inside({}, () => {
      checker.declare(slot, 'let', type, true);
      checker.block(otherwise);
    });
  },
  run({ slot, body, otherwise }, machine) {
    const exit = machine.block(body);
    if (exit !== 'raise') return exit;
    return machine.inside(() => {
      machine.declare(slot, machine.raised.pop() ?? null);
      return machine.block(otherwise);
    });
  },
});
