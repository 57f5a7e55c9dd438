/** Every reason for which the reference rejects a case. docs/rules.md has examples and sources. */
export const rejections = {
  'optional-depth': 'an optional pattern for a value that is not optional',
  'tuple-on-optional': 'a tuple pattern for an optional tuple',
  'tuple-on-non-tuple': 'a tuple pattern for a value that is not a tuple',
  'tuple-arity': 'a tuple pattern of the wrong length',
  'tuple-label': 'a tuple pattern with a wrong label',
  'one-element-tuple': 'a label on a lone element that has none',
  'duplicate-label': 'a tuple pattern that repeats a label',
  'unknown-member': 'a case that the type does not have',
  'qualifier-mismatch': 'a case qualified by another type',
  'unexpected-payload': 'a payload pattern for a case without payload',
  'payload-arity': 'a payload pattern of the wrong length',
  'payload-label': 'a payload pattern with a wrong label',
  'expression-type': 'a literal or range of the wrong type',
  'not-equatable': 'a static member of a type that is not Equatable',
  'nil-on-non-optional': "'nil' for a value that is not optional, in Swift 6 mode",
  'nested-binding': "'let' or 'var' inside another",
  'duplicate-binding': 'a name bound twice',
  'unbound-name': 'a name that nothing binds',
  'inconsistent-bindings': 'patterns of one arm that bind differently',
  'guard-type': "a 'where' clause that compares different types",
  'refutable-declaration': 'a pattern that can fail, in a declaration',
  'immutable-binding': "a change to a 'let' binding",
  'fallthrough-binding': "'fallthrough' into a case whose bindings it cannot supply",
  'needs-copy': 'a copy of a noncopyable binding',
  'consumes-borrowed': 'consuming a binding that is only borrowed',
  'use-after-consume': 'using a binding after it is consumed',
} as const;

/** Points that neither the Swift book nor the maintainers settle. Such a case only hunts for crashes. */
export const openPoints = {
  'ambiguous-case': 'a pattern that leaves open which of several cases of one base name it means',
  'qualifier-conversion': 'a qualifier to which the subject might convert',
  'library-member': 'a member that Swift or its library may supply, and that the reference does not know',
  'literal-conversion': 'a literal that its number type may not hold, or that may convert to AnyHashable',
  'opaque-type': 'a pattern or a cast that looks into a type which the reference treats as opaque',
  'subject-conversion': "a pattern that does not fit a subject whose type Swift infers, as that of '??'",
  'ownership-limit': 'a use of ownership that the proposals leave out, or that depends on the flow of control',
} as const;

export type Rule = keyof typeof rejections | keyof typeof openPoints;

/** Swift checks these in the mandatory passes on SIL, so its type checker rightly accepts such a case. */
export const checkedInSil: Rule[] = ['consumes-borrowed', 'use-after-consume', 'ownership-limit'];

export const ruleDescriptions: Record<Rule, string> = { ...rejections, ...openPoints };

/** `released` is Swift as it ships; `promotion` lets a tuple pattern match an optional tuple. */
export type RuleSet = 'released' | 'promotion';

export const solvers = ['unwrap', 'member'] as const;
export type Solver = (typeof solvers)[number];

/** The places where the proposal supplies a `?`. */
export const promotionWays = {
  subject: 'a tuple pattern for an optional subject',
  layers: 'a tuple pattern for a subject of several optional layers',
  'under-optional': "a tuple pattern under a written '?' or '.some'",
  element: 'a tuple pattern for an optional element of a tuple',
  payload: 'a tuple pattern for an optional payload',
  spread: "a payload's elements for an optional tuple payload",
} as const;

export type PromotionWay = keyof typeof promotionWays;
