import type { Kind } from '../../oracle/judge/divergence.js';
import type { Stage } from '../../oracle/swiftc/emit/program.js';

/**
 * A bug that a script adds to the real compiler. `when` is tried on the text of each function under test;
 * its patterns are Perl's, and all must match.
 */
export type Fault = { name: string; kind: Kind; stage: Stage; isBesideRealBug: boolean; when: string[] } & Effect;

export type Effect =
  | { effect: 'abort' | 'error' | 'warning'; message: string }
  /** Errors that match `errors` are dropped or, with a `message`, reworded. */
  | { effect: 'filter'; errors: string; message?: string }
  | { effect: 'rewrite'; from: string; to: string; onlyOptimized?: boolean };

const raw = String.raw;
const plainSwitch = [raw`\n  switch `];
const withoutDefault = raw`\A(?![\s\S]*default:)[\s\S]*switch `;
const notExhaustive = 'switch must be exhaustive';
const fallback = 'type of expression is ambiguous without a type annotation';

const assertion = (file: string, owner: string, condition: string): Effect => ({
  effect: 'abort',
  message: `swift-frontend: /swift/${file}:241: ${owner}: Assertion \`${condition}' failed.`,
});

const fault = (
  isBesideRealBug: boolean,
  name: string,
  kind: Kind,
  stage: Stage,
  when: string[],
  effect: Effect,
): Fault => ({
  ...{ name, kind, stage, isBesideRealBug, when },
  ...effect,
});
const beside = fault.bind(null, true);
const apart = fault.bind(null, false);

