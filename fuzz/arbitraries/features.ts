import type { Decl } from '../../oracle/syntax/tree.js';

/** How often, in percent, a swarm has each feature. Optionals and tuples are always there. */
export const featureChances = {
  labels: 60,
  payloads: 60,
  generics: 30,
  indirect: 15,
  'shared-names': 10,
  'optional-names': 15,
  library: 30,
  aliases: 15,
  qualifiers: 30,
  casts: 25,
  ranges: 30,
  statics: 20,
  guards: 30,
  alternatives: 30,
  conversions: 40,
  swift6: 20,
} as const;

export type Feature = keyof typeof featureChances;

/** The part of the language that a stretch of cases keeps to, so that rare mixes are common somewhere. */
export interface Swarm {
  features: ReadonlySet<Feature>;
  decls: Decl[];
}
