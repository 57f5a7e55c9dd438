import { at, keysOf } from '../../lists.js';
import { declaredName, mapValues } from '../build.js';
import { printElements, printType } from '../print.js';
import type { Labelled, Ownership, Type } from '../tree.js';
import { isCatch, statementForms, type Statement } from './statements.js';

/** What a subject is written from. */
export interface Given {
  type: Type;
  /** The type with one spelling, and no alias. */
  resolved: Type;
  statement: Statement;
  ownership?: Ownership;
  isCopyable: boolean;
  /** Whether the type is an enum that the case declares, and is not generic. */
  isOwnEnum: boolean;
  /** An expression for the type's first value, if it has any. */
  constant: () => string | undefined;
}

/** A subject as Swift. */
export interface WrittenSubject {
  /** Of the function under test, each as `name: Type`. */
  parameters: string[];
  expression: string;
  /** The arguments that make the subject equal to the expression `input`. */
  passing: (input: string) => string;
}

/** All that patfuzz knows of one way to write the value that is matched. */
export interface SubjectForm {
  /** As a bug report's title would call it. */
  name: string;
  /** Whether a loop over it goes over a sequence as it is, and not over an array literal whose type Swift has to infer. */
  isSequence?: boolean;
  /** Whether it always has the same value, and so takes no input. */
  isConstant?: boolean;
  /** Whether it names storage, which a `switch` can borrow, and not a temporary value. */
  isStorage?: boolean;
  /** Whether it comes from one parameter that can be `borrowing`, `consuming` or `inout`. */
  takesOwnership?: boolean;
  /** Whether the function under test is a method of the type. */
  isReceiver?: boolean;
  /** What the function under test has to be declared with. */
  effect?: 'throws' | 'async';
  /** Whether only the generator of whole programs draws it. */
  isForPrograms?: boolean;
  /** How often it is generated, relative to the others. */
  weight: number;
  /** What it needs and does not have, if it cannot stand here. */
  lacks?: (given: Given) => string | false;
  write: (given: Given) => WrittenSubject;
}

