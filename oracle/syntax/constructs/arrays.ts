// Every export is a kind of statement that changes an array or goes over one.

import { line } from '../lines.js';
import { printPattern, printType } from '../print.js';
import type { Type } from '../tree.js';
import { touches } from '../walk-nodes.js';
import { statement, type Checker } from './construct.js';
import { looping, runLoop } from './loops.js';
import { storageIn } from './parts.js';

const longestArray = 4;

function elementOf(type: Type | null, checker: Checker): Type | null {
  const [element] = type?.kind === 'named' && type.name === '[]' ? type.arguments : [];
  if (type && !element) checker.refuse(`'${printType(type)}' is no array`);
  return element ?? null;
}

/** Makes an array longer, up to a length that bounds the loops over it. */
export const append = statement('target', 'value').rules({
  write({ target, value }, printer) {
    const array = printer.expression(target);
    return [line(`if ${array}.count < ${longestArray} { ${array}.append(${printer.expression(value)}) }`)];
  },
  check({ target, value }, checker) {
    checker.inside({}, () => checker.expect(checker.kept(value), elementOf(checker.write(target, 'inout'), checker)));
  },
  run({ target, value }, machine) {
    const storage = machine.storageOf(target);
    if (storage.value.fields.length >= longestArray) return null;
    const added = machine.evaluate(value).value;
    storage.value = { ...storage.value, fields: [...storage.value.fields, added] };
    return null;
  },
});

/** Calls a mutating method of an array. */
export const rearrange = statement('edit', 'target').rules({
  write: ({ edit, target }, printer) => [
    line(`${edit === 'popLast' ? '_ = ' : ''}${printer.expression(target)}.${edit}()`),
  ],
  check: ({ target }, checker) => void elementOf(checker.write(target, 'inout'), checker),
  run({ edit, target }, machine) {
    const storage = machine.storageOf(target);
    const { fields } = storage.value;
    const edited = { popLast: fields.slice(0, -1), reverse: fields.toReversed(), removeAll: [] };
    storage.value = { ...storage.value, fields: edited[edit] };
    return null;
  },
});

/** `for case pattern in subject`. It goes over the array as that was at the start. */
export const each = statement('pattern', 'subject', 'body').rules({
  turns: longestArray,
  write: ({ pattern, subject, body }, printer) =>
    printer.braces(`for case ${printPattern(pattern)} in ${printer.expression(subject)}`, body),
  check({ pattern, subject, body }, checker) {
    const element = elementOf(checker.matched(subject), checker);
    checker.inside(looping, () => {
      checker.bind(pattern, element);
      checker.block(body);
    });
  },
  run({ pattern, subject, body }, machine) {
    const elements = machine.evaluate(subject).value.fields;
    for (const element of elements) {
      const exit = machine.inside(() => (machine.bind(pattern, element) ? machine.block(body) : null));
      if (exit && exit !== 'continue') return exit === 'break' ? null : exit;
    }
    return null;
  },
});

/** A loop over the indices of an array. Its variable stands for the element, which the body may change in place. */
export const indices = statement('slot', 'target', 'body').rules({
  turns: longestArray,
  write({ slot, target, body }, printer) {
    const array = printer.expression(target);
    printer.variables.set(slot, { path: `${array}[index${slot}]` });
    return printer.braces(`for index${slot} in ${array}.indices`, body);
  },
  check({ slot, target, body }, checker) {
    if (touches(body, target)) checker.refuse('a loop over the indices of an array can reach only its element');
    const element = elementOf(checker.write(target, 'inout'), checker);
    checker.inside(looping, () => {
      checker.lend(slot, element, target);
      checker.block(body);
    });
  },
  run({ slot, target, body }, machine) {
    const array = machine.storageOf(target);
    const startsTurn = (index: number): boolean => {
      machine.lend(slot, storageIn(array, index));
      return index < array.value.fields.length;
    };
    return machine.inside(() => (startsTurn(0) ? runLoop(machine, body, startsTurn) : null));
  },
});
