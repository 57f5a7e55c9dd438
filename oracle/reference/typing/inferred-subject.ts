// A condition's pattern and its subject are solved together. So the pattern can change what some subjects are.

import { optionalPattern } from '../../syntax/build.js';
import type { SubjectForm } from '../../syntax/forms/subjects/form.js';
import type { Pattern, Type } from '../../syntax/tree.js';
import { withoutWrapping } from '../../syntax/walk.js';
import { construct } from '../core.js';
import type { Meaning } from './apply.js';
import type { Failure } from './deduction.js';

/** What a condition's pattern means on a subject whose type Swift infers. `solveOn` solves it for a type that is fixed. */
export function solveOnInferred(
  { tuplePattern }: SubjectForm,
  pattern: Pattern,
  type: Type,
  solveOn: (type: Type) => Meaning | Failure,
): Meaning | Failure {
  const isTuple = withoutWrapping(pattern).kind === 'tuple';
  if (tuplePattern === 'chooses' && !isTuple)
    return { rule: 'subject-conversion', message: 'only a tuple pattern chooses among the overloads', site: pattern };
  const isForced = tuplePattern === 'forces' && isTuple && type.kind === 'optional';
  const meaning = solveOn(isForced ? type.wrapped : type);
  if ('rule' in meaning) return { ...meaning, rule: 'subject-conversion' };
  if (!isForced) return meaning;
  // A `?` that is written takes the outer layer, so once there is one, the forced layer needs its own.
  const explicit = meaning.promotions.length > 0 ? optionalPattern(meaning.explicit) : meaning.explicit;
  return { ...meaning, explicit, core: construct('some', meaning.core) };
}
