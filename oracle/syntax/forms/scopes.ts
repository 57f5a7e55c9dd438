import { uniq } from 'es-toolkit';
import { keysOf } from '../../lists.js';
import { aided, block, line } from '../lines.js';
import { blockScopes } from './scopes/blocks.js';
import type { ScopeForm } from './scopes/form.js';
import { memberScopes } from './scopes/members.js';
import { statementForms } from './statements.js';

const table = {
  function: { name: 'a function', plural: 'functions', weight: 60 },
  closure: {
    name: 'a closure',
    plural: 'closures',
    nests: true,
    captures: true,
    weight: 20,
    wrap(body, { marks, isCalled }) {
      // The `return` makes it a multi-statement closure, whatever the body is.
      const closure = block(line(isCalled ? 'let closure =' : '_ ='), [
        ...body,
        aided('closing return', line('return')),
      ]);
      return isCalled ? [...closure, line(`${marks}closure()`)] : closure;
    },
  },
  builder: {
    name: 'a result builder',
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
    name: 'a method',
    plural: 'methods',
    weight: 12,
    frame: {
      declare: ({ suffix, signature }, body) =>
        block(line(`class Test${suffix}`), block(line(`func test${signature}`), body)),
      call: (suffix, passed) => `Test${suffix}().test(${passed})`,
    },
  },
  initializer: {
    name: 'an initializer',
    plural: 'initializers',
    exit: 'return nil',
    weight: 20,
    frame: {
      // One property is set before the match and one after, so that each way out has to undo a partial value.
      declare: ({ suffix, signature }, body) =>
        block(line(`struct Test${suffix}`), [
          aided('neighbours', line('let begun = [0], done: [Int]')),
          ...block(line(`init?${signature}`), [...body, aided('neighbours', line('done = []'))]),
        ]),
      call: (suffix, passed) => `_ = Test${suffix}(${passed})`,
    },
  },
  'top-level': {
    name: 'top-level code',
    plural: 'top-level code',
    needsPlainSubject: true,
    isTopLevel: true,
    weight: 3,
    frame: {
      declare: ({ globals }, body) => [...globals().map((text) => line(text)), ...body],
      call: () => '',
    },
  },
  returning: {
    name: 'a function that returns a value',
    plural: 'functions that return a value',
    returnsArm: true,
    weight: 10,
    frame: {
      declare: ({ suffix, introducer, signature }, body) =>
        block(line(`${introducer} test${suffix}${signature}`), body),
      call: (suffix, passed) => `test${suffix}(${passed})`,
    },
  },
  ...blockScopes,
  ...memberScopes,
} satisfies Record<string, ScopeForm>;

export type Scope = keyof typeof table;
export const scopeForms: Record<Scope, ScopeForm> = table;

/** Simplest first, which is the order that the shrinker prefers. */
export const scopes = keysOf(table);

/** The scopes that may stand among any statements, and inside one another. */
export const nestedScopes = scopes.filter((scope) => scopeForms[scope].nests);

/** The scopes that differ in how their statements are type-checked. The others differ only in the code that is generated. */
export const checkedScopes: Scope[] = ['function', 'closure', 'builder'];

/** The scopes that a finding's matrix shows, beside its own. */
export const matrixScopes = scopes.filter((scope) => scopeForms[scope].plural);
