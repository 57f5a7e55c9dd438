import type { Facts } from '../shapes/facts.js';

/** The parts of the language that a run counts, each with the fact that marks it. */
export const countedFeatures: Record<string, string> = {
  optionals: 'type:optional',
  tuples: 'type:tuple',
  enums: 'type:enum',
  'empty types': 'type:empty enum',
  structs: 'type:struct',
  classes: 'type:class',
  Any: 'type:Any',
  payloads: 'decl:payload',
  labels: 'pattern:label',
  qualifiers: 'pattern:qualifier',
  bindings: 'pattern:binding',
  literals: 'pattern:literal',
  ranges: 'pattern:range',
  casts: 'pattern:cast',
  alternatives: 'arm:several patterns',
  guards: 'arm:guard',
  'Swift 6': 'mode:6',
};

/** The names of the counted features that a case has. */
export function featuresOf(facts: Facts): string[] {
  return Object.keys(countedFeatures).filter((name) => facts.has(countedFeatures[name] ?? ''));
}
