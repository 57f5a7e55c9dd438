// Subjects that an operator, or a special sort of parameter, gives.

import { optional } from '../../build.js';
import { printType } from '../../print.js';
import { packing } from '../calls.js';
import { opaqueTypeOf } from '../opaque-types.js';
import { statementForms } from '../statements.js';
import { ownFunction, escaping, lacksOneOptional, parameter, unwrapped, type SubjectForm } from './form.js';

export const computedSubjects = {
  autoclosure: {
    ...ownFunction,
    name: 'an autoclosure',
    write: ({ type }) => ({
      parameters: [`subject: @autoclosure @escaping () -> ${printType(type)}`],
      expression: 'subject()',
      passing: (input) => input,
    }),
  },
  sending: {
    ...ownFunction,
    name: "a 'sending' parameter",
    since: '6.0',
    isConcurrent: true,
    write: (given) => ({
      parameters: [`subject: sending ${escaping(given, given.resolved)}${printType(given.type)}`],
      expression: 'subject',
      passing: (input) => input,
    }),
  },
  'closure-call': {
    ...ownFunction,
    name: 'a closure that is called at once',
    write: (given) => parameter(given, `({ () -> ${printType(given.type)} in subject }())`),
  },
  'forced-try': {
    ...ownFunction,
    name: "'try!'",
    since: '6.0',
    write: ({ type }) => ({
      parameters: [`make: @escaping () throws(Stop) -> ${printType(type)}`],
      expression: 'try! make()',
      passing: (input) => `{ () throws(Stop) in ${input} }`,
    }),
  },
  'pack-element': {
    ...ownFunction,
    name: 'an element of a tuple from a pack',
    since: '5.9',
    helpers: [packing],
    write: (given) => parameter(given, 'packed(subject, "a").0'),
  },
  ternary: {
    ...ownFunction,
    name: 'a conditional expression',
    isInferred: true,
    write: (given) => ({
      parameters: [`subject: ${escaping(given, given.resolved)}${printType(given.type)}`],
      expression: 'hidden(true) ? subject : hidden(subject)',
      passing: (input) => input,
    }),
  },
  coalescing: {
    ...ownFunction,
    name: "'??'",
    isInferred: true,
    write: (given) => ({
      parameters: [
        `subject0: ${printType(optional(given.type))}`,
        `subject1: ${escaping(given, given.resolved)}${printType(given.type)}`,
      ],
      expression: 'subject0 ?? subject1',
      passing: (input) => `.some(${input}), ${input}`,
    }),
  },
  'optional-try': {
    ...ownFunction,
    name: "'try?'",
    weight: 10,
    lacks: lacksOneOptional,
    write: ({ type }) => ({
      parameters: [`make: @escaping () throws -> ${printType(unwrapped(type))}`],
      expression: 'try? make()',
      passing: (input) => `{ if let slot = ${input} { return slot }; throw Stop() }`,
    }),
  },
  'optional-cast': {
    ...ownFunction,
    name: "'as?'",
    weight: 10,
    // A nil may be cast into an existential.
    hasOpenOutput: true,
    lacks: (given) => lacksOneOptional(given) || (given.wrapper.includes('<') && 'a type that is not generic'),
    write({ type, resolved }) {
      const target = `(${printType(unwrapped(type))})`;
      const cast = opaqueTypeOf([], unwrapped(resolved))?.hasMarker
        ? { setup: ['func cast<T>(to _: T.Type) -> T? { subject as? T }'], expression: `cast(to: ${target}.self)` }
        : { expression: `subject as? ${target}` };
      return { parameters: ['subject: Any'], passing: (input) => `${input} as Any`, ...cast };
    },
  },
  'implicitly-unwrapped': {
    ...ownFunction,
    name: 'an implicitly unwrapped optional',
    weight: 14,
    isInferred: true,
    tuplePattern: 'forces',
    lacks: ({ type }) => type.kind !== 'optional' && `a type that ends in '?', got '${printType(type)}'`,
    write: ({ type }) => ({
      parameters: [`subject: ${printType(type).slice(0, -1)}!`],
      expression: 'subject',
      passing: (input) => input,
    }),
  },
  overloaded: {
    ...ownFunction,
    name: 'an overloaded function',
    // Few types and statements allow it.
    weight: 70,
    isInferred: true,
    tuplePattern: 'chooses',
    helpers: ['func overloaded<T>(_ value: T) -> T { value }', 'func overloaded<T>(_: T) -> T? { nil }'],
    lacks: ({ statement, resolved }) =>
      (!statementForms[statement].converts || resolved.kind !== 'tuple') && "a tuple type, and a condition or a 'let'",
    write: (given) => parameter(given, 'overloaded(subject)'),
  },
  annotated: {
    ...ownFunction,
    name: 'a value whose type is written after the pattern',
    weight: 14,
    hasWrittenType: true,
    lacks: ({ statement }) => !statementForms[statement].converts && "a condition or a 'let'",
    write: (given) => parameter(given, 'subject'),
  },
} satisfies Record<string, SubjectForm>;
