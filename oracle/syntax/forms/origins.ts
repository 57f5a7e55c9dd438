import { keysOf } from '../../lists.js';

/** What the caller of a match is written from. All are Swift text. */
export interface Feeding {
  type: string;
  /** An expression for each input. */
  values: string[];
  /** The statements that run the match on the value of an expression. */
  call: (subject: string) => string;
  /** Declares `inputs`, and does something with each as `input`. The optimiser knows nothing of them. */
  forEach: (work: (call: Feeding['call']) => string) => string[];
}

/** How the parts of a value are written, if not plainly. */
export interface Spelling {
  /** Whether the context gives the type, so that an optional need not name it. */
  isInContext?: boolean;
  /** Whether each string, array and closure is put on the heap and watched, so that its leak shows. */
  isCounted?: boolean;
  leaf?: (text: string) => string;
  optional?: (wrapped: string | null, wrappedType: string) => string;
}

/** All that patfuzz knows of one place that a subject can come from. With any of them, the caller is optimised too. */
export interface OriginForm {
  /** Completes "a value that ...". */
  name: string;
  /** How often it is generated, relative to the others. */
  weight: number;
  /** Whether each input has a call of its own, which the optimiser inlines. Then there are fewer inputs. */
  isUnrolled?: boolean;
  /** Whether its values live until the program ends. */
  isForever?: boolean;
  spelling?: Spelling;
  write: (feeding: Feeding) => string[];
}

const unrolled = { isUnrolled: true, write: ({ values, call }: Feeding): string[] => values.map(call) };

const table = {
  copied: {
    name: 'generic code has copied',
    weight: 15,
    write: ({ forEach }) => forEach((call) => call('input')),
  },
  constant: { ...unrolled, name: 'the caller knows', weight: 15 },
  partial: {
    ...unrolled,
    name: 'the caller knows in part',
    weight: 15,
    spelling: { leaf: (text) => `hidden(${text})` },
  },
  made: {
    ...unrolled,
    name: 'generic code has made',
    weight: 10,
    spelling: { optional: (wrapped, type) => (wrapped ? `madeSome(${wrapped})` : `(madeNone() as Optional<${type}>)`) },
  },
  overwritten: {
    name: 'generic code has overwritten',
    weight: 20,
    write: ({ forEach }) =>
      forEach((call) => `var slot = inputs[inputs.count - 1]; overwrite(&slot, with: input); ${call('slot')}`),
  },
  array: {
    name: 'is in a constant array',
    weight: 6,
    write: ({ type, values, call }) => [
      `let inputs: [${type}] = [`,
      ...values.map((value) => `  ${value},`),
      ']',
      `for input in inputs { ${call('input')} }`,
    ],
  },
  property: {
    name: 'is in a property of a class',
    weight: 6,
    write: ({ type, forEach }) => forEach((call) => call(`hidden(Cell<${type}>(input)).value`)),
  },
  global: {
    name: 'is a global constant',
    weight: 10,
    isUnrolled: true,
    isForever: true,
    write: ({ type, values, call }) => [
      'enum Globals {',
      ...values.map((value, index) => `  nonisolated(unsafe) static let value${index}: ${type} = ${value}`),
      '}',
      ...values.map((_, index) => call(`Globals.value${index}`)),
    ],
  },
  module: {
    name: 'comes from another module',
    // It costs two more processes, so it is drawn only for cases that import a module anyway.
    weight: 0,
    write: ({ forEach }) => forEach((call) => call('fromLibrary(input)')),
  },
} satisfies Record<string, OriginForm>;

export type Origin = keyof typeof table;
export const originForms: Record<Origin, OriginForm> = table;

/** Simplest first, which is the order that the shrinker prefers. */
export const origins = keysOf(table);
