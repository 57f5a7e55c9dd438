// What the suite asks. The answers are not here: the reference works them out, under either rules.

import type { CaseJson } from '../../oracle/syntax/case-json.js';
import type { MatchStatement } from '../../oracle/syntax/forms/statements.js';

/** A subject that is more than a parameter of some type, and the statements that suit it. */
export interface SpecialSubject extends Pick<CaseJson, 'type' | 'subject' | 'ownership'> {
  statements: MatchStatement[];
}

/** A match, and what it is there to show. A subject that is a string is a type. */
export type Example = [about: string, subject: string | SpecialSubject, ...patterns: string[]];

/** Examples that share files. */
export interface ExampleSet {
  /** For the names of its files. */
  infix: string;
  /** What sets it apart, as a sentence. */
  about?: string;
  decls: string[];
  /** Each is tried in every statement that takes a pattern which may fail. */
  patterns: Example[];
  /** Each is tried in a `let` declaration. */
  declarations: Example[];
  /** Each is a `switch` with no `default`. */
  switches: Example[];
}

export const hand = 'enum Hand: Error { case empty, held((Int, Bool)?), hidden((Int, Bool)??) }';

const patternExamples: Example[] = [
  ['An optional subject', '(Int, Bool)?', '(let a, let b)'],
  ["'let' outside the tuple", '(Int, Bool)?', 'let (a, b)'],
  ['Only wildcards', '(Int, Bool)?', '(_, _)'],
  ['A literal element', '(Int, Bool)?', '(1, let b)'],
  ['Two layers', '(Int, Bool)??', '(let a, true)'],
  ['Three layers', '(Int, Bool)???', '(let a, _)'],
  ["Under a written '?'", '(Int, Bool)??', '(let a, _)?'],
  ["Under a written '.some'", '(Int, Bool)??', '.some((_, let b))'],
  ['An optional element', '((Int, Bool)?, Int)', '((let a, _), let b)'],
  ['An optional element of an optional subject', '(Int, (Int, Bool)?)?', '(_, (let a, let b))'],
  ['A binding keeps the optional of its own element', '(Int?, Bool)?', '(let a, let b)'],
  ['An optional payload', 'Hand', '.held((let a, let b))'],
  ['A payload without its parentheses', 'Hand', '.held(let a, let b)'],
  ['The same, through two layers', 'Hand', '.hidden(let a, _)'],
  ['Labels', '(w: Int, h: Bool)?', '(w: let a, h: let b)'],
  ['Labels in another order, which only a condition allows', '(w: Int, h: Bool)?', '(h: let a, w: let b)'],
  ["A '?' for each layer", '(Int, Bool)??', '(let a, let b)??'],
  ['Parentheses are no tuple', '(Int, Bool)?', '(let a)'],
  ['A payload that is bound whole', 'Hand', '.held(let a)'],
  ['Too many elements', '(Int, Bool)?', '(_, _, _)'],
  ['Too few elements', '(Int, Bool, Int)?', '(_, _)'],
  ['Too many elements for a payload', 'Hand', '.held(_, _, _)'],
  ["One '?' too many", '(Int, Bool)?', '(_, _)??'],
  ['An element of the wrong type', '(Int, Bool)?', '("one", _)'],
  ['An optional that holds no tuple', 'Int?', '(_, _)'],
  ['A struct with the same members', 'Size?', '(w: _, h: _)'],
  ['The empty tuple', 'Void?', '()'],
];

const declarationExamples: Example[] = [
  ['A declaration', '(Int, Bool)', '(a, b)'],
  ['A declaration cannot fail, so it unwraps nothing', '(Int, Bool)?', '(a, b)'],
  ['Nor does it unwrap an element', '((Int, Bool)?, Int)', '((a, _), b)'],
];

const switchExamples: Example[] = [
  ['A tuple pattern leaves nil out', '(Int, Bool)?', '(_, _)'],
  ['With nil', '(Int, Bool)?', '(_, _)', 'nil'],
  ['Each value of an element', '(Int, Bool)?', 'nil', '(_, true)', '(_, false)'],
  ['One value of an element is left out', '(Int, Bool)?', '(_, true)', 'nil'],
  ['Both spellings add up', '(Int, Bool)?', '(_, true)', '(_, false)?', 'nil'],
  ['The inner nil is left out', '(Int, Bool)??', '(_, _)', 'nil'],
  ['Both nils', '(Int, Bool)??', '(_, _)', 'nil', '.some(nil)'],
  ['The nil of an element is left out', '((Int, Bool)?, Int)', '((_, _), _)'],
  ['With the nil of an element', '((Int, Bool)?, Int)', '((_, _), _)', '(nil, _)'],
  ['The nil of a payload is left out', 'Hand', '.held((_, _))', '.hidden', '.empty'],
  ['With the nil of a payload', 'Hand', '.held((_, _))', '.held(nil)', '.hidden', '.empty'],
  ["The pattern with '?' comes too late", '(Int, Bool)?', '(_, _)', '(_, _)?', 'nil'],
  ["The pattern without '?' comes too late", '(Int, Bool)?', '(_, _)?', '(_, true)', 'nil'],
];

