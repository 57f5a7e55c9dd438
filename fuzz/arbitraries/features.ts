import { keysOf } from '../../oracle/lists.js';
import type { HolderName } from '../../oracle/syntax/forms/holders.js';
import type { Decl, Type } from '../../oracle/syntax/tree.js';

/** How often, in percent, a swarm for the type checker has each feature. Optionals and tuples are always there. */
export const typingChances = {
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
  promotion: 25,
} as const;

/** The same for a swarm of whole programs: the types that it has, and how its patterns are spelled. */
export const programChances = {
  labels: 25,
  generics: 30,
  indirect: 20,
  library: 15,
  qualifiers: 15,
  ranges: 20,
  statics: 10,
  conversions: 10,
  swift6: 10,
  classes: 40,
  existentials: 40,
  closures: 15,
  arrays: 15,
  parameters: 25,
  resilient: 12,
  noncopyable: 22,
  catch: 16,
  edges: 8,
  boxes: 6,
  metatypes: 6,
  imports: 4,
  opaque: 60,
  'raw-values': 12,
  literals: 14,
  unavailable: 8,
  records: 12,
  nonexhaustive: 30,
  'second file': 5,
} as const;

/** What one program may have. Each draws some of these alike, so that no combination is rarer than another. */
export const programTraits = [
  'alternatives',
  'guards',
  'casts',
  'mutation',
  'captures',
  'fallthrough',
  'exits',
  'defer',
  'nesting',
  'dead-arms',
  'ownership',
  'subjects',
  'places',
  'custom',
  'promotion',
  'indirect-reads',
] as const;

export type Feature = keyof typeof typingChances | keyof typeof programChances | (typeof programTraits)[number];

/** What `--focus` takes, with the features that each name calls for. */
export const focuses = {
  typing: [],
  promotion: ['promotion'],
  bodies: [
    'alternatives',
    'guards',
    'mutation',
    'captures',
    'fallthrough',
    'exits',
    'defer',
    'nesting',
    'dead-arms',
    'indirect-reads',
  ],
  ownership: ['ownership', 'noncopyable'],
  catch: ['catch'],
  layouts: ['generics', 'indirect', 'classes', 'existentials', 'closures', 'arrays', 'parameters', 'edges', 'opaque'],
  casts: ['casts', 'boxes', 'metatypes'],
  subjects: ['subjects', 'places'],
  custom: ['custom'],
  resilient: ['resilient', 'imports'],
} satisfies Record<string, Feature[]>;

export type Focus = keyof typeof focuses;
export const focusNames = keysOf(focuses);

/** The part of the language that a stretch of cases keeps to, so that rare mixes are common somewhere. */
export interface Swarm {
  features: ReadonlySet<Feature>;
  decls: Decl[];
  /** Whether any statement may stand in any other. Without this, a case's `bodies` and `flow` can express all that is drawn. */
  composes?: boolean;
  /** In a swarm of programs, the few types that others are made of. With few, patterns can often share a binding. */
  palette?: Type[];
  /** The few holders that its types may have. */
  holders?: HolderName[];
  /** The traits that its programs may have, if not all. */
  traits?: Feature[];
}
