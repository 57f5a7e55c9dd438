// Ways for a body to read a binding. Each comes to the same as `use`, by a longer road through the compiler.

import { keysOf } from '../../lists.js';

interface ReadForm {
  write: (name: string) => string;
  /** Whether a closure or a function refers to the binding itself, so that nothing may consume it. */
  captures?: boolean;
}

const table = {
  consumed: { write: (name) => `use(consume ${name})` },
  awaited: { write: (name) => `use(await paused(${name}))` },
  listed: { write: (name) => `later { [${name}] in use(${name}) }` },
  nested: { write: (name) => `do { func inner() { use(${name}) }; inner() }`, captures: true },
  lazily: { write: (name) => `do { lazy var inner = ${name}; use(inner) }`, captures: true },
  forced: { write: (name) => `use(forced(${name}))`, captures: true },
  chosen: { write: (name) => `do { let inner = if hidden(true) { ${name} } else { ${name} }; use(inner) }` },
  paired: { write: (name) => `use(hidden((${name}, ${name})).1)` },
} satisfies Record<string, ReadForm>;

export type IndirectRead = keyof typeof table;
export const readForms: Record<IndirectRead, ReadForm> = table;
export const indirectReads = keysOf(table);

/** Whether a way to hand a value to a function is one of these. */
export function isIndirectRead(access: string): access is IndirectRead {
  return Object.hasOwn(table, access);
}