const table = {
  variable: {
    name: 'a variable',
    isSequence: true,
    isStorage: true,
    takesOwnership: true,
    weight: 52,
    write: (given) => {
      const type = printType(given.type);
      if (statementForms[given.statement].iterates)
        return { parameters: [`subjects: [${type}]`], expression: 'subjects', passing: (input) => `[${input}]` };
      if (!isCatch(given.statement)) return parameter(given, 'subject');
      const throws = writeThrows(given.type);
      return {
        parameters: [`make: @escaping () ${throws} -> Void`],
        expression: 'try make()',
        passing: (input) => `{ () ${throws} in throw ${input} }`,
      };
    },
  },
  'array-literal': {
    name: 'an array literal',
    weight: 22,
    lacks: ({ statement }) => !statementForms[statement].iterates && `'for', got '${statement}'`,
    write: (given) => parameter(given, 'subject'),
  },
  tuple: {
    name: 'a tuple expression',
    weight: 20,
    lacks: ({ type }) => elementsOf(type).length < 2 && `a tuple type, got '${printType(type)}'`,
    write: ({ type, resolved }) => ({
      parameters: elementsOf(type).map(
        ({ value }, index) => `subject${index}: ${escaping(at(elementsOf(resolved), index).value)}${printType(value)}`,
      ),
      expression: printElements(
        mapValues(elementsOf(type), (_, index) => `subject${index}`),
        String,
      ),
      passing: (input) =>
        elementsOf(type)
          .map((_, index) => `${input}.${index}`)
          .join(', '),
    }),
  },
  literal: {
    name: 'a literal',
    isConstant: true,
    weight: 6,
    lacks: ({ type, constant }) => !constant() && `a type that has a value, got '${printType(type)}'`,
    write: ({ constant }) => ({ parameters: [], expression: constant() ?? '', passing: () => '' }),
  },
  call: { name: 'a call', isForPrograms: true, weight: 14, write: (given) => made(given, '', 'make()') },
  consume: {
    name: "'consume'",
    takesOwnership: true,
    isForPrograms: true,
    weight: 20,
    lacks: ({ ownership }) => ownership !== 'consuming' && "the ownership 'consuming'",
    write: (given) => parameter(given, 'consume subject'),
  },
  copy: {
    name: "'copy'",
    takesOwnership: true,
    isForPrograms: true,
    weight: 6,
    lacks: ({ isCopyable }) => !isCopyable && 'a copyable type',
    write: (given) => parameter(given, 'copy subject'),
  },
  property: {
    name: 'a stored property',
    isStorage: true,
    takesOwnership: true,
    isForPrograms: true,
    weight: 12,
    write: ({ type, ownership, isCopyable }) => {
      const holder = isCopyable ? 'Holder' : 'Owner';
      return {
        parameters: [`holder: ${ownership ? `${ownership} ` : ''}${holder}<${printType(type)}>`],
        expression: 'holder.value',
        passing: (input) => `${holder}<${printType(type)}>(value: ${input})`,
      };
    },
  },
  computed: {
    name: 'a computed property',
    isForPrograms: true,
    weight: 6,
    write: ({ type }) => ({
      parameters: [`holder: Getter<${printType(type)}>`],
      expression: 'holder.value',
      passing: (input) => `Getter<${printType(type)}>(make: { ${input} })`,
    }),
  },
  self: {
    name: "'self'",
    isStorage: true,
    takesOwnership: true,
    isReceiver: true,
    isForPrograms: true,
    weight: 20,
    lacks: ({ isOwnEnum, type }) => !isOwnEnum && `a declared enum that is not generic, got '${printType(type)}'`,
    write: () => ({ parameters: [], expression: 'self', passing: (input) => input }),
  },
  try: {
    name: "'try'",
    effect: 'throws',
    isForPrograms: true,
    weight: 6,
    write: (given) => made(given, 'throws ', 'try make()'),
  },
  await: {
    name: "'await'",
    effect: 'async',
    isForPrograms: true,
    weight: 6,
    write: (given) => made(given, 'async ', 'await make()'),
  },
  chain: {
    name: 'an optional chain',
    isForPrograms: true,
    weight: 12,
    lacks: ({ type, resolved, isCopyable }) =>
      (type.kind !== 'optional' ||
        resolved.kind !== 'optional' ||
        resolved.wrapped.kind === 'optional' ||
        !isCopyable) &&
      `a copyable type with one '?', got '${printType(type)}'`,
    write: ({ type }) => {
      const holder = `Holder<${printType(type.kind === 'optional' ? type.wrapped : type)}>`;
      return {
        parameters: [`holder: ${holder}?`],
        expression: 'holder?.value',
        passing: (input) => `${input}.map(${holder}.init)`,
      };
    },
  },
} satisfies Record<string, SubjectForm>;

export type Subject = keyof typeof table;
export const subjectForms: Record<Subject, SubjectForm> = table;

/** Simplest first, which is the order that the shrinker prefers. */
export const subjects = keysOf(table);

/** Whether a match is a loop over an array literal. */
export function loopsOverLiteral({ statement, subject }: { statement: Statement; subject: Subject }): boolean {
  return (statementForms[statement].iterates ?? false) && !subjectForms[subject].isSequence;
}

/** The effect of a function that throws errors of a type. */
export function writeThrows(type: Type): string {
  return type.kind === 'named' && declaredName(type) === 'Error' ? 'throws' : `throws(${printType(type)})`;
}

function parameter({ type, resolved, ownership }: Given, expression: string): WrittenSubject {
  const modifier = ownership ? `${ownership} ` : escaping(resolved);
  return { parameters: [`subject: ${modifier}${printType(type)}`], expression, passing: (input) => input };
}

function made({ type }: Given, effect: string, expression: string): WrittenSubject {
  return {
    parameters: [`make: @escaping () ${effect}-> ${printType(type)}`],
    expression,
    passing: (input) => `{ ${input} }`,
  };
}

function escaping(resolved: Type): string {
  return resolved.kind === 'named' && resolved.name === '->' ? '@escaping ' : '';
}

function elementsOf(type: Type): Labelled<Type>[] {
  return type.kind === 'tuple' ? type.elements : [];
}
