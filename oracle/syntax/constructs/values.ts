// Every export is a kind of expression that makes a value of others, or names a part of one.

import { named, optional, tupleOf } from '../build.js';
import { routeNamed } from '../forms/calls.js';
import { holderNamed, type HolderName } from '../forms/holders.js';
import { limits } from '../limits.js';
import { printType } from '../print.js';
import type { Type } from '../tree.js';
import { partsOf } from '../walk.js';
import { expression, type Checker, type Typed } from './construct.js';
import { storageIn } from './parts.js';

function made(type: Type, tag: string, parts: Typed[]): Typed {
  return { type, value: { type, tag, fields: parts.map(({ value }) => value) } };
}

// Each variable could double the type of the one before.
function bounded(type: Type | null, checker: Checker): Type | null {
  if (!type || partsOf(type).length <= limits.madeTypeParts) return type;
  checker.refuse(`a value that is made of others may have a type of at most ${limits.madeTypeParts} parts`);
  return null;
}

export const some = expression('value').rules({
  write: ({ value }, printer) => `Optional.some(${printer.expression(value)})`,
  check({ value }, checker) {
    const wrapped = checker.kept(value);
    return bounded(wrapped && optional(wrapped), checker);
  },
  run({ value }, machine) {
    const wrapped = machine.evaluate(value);
    return made(optional(wrapped.type), 'some', [wrapped]);
  },
});

export const tuple = expression('operands').rules({
  write: ({ operands }, printer) => `(${operands.map((operand) => printer.expression(operand)).join(', ')})`,
  check({ operands }, checker) {
    if (operands.length < 2) checker.refuse('a tuple needs two elements');
    const types = operands.map((operand) => checker.kept(operand));
    return types.every((type) => type !== null) ? bounded(tupleOf(types), checker) : null;
  },
  run({ operands }, machine) {
    const elements = operands.map((operand) => machine.evaluate(operand));
    return made(tupleOf(elements.map(({ type }) => type)), '', elements);
  },
});

/** An array of one element. */
export const array = expression('value').rules({
  write: ({ value }, printer) => `[${printer.expression(value)}]`,
  check({ value }, checker) {
    const element = checker.kept(value);
    return bounded(element && named('[]', element), checker);
  },
  run({ value }, machine) {
    const element = machine.evaluate(value);
    return made(named('[]', element.type), '', [element]);
  },
});

/** One of the values of any type, written out. */
export const fresh = expression('type', 'index').rules({
  write: (node, printer) => printer.sample(node, false),
  check: ({ type }, checker) => checker.written(type),
  run: (node, machine) => machine.sample(node),
});

/** A case with its payload, a struct with its properties, or a tuple with its labels. */
export const built = expression('type', 'index', 'operands').rules({
  write: (node, printer) =>
    printer.built(
      node,
      node.operands.map((operand) => printer.expression(operand)),
    ),
  check(node, checker) {
    const parts = checker.partsOf(node);
    if (parts?.length !== node.operands.length)
      checker.refuse(`'${printType(node.type)}' is not built from ${node.operands.length} parts`);
    node.operands.forEach((operand, place) => checker.expect(checker.kept(operand), parts?.[place] ?? null));
    return checker.written(node.type);
  },
  run: (node, machine) =>
    machine.build(
      node,
      node.operands.map((operand) => machine.evaluate(operand).value),
    ),
});

/** A value as one of an existential or a superclass. It keeps its dynamic type. */
export const upcast = expression('value', 'type').rules({
  write: ({ value, type }, printer) => `(${printer.expression(value)} as ${printType(type)})`,
  check({ value, type }, checker) {
    const target = checker.written(type);
    checker.upcast(checker.kept(value), target);
    return target;
  },
  run: ({ value, type }, machine) => ({ type: machine.resolve(type), value: machine.evaluate(value).value }),
});

/** A value that a generic function gives back. */
export const relayed = expression('route', 'value').rules({
  write: ({ route, value }, printer) => routeNamed(route).write(printer.expression(value)),
  check({ route, value }, checker) {
    checker.inside({ isClosure: routeNamed(route).captures }, () => checker.kept(value));
    return checker.found(value);
  },
  run: ({ value }, machine) => machine.evaluate(value),
});

