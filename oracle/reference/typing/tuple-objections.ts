import { printType } from '../../syntax/print.js';
import type { Label, Pattern, Type } from '../../syntax/tree.js';
import { peel } from '../types.js';
import type { Objection } from './deduction.js';

// Both solver designs word their failures here, so that only their decisions can differ.

/** The objection to a tuple pattern, or a payload's elements, for a type that is no tuple. */
export function notATuple(site: Pattern, type: Type, arity: number): Objection {
  const text = printType(type);
  const { inner, layers } = peel(type);
  if (layers > 0 && inner.kind === 'tuple' && inner.elements.length === arity) {
    return {
      rule: 'tuple-on-optional',
      message: `'${text}' is optional: the tuple pattern needs a '?' for each layer`,
    };
  }
  return site.kind === 'case'
    ? { rule: 'payload-arity', message: `the payload is one '${text}'` }
    : { rule: 'tuple-on-non-tuple', message: `'${text}' is not a tuple` };
}

/** The objection to a tuple or payload pattern with too many or too few elements. */
export function wrongArity(site: Pattern, type: Type, arity: number): Objection {
  return {
    rule: site.kind === 'case' ? 'payload-arity' : 'tuple-arity',
    message: `the pattern has ${arity} elements, unlike '${printType(type)}'`,
  };
}

/** The objection to a label that the type does not have in that place. */
export function wrongLabel(site: Pattern, type: Type, label: Label): Objection {
  return {
    rule: site.kind === 'case' ? 'payload-label' : 'tuple-label',
    message: `the label '${label}' does not fit that place in '${printType(type)}'`,
  };
}

/** The objection to a label on a single element that has none. */
export function loneLabel(label: Label): Objection {
  return { rule: 'one-element-tuple', message: `there are no one-element tuples, so '${label}' labels nothing` };
}
