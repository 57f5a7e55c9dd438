import type { Guard, Pattern, Type } from '../../syntax/tree.js';
import type { Meaning } from './apply.js';
import type { Failure } from './step.js';

export interface CheckedItem extends Meaning {
  guard: Guard | null;
}

export interface Accepted {
  verdict: 'accept';
  /** The subject's type, resolved. */
  type: Type;
  arms: CheckedItem[][];
  /** What each pattern in a later condition or a body means. */
  inner: Map<Pattern, Meaning>;
}

export interface Refused {
  verdict: 'reject' | 'unspecified';
  failure: Failure & { arm: number };
}

export type Typing = Accepted | Refused;

/** What a pattern in a later condition or a body of an accepted case means. */
export function innerMeaning({ inner }: Accepted, pattern: Pattern): Meaning {
  const meaning = inner.get(pattern);
  if (!meaning) throw new Error('Expected every inner pattern of an accepted case to have been checked.');
  return meaning;
}