/** A holder with a value in it. */
export const hold = expression('holder', 'value').rules({
  write: ({ holder, value }, printer) => `${holder}(${printer.expression(value)})`,
  check({ holder, value }, checker) {
    const inner = checker.kept(value);
    return bounded(inner && named(holder, inner), checker);
  },
  run({ holder, value }, machine) {
    const inner = machine.evaluate(value);
    return made(named(holder, inner.type), '', [inner]);
  },
});

function heldType(type: Type | null, holder: HolderName, checker: Checker): Type | null {
  const [inner] = type?.kind === 'named' && type.name === holder ? type.arguments : [];
  if (type && !inner) checker.refuse(`a 'held' with the holder '${holder}' cannot look into a '${printType(type)}'`);
  return inner ?? null;
}

/** The value in a holder. */
export const held = expression('holder', 'value').rules({
  write: ({ holder, value }, printer) => printer.expression(value) + holderNamed(holder).path,
  check: ({ holder, value }, checker) => heldType(checker.matched(value), holder, checker),
  run: ({ value }, machine) => ({ ...storageIn(machine.evaluate(value), 0) }),
  asTarget: {
    check({ holder, value }, checker, how) {
      const { isReadOnly, isShared } = holderNamed(holder);
      if (isReadOnly) checker.refuse(`the value in a '${holder}' cannot be changed`);
      if (!isShared) return heldType(checker.write(value, how), holder, checker);
      // Any other variable may be the same object, and Swift traps on two accesses that overlap.
      if (how === 'inout') checker.refuse(`the value in a '${holder}' can only be assigned`);
      const type = checker.matched(value);
      checker.storeInObject(type);
      return heldType(type, holder, checker);
    },
    storage: ({ value }, machine) => storageIn(machine.storageOf(value), 0),
  },
});

function elementType(type: Type | null, index: number, checker: Checker): Type | null {
  const element = type?.kind === 'tuple' ? type.elements[index] : undefined;
  if (type && !element) checker.refuse(`'${printType(type)}' is no tuple with an element ${index}`);
  return element?.value ?? null;
}

/** An element of a tuple. */
export const part = expression('value', 'index').rules({
  write: ({ value, index }, printer) => `${printer.expression(value)}.${index}`,
  check: ({ value, index }, checker) => elementType(checker.matched(value), index, checker),
  run: ({ value, index }, machine) => ({ ...storageIn(machine.evaluate(value), index) }),
  asTarget: {
    check: ({ value, index }, checker, how) => elementType(checker.write(value, how), index, checker),
    storage: ({ value, index }, machine) => storageIn(machine.storageOf(value), index),
  },
});

/** A property of a struct that the case declares. */
export const member = expression('value', 'type', 'index').rules({
  write: (node, printer) => `${printer.expression(node.value)}.${printer.labelOf(node)}`,
  check: (node, checker) => checker.propertyOf(node, checker.matched(node.value)),
  run: (node, machine) => ({ ...storageIn(machine.evaluate(node.value), node.index, machine.propertyOf(node)) }),
  asTarget: {
    check: (node, checker, how) => checker.propertyOf(node, checker.write(node.value, how)),
    storage: (node, machine) => storageIn(machine.storageOf(node.value), node.index, machine.propertyOf(node)),
  },
});

const onlyAssigned = "a '?' can stand only in the target of an assignment";

/** The `?` of an optional chain that is assigned through. */
export const unwrapped = expression('value').rules({
  write: ({ value }, printer) => `${printer.expression(value)}?`,
  check(_, checker) {
    checker.refuse(onlyAssigned);
    return null;
  },
  run: ({ value }, machine) => machine.evaluate(value),
  asTarget: {
    check({ value }, checker, how) {
      const type = checker.write(value, how);
      if (how === 'inout') checker.refuse(onlyAssigned);
      if (type && type.kind !== 'optional') checker.refuse(`'${printType(type)}' is not optional`);
      return type?.kind === 'optional' ? type.wrapped : null;
    },
    storage: ({ value }, machine) => storageIn(machine.storageOf(value), 0),
  },
});
