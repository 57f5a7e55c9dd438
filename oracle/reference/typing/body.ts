import { printLiteral, printType } from '../../syntax/print.js';
import type { Action, Decl, Item, Pattern, Type } from '../../syntax/tree.js';
import { conditionsOf, nameReadBy } from '../../syntax/walk-body.js';
import { isCopyable, peel, sameType } from '../types.js';
import type { Binding, Meaning } from './apply.js';
import { literalRule } from './solve-expression.js';
import type { Failure } from './step.js';

/** What the conditions and bodies of one case are checked with. */
export interface Checker {
  decls: Decl[];
  /** Checks a pattern inside an arm, and remembers what it means. */
  checkInner: (pattern: Pattern, type: Type, converts: boolean) => Meaning | Failure;
}

/** The bindings that an arm's body sees, which are its pattern's and those of its later conditions; or what is wrong. */
export function checkGuard(checker: Checker, { pattern: site, guard }: Item, own: Binding[]): Binding[] | Failure {
  let bindings = own;
  for (const condition of conditionsOf(guard)) {
    const name = nameReadBy(condition);
    if (name === undefined) continue;
    const binding = bindings.findLast((one) => one.name === name);
    if (!binding) return unbound(name, site);
    const unfit = condition.kind === 'compare' && literalRule(checker.decls, peel(binding.type).inner, condition.value);
    if (unfit) {
      const message = `'${printType(binding.type)}' cannot be compared with ${printLiteral(condition.value)}`;
      return { rule: unfit === 'expression-type' ? 'guard-type' : unfit, message, site };
    }
    if (
      condition.kind === 'call' &&
      condition.argument?.passing === 'reading' &&
      !isCopyable(checker.decls, binding.type)
    )
      return copied(binding, site);
    if (condition.kind !== 'match') continue;
    const inner = checker.checkInner(condition.pattern, binding.type, true);
    if ('rule' in inner) return inner;
    bindings = [...bindings, ...inner.bindings];
  }
  return bindings;
}

/** The first thing wrong with what a body does to its bindings. `site` is the arm's first pattern. */
export function bodyFailure(checker: Checker, body: Action[], bindings: Binding[], site: Pattern): Failure | null {
  for (const action of body) {
    const name = nameReadBy(action);
    const binding = bindings.findLast((one) => one.name === name);
    if (name !== undefined && !binding) return unbound(name, site);
    if (binding && action.kind === 'access') {
      if (action.access === 'use' && !isCopyable(checker.decls, binding.type)) return copied(binding, site);
      if (action.access === 'change' && !binding.mutable)
        return { rule: 'immutable-binding', message: `'${binding.name}' is a 'let' constant`, site };
    }
    const inner =
      binding && action.kind === 'match'
        ? checker.checkInner(action.pattern, binding.type, action.statement === 'if')
        : null;
    if (inner && 'rule' in inner) return inner;
    const failure =
      'body' in action && bodyFailure(checker, action.body, [...bindings, ...(inner?.bindings ?? [])], site);
    if (failure) return failure;
  }
  return null;
}

/** An arm that is fallen into gets its bindings from the arm before, which must have each with the same type. */
export function fallthroughFailure(from: Binding[], into: Binding[], site: Pattern): Failure | null {
  const missing = into.find(({ name, type }) => !from.some((one) => one.name === name && sameType(one.type, type)));
  return missing
    ? { rule: 'fallthrough-binding', message: `the arm before does not bind '${missing.name}' to the same type`, site }
    : null;
}

function unbound(name: string, site: Pattern): Failure {
  return { rule: 'unbound-name', message: `the pattern does not bind '${name}'`, site };
}

function copied({ name, type }: Binding, site: Pattern): Failure {
  return { rule: 'needs-copy', message: `'${name}' is a noncopyable '${printType(type)}'`, site };
}
