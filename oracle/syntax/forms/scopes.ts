import { uniq } from 'es-toolkit';
import { keysOf } from '../../lists.js';
import { block, line, type Line } from '../lines.js';
import { statementForms, type Statement } from './statements.js';

/** What the function under test is declared from. */
export interface Frame {
  /** Tells it from the others of its file. */
  suffix: string;
  /** `func`, with any modifiers. */
  introducer: string;
  /** Its generic parameters, parameters and effects. */
  signature: string;
  /** Its parameters as variables, with the first value of the type. */
  globals: () => string[];
}

/** All that patfuzz knows of one kind of code that a statement can stand in. */
export interface ScopeForm {
  /** Completes "only in ...". */
  plural: string;
  /** Whether a result builder transforms the statements. */
  isBuilder?: boolean;
  /** Whether the statement captures the function's parameters. */
  captures?: boolean;
  /** Whether it is no function at all, and so has one value, no way out, and a file of its own. */
  isTopLevel?: boolean;
  /** Whether its arms only return their number and their bindings, with no call to hold them apart. */
  returnsArm?: boolean;
  /** The statement that leaves it, if that is not `return`. */
  exit?: string;
  /** How often it is generated, relative to the others. */
  weight: number;
  /** Puts the statement in the scope, inside the function under test. `marks` are the `try` and `await` that a call needs. */
  wrap?: (body: Line[], marks: string) => Line[];
  /** Declares the function under test, and says how to call it, if it is no plain function. */
  frame?: { declare: (frame: Frame, body: Line[]) => Line[]; callee: (suffix: string) => string };
  /** Declarations that a file needs once, given the statements that it has in this scope. */
  prelude?: (used: Statement[]) => string[];
}

const table = {
  function: { plural: 'functions', weight: 60 },
  closure: {
    plural: 'closures',
    captures: true,
    weight: 20,
    // The `return` makes it a multi-statement closure, whatever the body is.
    wrap: (body, marks) => [...block(line('let closure ='), [...body, line('return')]), line(`${marks}closure()`)],
  },
  builder: {
    plural: 'result builders',
    isBuilder: true,
    captures: true,
    weight: 20,
    wrap: (body) => block(line('build'), body),
    prelude: (used) => [
      '@resultBuilder enum Builder {',
      ...['buildBlock(_ parts: Int...)', ...uniq(used.flatMap((one) => statementForms[one].builderMethods ?? []))].map(
        (method) => `  static func ${method} -> Int { 0 }`,
      ),
      '}',
      'func build(@Builder _ body: () -> Int) { _ = body() }',
      '',
    ],
  },
  method: {
    plural: 'methods',
    weight: 12,
    frame: {
      declare: ({ suffix, signature }, body) =>
        block(line(`class Test${suffix}`), block(line(`func test${signature}`, 'frame'), body)),
      callee: (suffix) => `Test${suffix}().test`,
    },
  },
  initializer: {
    plural: 'initializers',
    exit: 'return nil',
    weight: 20,
    frame: {
      // One property is set before the match and one after, so that each way out has to undo a partial value.
      declare: ({ suffix, signature }, body) =>
        block(line(`struct Test${suffix}`), [
          line('let begun = [0], done: [Int]'),
          ...block(line(`init?${signature}`, 'frame'), [...body, line('done = []')]),
        ]),
      callee: (suffix) => `_ = Test${suffix}`,
    },
  },
  'top-level': {
    plural: 'top-level code',
    isTopLevel: true,
    weight: 3,
    frame: {
      declare: ({ globals }, body) => [...globals().map((text) => line(text, 'frame')), ...body],
      callee: () => '',
    },
  },
  returning: {
    plural: 'functions that return a value',
    returnsArm: true,
    weight: 10,
    frame: {
      declare: ({ suffix, introducer, signature }, body) =>
        block(line(`${introducer} test${suffix}${signature}`, 'frame'), body),
      callee: (suffix) => `test${suffix}`,
    },
  },
} satisfies Record<string, ScopeForm>;

export type Scope = keyof typeof table;
export const scopeForms: Record<Scope, ScopeForm> = table;

/** Simplest first, which is the order that the shrinker prefers. */
export const scopes = keysOf(table);

/** The scopes that differ in how their statements are type-checked. The others differ only in the code that is generated. */
export const checkedScopes = scopes.filter((scope) => !scopeForms[scope].frame);
