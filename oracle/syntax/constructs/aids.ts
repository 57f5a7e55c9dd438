// The nodes that patfuzz adds to a case, to check it and to see what it does. `reference/lower.ts` says which a program gets.

import { named, optional, unlabelled } from '../build.js';
import { block as braces, indent, line } from '../lines.js';
import { printName, printType, together } from '../print.js';
import type { Value } from '../tree.js';
import { statement, type Checker } from './construct.js';
import type { Bound } from './fields.js';
import { looping, runLoop } from './loops.js';

function checkBindings({ bindings }: { bindings: Bound[] }, checker: Checker): void {
  for (const { name, type } of bindings) if (name) checker.expect(checker.read({ kind: 'name', name }), type);
}

/** Prints the number of an arm, and what it has bound. */
export const show = statement('arm', 'bindings').rules({
  write({ arm, bindings }, printer) {
    const isObserved = printer.has('observers');
    const values = bindings.map(
      ({ name, type }) => `${printName(name)}${isObserved || type.kind === 'optional' ? ' as Any' : ''}`,
    );
    const shown = [arm, ...values].join(', ');
    if (!printer.isPlain) return [line(`let _ = show(${shown})`, 'binding')];
    return printer.call(`${values.length === 0 ? 'print' : isObserved ? 'show' : 'debugPrint'}(${shown})`);
  },
  check: checkBindings,
  run({ arm, bindings }, machine) {
    machine.print(arm, ...bindings.map(({ name }) => machine.lookUp(name)));
    return null;
  },
});

/** Compiles only if each binding has its type. An `inout` argument must have exactly the parameter's type. */
export const exactly = statement('bindings').rules({
  write({ bindings }, printer) {
    const values = together(bindings.map(({ name }) => printName(name)));
    if (!printer.has('exact types')) return [line(`var changed = ${values}`), line('change(&changed)')];
    const types = together(bindings.map(({ type }) => printType(type)));
    return [
      line(`var boundValues = ${values}`, 'binding'),
      line(`let _ = Exactly<${types}>.check(&boundValues)`, 'binding'),
    ];
  },
  check: checkBindings,
  run: () => null,
});

/** Returns the number of an arm, and each binding of any arm as an optional. Those of other arms have no name here. */
export const result = statement('arm', 'bindings').rules({
  write({ arm, bindings }) {
    const parts = bindings.map(({ name }) => (name ? `.some(${printName(name)})` : 'nil'));
    return [line(`return ${together([String(arm), ...parts])}`)];
  },
  check: checkBindings,
  run({ arm, bindings }, machine) {
    const number: Value = { type: named('Int'), tag: arm, fields: [] };
    const parts = bindings.map(({ name, type }): Value => {
      const fields = name ? [machine.lookUp(name).value] : [];
      return { type: optional(type), tag: name ? 'some' : 'none', fields };
    });
    const fields = [number, ...parts];
    const elements = fields.map(({ type }) => unlabelled(type));
    machine.returns(parts.length > 0 ? { type: { kind: 'tuple', elements }, tag: '', fields } : number);
    return 'return';
  },
});

/** Says that the code after a match was reached. */
export const end = statement().rules({
  write: () => [line('let _ = print("end")')],
  check: () => undefined,
  run(_, machine) {
    machine.print('end');
    return null;
  },
});

/** A loop of one turn, for a `break` or a `continue` that the match itself would not stop. */
export const once = statement('body').rules({
  write: ({ body }, printer) => [line('repeat {'), ...indent(printer.block(body)), line('} while false')],
  check: ({ body }, checker) => checker.inside(looping, () => checker.block(body)),
  run: ({ body }, machine) => runLoop(machine, body, () => false),
});

/** Keeps the bindings of a `guard` or a `let` from clashing with those of the next. */
export const block = statement('body').rules({
  write: ({ body }, printer) => braces(line('do'), printer.block(body)),
  check: ({ body }, checker) => checker.inside({}, () => checker.block(body)),
  run: ({ body }, machine) => machine.block(body),
});

/** What a test of the suite does in an arm, as Swift. Only the suite knows what it means. */
export const assertion = statement('text').rules({
  write: ({ text }) => [line(text)],
  check: (_, checker) => checker.refuse("a test's assertion is only text"),
  run: () => null,
});