const switches: MatchStatement[] = ['switch', 'switch-expr'];
const conditions: MatchStatement[] = ['if', 'while', 'guard'];

// Swift 6.2.3's conditions consume a noncopyable subject, so only a `switch` can borrow one.
const borrowed = (type: string): SpecialSubject => ({ type, ownership: 'borrowing', statements: switches });
const unwrapped = (statements: MatchStatement[]): SpecialSubject => ({
  type: '(Int, Bool)?',
  subject: 'implicitly-unwrapped',
  statements,
});
const overloaded = (statements: MatchStatement[]): SpecialSubject => ({
  type: '(Int, Bool)',
  subject: 'overloaded',
  statements,
});

const features: ExampleSet = {
  infix: 'features_',
  about: "Here a tuple pattern meets guards, 'var', casts, noncopyable types, 'T!' and overloads.",
  decls: [hand, 'struct Ticket: ~Copyable {}', 'enum Gate: ~Copyable { case shut, open(Ticket, (Int, Bool)?) }'],
  patterns: [
    ['A guard sees an element, and not an optional of it', '(Int, Bool)?', '(let a, let b) where a == 1'],
    ['A guard on a payload', 'Hand', '.held(let a, _) where a != 1'],
    ['A guard of the wrong type', '(Int, Bool)?', '(let a, _) where a == "one"'],
    ["'var' inside the tuple", '(Int, Bool)?', '(var a, let b)'],
    ["'var' outside the tuple", '(Int, Bool)??', 'var (a, b)'],
    ["An element that is cast with 'as'", '(Any, Bool)?', '(let a as Int, let b)'],
    ["An element that is tested with 'is'", '(Any, Bool)?', '(is Int, let b)'],
    ['A cast of the whole tuple', 'Any?', 'let (a, b) as (Int, Bool)'],
    ["A tuple pattern does not cast from 'Any'", 'Any?', '(_, _)'],
    ['A payload of a noncopyable enum', borrowed('Gate'), '.open(_, (let a, let b))'],
    ['A payload of an optional noncopyable enum', borrowed('Gate?'), '.open(_, (1, let b))'],
    ['Too many elements for that payload', borrowed('Gate'), '.open(_, (_, _, _))'],
    ["A 'switch' does not force a 'T!'", unwrapped(switches), '(let a, let b)'],
    ["A condition takes a 'T!'. The proposal leaves nil open, so none is given", unwrapped(conditions), '(2, let b)'],
    [
      'The overload that is not optional is chosen, as today. The proposal leaves that open',
      overloaded(conditions),
      '(let a, let b)',
    ],
  ],
  declarations: [
    ["A declaration forces a 'T!'", unwrapped(['let']), '(a, b)'],
    ['A declaration chooses the overload that is not optional', overloaded(['let']), '(a, b)'],
  ],
  switches: [
    ['A pattern with a guard covers nothing', '(Int, Bool)?', '(let a, _) where a == 1', 'nil'],
    ['Nor does it make a later case unreachable', '(Int, Bool)?', '(let a, _) where a == 1', '(_, _)', 'nil'],
    ['A cast that can fail covers nothing', '(Any, Bool)?', '(is Int, _)', 'nil'],
    ['The nil of a noncopyable payload is left out', borrowed('Gate'), '.open(_, (_, _))', '.shut'],
    ['With the nil of a noncopyable payload', borrowed('Gate'), '.open(_, (_, _))', '.open(_, nil)', '.shut'],
    ["The nil of a 'T!' is left out", unwrapped(switches), '(_, _)'],
    ["With the nil of a 'T!'", unwrapped(switches), '(_, _)', 'nil'],
  ],
};

export const exampleSets: ExampleSet[] = [
  {
    infix: '',
    decls: [hand, 'struct Size { var w: Int; var h: Bool }'],
    patterns: patternExamples,
    declarations: declarationExamples,
    switches: switchExamples,
  },
  features,
];
