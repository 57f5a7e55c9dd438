import { uniq } from 'es-toolkit';
import { keysOf } from '../../lists.js';
import { block, line, type Line } from '../lines.js';
import { statementForms, type Statement } from './statements.js';

/** All that patfuzz knows of one kind of code that a statement can stand in. */
export interface ScopeForm {
  /** Completes "only in ...". */
  plural: string;
  /** Whether a result builder transforms the statements. */
  isBuilder?: boolean;
  /** How often it is generated, relative to the others. */
  weight: number;
  /** Puts the statement's lines in the scope, inside the function under test. */
  wrap: (body: Line[]) => Line[];
  /** Declarations that a file needs once, given the statements that it has in this scope. */
  prelude?: (used: Statement[]) => string[];
}

const table = {
  function: { plural: 'functions', weight: 60, wrap: (body) => body },
  closure: {
    plural: 'closures',
    weight: 20,
    // The `return` makes it a multi-statement closure, whatever the body is.
    wrap: (body) => [...block(line('let closure ='), [...body, line('return')]), line('closure()')],
  },
  builder: {
    plural: 'result builders',
    isBuilder: true,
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
} satisfies Record<string, ScopeForm>;

export type Scope = keyof typeof table;
export const scopeForms: Record<Scope, ScopeForm> = table;

/** Simplest first, which is the order that the shrinker prefers. */
export const scopes = keysOf(table);
