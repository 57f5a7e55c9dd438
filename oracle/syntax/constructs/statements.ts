// Every export is a kind of statement.

import { isEqual } from 'es-toolkit';
import { isIndirectRead, readForms } from '../forms/reads.js';
import { scopeForms } from '../forms/scopes.js';
import { storageNamed } from '../forms/storage.js';
import { block, indent, line } from '../lines.js';
import { conditionsOf, descendantsOf, fieldsOf, touches } from '../walk-nodes.js';
import { printType } from '../print.js';
import { statement, type Printer } from './construct.js';
import { looping, runLoop } from './loops.js';

const turns = 2;

// A program that is run says what it does through its calls.
const hasCalls = (printer: Printer): boolean => printer.isRun || printer.has('calls');

/** A variable of the case's type, or of that of its first value. */
export const declare = statement('slot', 'storage', 'initial').rules({
  write({ slot, storage, initial }, printer) {
    const isTyped = !initial || initial.kind === 'subject' || initial.kind === 'sample';
    const value = initial && printer.expression(initial, true);
    const { write, path = '', owner } = storageNamed(storage);
    printer.variables.set(slot, { path: `slot${slot}${path}`, owner });
    const type = (): string => (isTyped ? printer.type : printType(printer.typeOf(initial)));
    const lines = write({ variable: `slot${slot}`, value, writtenType: isTyped ? printer.type : null, type });
    return lines.map((text) => line(text));
  },
  check({ slot, storage, initial }, checker) {
    const { name, maySetLater } = storageNamed(storage);
    if (!maySetLater && !initial) checker.refuse(`${name} needs a first value`);
    checker.declare(slot, storage, initial ? checker.kept(initial) : checker.caseType, initial !== null);
  },
  run({ slot, initial }, machine) {
    machine.declare(slot, initial && machine.evaluate(initial));
    return null;
  },
});

export const assign = statement('target', 'value').rules({
  write({ target, value }, printer) {
    const owner = target.kind === 'variable' && printer.variables.get(target.slot)?.owner;
    if (owner) return [line(`slot${target.slot} = ${owner}(${printer.expression(value)})`)];
    return [line(`${printer.expression(target)} = ${printer.expression(value, true)}`)];
  },
  check({ target, value }, checker) {
    if (isEqual(target, value)) checker.refuse('Swift lets no variable be assigned to itself');
    // An optional chain starts its access first, and works out the value only if it finds no nil.
    const isChained = descendantsOf([target]).some(({ kind }) => kind === 'unwrapped');
    const hasEffect = descendantsOf([value]).some(({ kind }) => kind === 'check' || kind === 'assigned');
    if (isChained && (hasEffect || touches([value], target)))
      checker.refuse(
        'an assignment through a chain, of a value that has an effect or reads the target, is not supported',
      );
    const type = checker.kept(value);
    checker.expect(type, checker.write(target, 'assign'));
  },
  run({ target, value }, machine) {
    machine.storageOf(target).value = machine.evaluate(value).value;
    return null;
  },
});

/** Consumes a variable, which has no value until it is assigned again. */
export const move = statement('target').rules({
  write: ({ target }) => [line(`take(consume slot${fieldsOf(target).slot})`)],
  check({ target }, checker) {
    if (target.kind === 'variable') checker.move(target.slot);
    else checker.refuse('only a whole variable can be moved');
  },
  run(_, machine) {
    machine.print('take');
    return null;
  },
});

/** Assigns `nil`. */
export const clear = statement('target').rules({
  write: ({ target }, printer) => [line(`${printer.expression(target)} = nil`)],
  check({ target }, checker) {
    const type = checker.write(target, 'update');
    if (type && type.kind !== 'optional') checker.refuse(`'${printType(type)}' is not optional`);
  },
  run({ target }, machine) {
    const storage = machine.storageOf(target);
    storage.value = { type: storage.type, tag: 'none', fields: [] };
    return null;
  },
});

export const swap = statement('target', 'value').rules({
  write: ({ target, value }, printer) => [line(`swap(&${printer.expression(target)}, &${printer.expression(value)})`)],
  check({ target, value }, checker) {
    if (touches([value], target))
      checker.refuse('a swap within one variable is not supported, since its two accesses may overlap');
    checker.expect(checker.write(value, 'inout'), checker.write(target, 'inout'));
  },
  run({ target, value }, machine) {
    const [one, other] = [machine.storageOf(target), machine.storageOf(value)];
    [one.value, other.value] = [other.value, one.value];
    return null;
  },
});

