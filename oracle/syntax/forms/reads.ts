// Ways for a body to read a binding. Each comes to the same as `use`, by a longer road through the compiler.

import { keysOf } from '../../lists.js';

interface ReadForm {
  /** For a title. */
  name: string;
  write: (name: string) => string;
  /** Whether a closure or a function refers to the binding itself, so that nothing may consume it. */
  captures?: boolean;
}

const table = {
  consumed: { name: "'consume'", write: (name) => `use(consume ${name})` },
  awaited: { name: "'await'", write: (name) => `use(await paused(${name}))` },
  listed: { name: 'a capture list', write: (name) => `later { [${name}] in use(${name}) }` },
  nested: {
    name: 'a local function',
    write: (name) => `do { func inner() { use(${name}) }; inner() }`,
    captures: true,
  },
  lazily: { name: "'lazy var'", write: (name) => `do { lazy var inner = ${name}; use(inner) }`, captures: true },
  forced: { name: 'an autoclosure', write: (name) => `use(forced(${name}))`, captures: true },
  chosen: {
    name: "an 'if' expression",
    write: (name) => `do { let inner = if hidden(true) { ${name} } else { ${name} }; use(inner) }`,
  },
  paired: { name: 'a tuple expression', write: (name) => `use(hidden((${name}, ${name})).1)` },
} satisfies Record<string, ReadForm>;

export type IndirectRead = keyof typeof table;
export const readForms: Record<IndirectRead, ReadForm> = table;
export const indirectReads = keysOf(table);

/** Whether a way to hand a value to a function is one of these. */
export function isIndirectRead(access: string): access is IndirectRead {
  return Object.hasOwn(table, access);
}
