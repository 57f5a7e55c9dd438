// Ways for a body to read a binding. Each comes to the same as `use`, by a longer road through the compiler.

import { keysOf } from '../../lists.js';

interface HandoffForm {
  write: (name: string) => string;
  /** Whether a closure or a function refers to the binding itself, so that nothing may consume it. */
  captures?: boolean;
}

const table = {
  consumed: { write: (name) => `use(consume ${name})` },
  awaited: { write: (name) => `use(await paused(${name}))` },
  listed: { write: (name) => `later { [${name}] in use(${name}) }` },
  nested: { write: (name) => `do { func closure() { use(${name}) }; closure() }`, captures: true },
  lazily: { write: (name) => `do { lazy var closure = ${name}; use(closure) }`, captures: true },
  forced: { write: (name) => `use(forced(${name}))`, captures: true },
  chosen: { write: (name) => `do { let closure = if hidden(true) { ${name} } else { ${name} }; use(closure) }` },
  paired: { write: (name) => `use(hidden((${name}, ${name})).1)` },
} satisfies Record<string, HandoffForm>;

export type Handoff = keyof typeof table;
export const handoffForms: Record<Handoff, HandoffForm> = table;
export const handoffs = keysOf(table);
