import { keysOf } from '../../lists.js';
import { mapValues } from '../build.js';
import { printElements, printType } from '../print.js';
import type { Context, Labelled, Type } from '../tree.js';
import { statementForms } from './statements.js';

/** What a subject is written from. */
export interface Given {
  type: Type;
  /** Whether the statement wants a sequence of the type. */
  iterates: boolean;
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
  /** Whether a loop goes over an array literal around it, whose element type Swift has to infer. */
  makesArrayLiteral: boolean;
  /** Whether it always has the same value, and so takes no input. */
  isConstant?: boolean;
  /** How often it is generated, relative to the others. */
  weight: number;
  /** What it needs and does not have, if it cannot stand here. */
  lacks?: (given: Given, statement: string) => string | undefined;
  write: (given: Given) => WrittenSubject;
}

const table = {
  variable: {
    name: 'a variable',
    makesArrayLiteral: false,
    weight: 52,
    write: ({ type, iterates }) =>
      iterates
        ? { parameters: [`subjects: [${printType(type)}]`], expression: 'subjects', passing: (input) => `[${input}]` }
        : parameter(type),
  },
  'array-literal': {
    name: 'an array literal',
    makesArrayLiteral: true,
    weight: 22,
    lacks: ({ iterates }, statement) =>
      iterates ? undefined : `an array-literal subject needs 'for', got '${statement}'`,
    write: ({ type }) => parameter(type),
  },
  tuple: {
    name: 'a tuple expression',
    makesArrayLiteral: true,
    weight: 20,
    lacks: ({ type }) =>
      elementsOf(type).length >= 2 ? undefined : `a tuple subject needs a tuple type, got '${printType(type)}'`,
    write: ({ type }) => ({
      parameters: elementsOf(type).map(({ value }, index) => `subject${index}: ${printType(value)}`),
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
    makesArrayLiteral: true,
    isConstant: true,
    weight: 6,
    lacks: ({ type, constant }) =>
      constant() ? undefined : `a literal subject needs a type that has a value, got '${printType(type)}'`,
    write: ({ constant }) => ({ parameters: [], expression: constant() ?? '', passing: () => '' }),
  },
} satisfies Record<string, SubjectForm>;

export type Subject = keyof typeof table;
export const subjectForms: Record<Subject, SubjectForm> = table;

/** Simplest first, which is the order that the shrinker prefers. */
export const subjects = keysOf(table);

/** Whether a match is a loop over an array literal. */
export function loopsOverLiteral({ statement, subject }: Pick<Context, 'statement' | 'subject'>): boolean {
  return (statementForms[statement].iterates ?? false) && subjectForms[subject].makesArrayLiteral;
}

function parameter(type: Type): WrittenSubject {
  return { parameters: [`subject: ${printType(type)}`], expression: 'subject', passing: (input) => input };
}

function elementsOf(type: Type): Labelled<Type>[] {
  return type.kind === 'tuple' ? type.elements : [];
}