/** Those `beside` a real bug of 6.2.3 go wrong in the same way, with the same message, on neighbouring code. */
export const faults: Fault[] = [
  beside("a plain switch accepts a surplus '?'", 'accepts-invalid', 'typecheck', plainSwitch, {
    effect: 'filter',
    errors: raw`'\?' pattern cannot match`,
  }),
  beside(
    'a plain switch accepts a repeated label',
    'accepts-invalid',
    'typecheck',
    [...plainSwitch, raw`[ (]\(k: .*, k: `],
    {
      effect: 'filter',
      errors: '.',
    },
  ),
  beside(
    "'nil' in a while loop dereferences a null type",
    'crash',
    'typecheck',
    [raw`while case .*\bnil\b`],
    assertion('Type.h', 'TypeBase *swift::Type::operator->() const', 'Ptr && "Cannot dereference a null Type!"'),
  ),
  beside(
    'a range in a for loop loses its anchor',
    'crash',
    'typecheck',
    [raw`for case .*\.\.[.<].* in `],
    assertion(
      'ConstraintSystem.cpp',
      'bool diagnoseAmbiguity()',
      'false && "locator could not be simplified to anchor"',
    ),
  ),
  beside(
    "'is' in an if statement is folded twice",
    'crash',
    'typecheck',
    [raw`if case .*\bis `],
    assertion('TypeCheckExpr.cpp', 'Expr *makeBinOp()', `!as->isFolded() && "already folded 'as' expr in sequence?!"`),
  ),
  beside("'nil' over an array literal is refused", 'rejects-valid', 'typecheck', [raw`for case .*\bnil\b.* in \[`], {
    effect: 'error',
    message: "conflicting arguments to generic parameter 'Self' ('[Int?]' vs. '[Int]')",
  }),
  beside("the qualifier 'Optional' is refused", 'rejects-valid', 'typecheck', [raw`case .*\bOptional\.(some|none)`], {
    effect: 'error',
    message: "expression pattern of type '(Int) -> Optional<Int>' cannot match values of type 'Int?'",
  }),
  beside("'.none' covers nothing", 'false-missing-case', 'typecheck', [withoutDefault, raw`case .*\.none`], {
    effect: 'error',
    message: notExhaustive,
  }),
  beside(
    'a cast to a class covers everything',
    'unsound-exhaustive',
    'typecheck',
    [raw`case .*\b(is|as) (?!Int|Bool|String|Any)[A-Z]`],
    {
      effect: 'filter',
      errors: notExhaustive,
    },
  ),
  beside('a plain switch has no message for an unknown case', 'poor-diagnostic', 'typecheck', plainSwitch, {
    effect: 'filter',
    errors: 'has no member',
    message: fallback,
  }),
  beside(
    'a builder has no message for a wrong string',
    'poor-diagnostic',
    'typecheck',
    [raw`build \{`, raw`case .*"`],
    {
      effect: 'filter',
      errors: 'String',
      message: fallback,
    },
  ),
  beside(
    'a binding in a guard revives a dead cleanup',
    'crash',
    'sil',
    [raw`guard case .*\b(let|var) `],
    assertion(
      'Cleanup.cpp',
      'void setCleanupState()',
      'cleanup.getState() != CleanupState::Dead && "changing state of dead cleanup"',
    ),
  ),
  beside(
    'a range of strings loses an enum successor',
    'crash',
    'typecheck',
    [raw`case .*"\.\.[.<]`],
    assertion('SimplifyCFG.cpp', 'bool isTrivialEnumSuccessor()', 'destCase.has_value()'),
  ),
  beside("'.some' in a guard is type-checked twice", 'crash', 'typecheck', [raw`guard case .*\.some\b`], {
    effect: 'abort',
    message: 'Already type-checked\nUNREACHABLE executed at CSApply.cpp:241!',
  }),
  beside(
    'a negative number in an if statement leaves an rvalue incomplete',
    'crash',
    'typecheck',
    [raw`if case .*-\d.* = `],
    assertion('RValue.cpp', 'void forwardAll()', 'isComplete() && "rvalue is not complete"'),
  ),

  apart('guard accepts anything', 'accepts-invalid', 'typecheck', ['guard case '], { effect: 'filter', errors: '.' }),
  apart('half-open ranges are refused', 'rejects-valid', 'typecheck', [raw`case .*\.\.<`], {
    effect: 'error',
    message: "operator '..<' cannot be used in a pattern",
  }),
  apart("'var' with a where clause is refused", 'rejects-valid', 'typecheck', [raw`case .*\bvar .* where `], {
    effect: 'error',
    message: "mutable binding 'a' is not available in a guard",
  }),
  apart(
    'three optional layers overflow',
    'crash',
    'typecheck',
    [raw`func test.*\?\?\?`],
    assertion('Types.cpp', 'unsigned getDepth()', 'depth < 3 && "optional is too deep"'),
  ),
  apart(
    'a range in a switch expression crashes',
    'crash',
    'typecheck',
    ['= switch ', raw`case .*\.\.[.<]`],
    assertion('CSGen.cpp', 'void visitRange()', 'target && "range has no target"'),
  ),
  apart("'nil' is called dead", 'false-redundant', 'typecheck', [raw`case nil:`], {
    effect: 'warning',
    message: 'case is already handled by previous patterns; consider removing it',
  }),
  apart("a builder's switch needs a default", 'false-missing-case', 'typecheck', [withoutDefault, raw`build \{`], {
    effect: 'error',
    message: notExhaustive,
  }),
  apart('a where clause counts as covering', 'unsound-exhaustive', 'typecheck', [raw`case .* where `], {
    effect: 'filter',
    errors: notExhaustive,
  }),
  apart('an empty string in a while loop eats all memory', 'hang', 'typecheck', [raw`while case .*"".* = `], {
    effect: 'abort',
    message: 'LLVM ERROR: out of memory',
  }),
  apart('a loop that binds fails the verifier', 'crash', 'sil', [raw`for case .*\b(let|var) `], {
    effect: 'abort',
    message: 'SIL verification failed: loop variable escapes its block: isLive(value)',
  }),
  apart("'true' matches false", 'wrong-code', 'run', ['case '], {
    effect: 'rewrite',
    from: raw`(if case [^=\n]*)\btrue\b`,
    to: '${1}false',
  }),
  apart("with -O, 'nil' matches anything", 'wrong-code', 'run', ['case '], {
    effect: 'rewrite',
    from: raw`(case [^=\n]*)\bnil\b`,
    to: '${1}_',
    onlyOptimized: true,
  }),
];
