// What the suite asks. The answers are not here: the reference works them out, under either rules.

/** A match, and what it is there to show. */
export type Example = [about: string, type: string, ...patterns: string[]];

export const exampleDecls = [
  'enum Hand: Error { case empty, held((Int, Bool)?), hidden((Int, Bool)??) }',
  'struct Size { var w: Int; var h: Bool }',
];

/** Each of these is tried in every statement that takes a pattern which may fail. */
export const patternExamples: Example[] = [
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

/** Each of these is tried in a `let` declaration. */
export const declarationExamples: Example[] = [
  ['A declaration', '(Int, Bool)', '(a, b)'],
  ['A declaration cannot fail, so it unwraps nothing', '(Int, Bool)?', '(a, b)'],
  ['Nor does it unwrap an element', '((Int, Bool)?, Int)', '((a, _), b)'],
];

/** Each of these is a `switch` with no `default`. */
export const switchExamples: Example[] = [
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