/** Hands a value to a function. */
export const call = statement('access', 'value').rules({
  write({ access, value }, printer) {
    const text = printer.expression(value);
    if (isIndirectRead(access)) return printer.call(readForms[access].write(text));
    if (access === 'use' && !hasCalls(printer)) return printer.call(`_ = ${text}`);
    return printer.call(`${access}(${access === 'change' ? '&' : ''}${text})`);
  },
  check({ access, value }, checker) {
    if (isIndirectRead(access)) checker.readIndirectly(value, access);
    else if (access === 'change') checker.write(value, 'inout');
    else if (access === 'use') checker.read(value);
    else checker.typeOf(value);
  },
  run({ access, value }, machine) {
    const typed = machine.evaluate(value);
    if (access === 'use' || isIndirectRead(access)) machine.print('use', typed);
    else machine.print(access);
    if (access === 'change') machine.change(machine.storageOf(value));
    return null;
  },
});

export const exit = statement('exit').rules({
  write: ({ exit }, printer) => [line(exit === 'return' ? printer.exit : exit === 'throw' ? 'throw Stop()' : exit)],
  check: ({ exit }, checker) => checker.leave(exit),
  run: ({ exit }) => exit,
});

export const branch = statement('condition', 'body', 'otherwise').rules({
  write({ condition, body, otherwise }, printer) {
    const conditions = conditionsOf(condition).map((one) => printer.expression(one));
    const first = printer.braces(`if ${conditions.join(', ')}`, body);
    return otherwise.length > 0 ? [...first, ...printer.braces('else', otherwise)] : first;
  },
  check({ condition, body, otherwise }, checker) {
    const checkBody = (): void => {
      checker.conditions(condition);
      checker.block(body);
    };
    checker.either(checkBody, () => checker.block(otherwise));
  },
  run({ condition, body, otherwise }, machine) {
    const taken = machine.inside(() => machine.holds(condition) && { exit: machine.block(body) });
    return taken ? taken.exit : machine.block(otherwise);
  },
});

export const loop = statement('body').rules({
  turns,
  write: ({ body }, printer) => printer.braces(`for _ in 0..<${turns}`, body),
  check: ({ body }, checker) => checker.inside(looping, () => checker.block(body)),
  run: ({ body }, machine) => runLoop(machine, body, (turnsDone) => turnsDone < turns),
});

/** `repeat … while`. Its condition may hold for ever, so it also counts its turns. */
export const repeat = statement('body', 'condition').rules({
  turns,
  write: ({ body, condition }, printer) =>
    block(line('do'), [
      line('var turns = 0'),
      line('repeat {'),
      ...indent([line('turns += 1'), ...printer.block(body)]),
      line(`} while ${printer.expression(condition)} && turns < ${turns}`),
    ]),
  check({ body, condition }, checker) {
    checker.inside(looping, () => checker.block(body));
    checker.inside(looping, () => checker.conditions(condition, 'repeat'));
  },
  run: ({ body, condition }, machine) =>
    runLoop(machine, body, (turnsDone) => machine.holds(condition) && turnsDone < turns),
});

export const defer = statement('body').rules({
  write: ({ body }, printer) => printer.braces('defer', body),
  check: ({ body }, checker) => checker.inside({ isClosure: true, isDeferred: true }, () => checker.block(body)),
  run({ body }, machine) {
    machine.defer(body);
    return null;
  },
});

/** An escaping closure that is called at once. */
export const later = statement('body').rules({
  write: ({ body }, printer) => printer.braces(hasCalls(printer) ? 'later' : '_ =', body),
  check: ({ body }, checker) => checker.inside({ isClosure: true }, () => checker.block(body)),
  run: ({ body }, machine) => machine.block(body),
});

/** A row of the table of scopes, with the body in its hole. The `do` keeps its names from those of the next. */
export const scope = statement('scope', 'body').rules({
  write({ scope, body }, printer) {
    const wrapping = { declared: '', marks: '', isCalled: true };
    return block(line('do'), scopeForms[scope].wrap?.(printer.block(body), wrapping) ?? []);
  },
  check: ({ body }, checker) => checker.inside({ isClosure: true }, () => checker.block(body)),
  run: ({ body }, machine) => machine.block(body),
});
