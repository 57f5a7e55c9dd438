import { at, keysOf } from '../../lists.js';
import { declaredName, mapValues } from '../build.js';
import { printElements, printType } from '../print.js';
import type { Labelled, Type } from '../tree.js';
import { isCatch, statementForms, type MatchStatement } from './statements.js';
import { computedSubjects } from './subjects/computed.js';
import {
  escaping,
  lacksOneOptional,
  parameter,
  unwrapped,
  type Given,
  type SubjectForm,
  type WrittenSubject,
} from './subjects/form.js';
import { storedSubjects } from './subjects/stored.js';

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
        parameters: [`make: ${given.makerAttribute}() ${throws} -> Void`],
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
    write: (given) => ({
      parameters: elementsOf(given.type).map(
        ({ value }, index) =>
          `subject${index}: ${escaping(given, at(elementsOf(given.resolved), index).value)}${printType(value)}`,
      ),
      expression: printElements(
        mapValues(elementsOf(given.type), (_, index) => `subject${index}`),
        String,
      ),
      passing: (input) =>
        elementsOf(given.type)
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
    effects: ['throws'],
    isForPrograms: true,
    weight: 6,
    write: (given) => made(given, 'throws ', 'try make()'),
  },
  await: {
    name: "'await'",
    effects: ['async'],
    isForPrograms: true,
    weight: 6,
    write: (given) => made(given, 'async ', 'await make()'),
  },
  chain: {
    name: 'an optional chain',
    isForPrograms: true,
    weight: 12,
    lacks: lacksOneOptional,
    write: ({ type }) => {
      const holder = `Holder<${printType(unwrapped(type))}>`;
      return {
        parameters: [`holder: ${holder}?`],
        expression: 'holder?.value',
        passing: (input) => `${input}.map(${holder}.init)`,
      };
    },
  },
  ...storedSubjects,
  ...computedSubjects,
} satisfies Record<string, SubjectForm>;

export type Subject = keyof typeof table;
export const subjectForms: Record<Subject, SubjectForm> = table;

/** Simplest first, which is the order that the shrinker prefers. */
export const subjects = keysOf(table);

/** Whether a match is a loop over an array literal. */
export function loopsOverLiteral({ statement, subject }: { statement: MatchStatement; subject: Subject }): boolean {
  return (statementForms[statement].iterates ?? false) && !subjectForms[subject].isSequence;
}

/** The effect of a function that throws errors of a type. */
export function writeThrows(type: Type): string {
  return type.kind === 'named' && declaredName(type) === 'Error' ? 'throws' : `throws(${printType(type)})`;
}

function made({ type, makerAttribute }: Given, effect: string, expression: string): WrittenSubject {
  return {
    parameters: [`make: ${makerAttribute}() ${effect}-> ${printType(type)}`],
    expression,
    passing: (input) => `{ ${input} }`,
  };
}

function elementsOf(type: Type): Labelled<Type>[] {
  return type.kind === 'tuple' ? type.elements : [];
}
