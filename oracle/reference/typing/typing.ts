import type { Item, Pattern, Type } from '../../syntax/tree.js';
import type { Meaning } from './apply.js';
import type { Failure } from './deduction.js';

export interface CheckedItem extends Meaning {
  guard: Item['guard'];
}

/** What a pattern other than those of the case's match means, and the type that it is matched against. */
export interface InnerMeaning extends Meaning {
  type: Type;
}

export interface Accepted {
  verdict: 'accept';
  /** The subject's type, resolved. */
  type: Type;
  arms: CheckedItem[][];
  inner: Map<Pattern, InnerMeaning>;
}

export interface Refused {
  verdict: 'reject' | 'unspecified';
  failure: Failure & { arm: number };
}

export type Typing = Accepted | Refused;

/** What any other pattern of an accepted case means. */
export function innerMeaning({ inner }: Accepted, pattern: Pattern): InnerMeaning {
  const meaning = inner.get(pattern);
  if (!meaning) throw new Error('Expected every inner pattern of an accepted case to have been checked.');
  return meaning;
}
