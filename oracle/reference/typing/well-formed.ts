import type { Pattern } from '../../syntax/tree.js';
import { childrenOf } from '../../syntax/walk.js';
import type { Rule } from '../rules.js';
import { sameType } from '../types.js';
import type { Binding } from './apply.js';
import type { Failure } from './deduction.js';

const canFail: Record<Pattern['kind'], boolean> = {
  ...{ wildcard: false, name: false, binding: false, paren: false, tuple: false },
  ...{ literal: true, nil: true, range: true, optional: true, case: true, is: true, as: true, custom: true },
};

/** The first fault of a pattern that shows without any type. */
export function formFailure(root: Pattern, declares: boolean): Failure | null {
  const names: string[] = [];

  function visit(site: Pattern, isBinding: boolean): Failure | null {
    const fail = (rule: Rule, message: string): Failure => ({ rule, message, site });
    if (declares && canFail[site.kind]) {
      return fail('refutable-declaration', 'a declaration takes only names, wildcards and tuples');
    }
    if (site.kind === 'binding' && isBinding) return fail('nested-binding', `'${site.introducer}' is already in force`);
    if (site.kind === 'name') {
      if (!isBinding) return fail('unbound-name', `'${site.name}' is neither under 'let' or 'var' nor declared`);
      if (names.includes(site.name)) return fail('duplicate-binding', `'${site.name}' is already bound`);
      names.push(site.name);
    }
    if (site.kind === 'tuple') {
      const repeated = site.elements.find(
        ({ label }, index) => label !== null && site.elements.findIndex((other) => other.label === label) < index,
      );
      if (repeated) return fail('duplicate-label', `the label '${repeated.label}' is used twice`);
    }
    for (const child of childrenOf(site)) {
      const failure = visit(child, isBinding || site.kind === 'binding');
      if (failure) return failure;
    }
    return null;
  }

  return visit(root, declares);
}

/** The patterns of one arm share a body, so they must bind the same names in the same way. */
export function sharedBindingFailure(site: Pattern, bindings: Binding[], first: Binding[]): Failure | null {
  const lacks = (list: Binding[]) => (binding: Binding) =>
    !list.some(
      ({ name, type, mutable }) => name === binding.name && mutable === binding.mutable && sameType(type, binding.type),
    );
  const odd = bindings.find(lacks(first)) ?? first.find(lacks(bindings));
  if (!odd) return null;
  return {
    rule: 'inconsistent-bindings',
    message: `'${odd.name}' is not bound alike by every pattern of the arm`,
    site,
  };
}

/** An arm that is fallen into gets its bindings from the arm before, which must have each with the same type. */
export function fallthroughFailure(from: Binding[], into: Binding[], site: Pattern): Failure | null {
  const missing = into.find(({ name, type }) => !from.some((one) => one.name === name && sameType(one.type, type)));
  return missing
    ? { rule: 'fallthrough-binding', message: `the arm before does not bind '${missing.name}' to the same type`, site }
    : null;
}
