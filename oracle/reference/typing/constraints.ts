import { mapValues, payloadPattern } from '../../syntax/build.js';
import type { Label, Labelled, Pattern, PatternOf, Type } from '../../syntax/tree.js';
import type { Solver } from '../rules.js';

/** A type variable. Variable 0 is the subject's type. */
export type Variable = number;

/** Each constraint relates `type`, the type that the pattern at `site` is matched against, to others. */
export type Constraint = { site: Pattern; type: Variable } & (
  | { kind: 'optional'; wrapped: Variable }
  | { kind: 'unwrap'; inner: Variable }
  | { kind: 'tuple'; elements: Labelled<Variable>[]; converts: boolean }
  | { kind: 'member'; index: number; labels: Label[]; element: Variable; converts: boolean; promotes: boolean }
  | { kind: 'case'; site: PatternOf<'case'>; written: Labelled<Pattern>[] | null; payload: Variable; converts: boolean }
  | { kind: 'expression'; site: PatternOf<'literal' | 'range' | 'nil' | 'custom'> }
  | { kind: 'cast'; target: Type; result: Variable }
);

export type ConstraintOf<Kind extends Constraint['kind']> = Extract<Constraint, { kind: Kind }>;

/** A pattern with a type variable at every node. */
export interface Node {
  pattern: Pattern;
  type: Variable;
  children: Node[];
}

export interface GenerationOptions {
  solver: Solver;
  /** Whether a tuple pattern may look through optionals. */
  promotes: boolean;
  /** Whether the subject may convert, gaining, losing or reordering labels. */
  converts: boolean;
}

/** Writes down what a pattern demands of its subject, without looking at the subject's type. */
export function generateConstraints(
  root: Pattern,
  options: GenerationOptions,
): { root: Node; constraints: Constraint[] } {
  const constraints: Constraint[] = [];
  let variables = 0;
  const fresh = (): Variable => ++variables;

  // `site` is the written pattern; it differs only for the tuple that a payload's elements stand for.
  function visit(pattern: Pattern, type: Variable, converts: boolean, site = pattern): Node {
    const node = (...children: Node[]): Node => ({ pattern, type, children });
    switch (pattern.kind) {
      case 'wildcard':
      case 'name':
        return node();
      case 'binding':
      case 'paren':
        return node(visit(pattern.pattern, type, converts));
      case 'literal':
      case 'range':
      case 'nil':
      case 'custom':
        constraints.push({ kind: 'expression', site: pattern, type });
        return node();
      case 'optional': {
        const wrapped = fresh();
        constraints.push({ kind: 'optional', site, type, wrapped });
        return node(visit(pattern.pattern, wrapped, converts));
      }
      case 'tuple': {
        const elements = mapValues(pattern.elements, (value) => ({ pattern: value, variable: fresh() }));
        constrainTuple(
          site,
          type,
          mapValues(elements, ({ variable }) => variable),
          converts,
        );
        return node(...elements.map(({ value }) => visit(value.pattern, value.variable, converts)));
      }
      case 'case': {
        const payload = fresh();
        const written = pattern.payload && withoutDoubledParentheses(pattern.payload);
        constraints.push({ kind: 'case', site: pattern, written, type, payload, converts });
        if (!written) return node();
        const inner = payloadPattern(written);
        const child = visit(inner, payload, false, written.length === 1 ? inner : pattern);
        return { pattern: { ...pattern, payload: written }, type, children: [child] };
      }
      case 'is':
      case 'as': {
        const result = fresh();
        constraints.push({ kind: 'cast', site, type, target: pattern.type, result });
        return pattern.kind === 'as' ? node(visit(pattern.pattern, result, false)) : node();
      }
    }
  }

  function constrainTuple(site: Pattern, type: Variable, elements: Labelled<Variable>[], converts: boolean): void {
    const promotes = options.promotes && elements.length >= 2;
    if (options.solver === 'member' && elements.length >= 2) {
      const labels = elements.map(({ label }) => label);
      elements.forEach(({ value: element }, index) =>
        constraints.push({ kind: 'member', site, type, index, labels, element, converts, promotes }),
      );
      return;
    }
    const inner = promotes ? fresh() : type;
    if (promotes) constraints.push({ kind: 'unwrap', site, type, inner });
    constraints.push({ kind: 'tuple', site, type: inner, elements, converts });
  }

  return { root: visit(root, 0, options.converts), constraints };
}

// `.a((b: x))` is `.a(b: x)`, and not a tuple of one element.
function withoutDoubledParentheses(payload: Labelled<Pattern>[]): Labelled<Pattern>[] {
  const [only] = payload;
  if (payload.length !== 1 || only?.label !== null) return payload;
  const lift = (pattern: Pattern): Labelled<Pattern> | undefined => {
    if (pattern.kind === 'tuple') return pattern.elements.length === 1 ? pattern.elements[0] : undefined;
    const inner = pattern.kind === 'paren' || pattern.kind === 'binding' ? lift(pattern.pattern) : undefined;
    return inner && pattern.kind === 'binding' ? { ...inner, value: { ...pattern, pattern: inner.value } } : inner;
  };
  return [lift(only.value) ?? only];
}
