import { at } from '../lists.js';
import type { Case } from '../syntax/case.js';
import type { Core } from './core.js';
import type { RuleSet } from './rules.js';
import { sameType } from './types.js';
import { explicitCase, typeCheck } from './checking/type-check.js';
import type { Typing } from './typing/typing.js';

/** Names the parts of the reference that disagree about a case, given its typing by the `unwrap` solver. */
export function selfCheck(testCase: Case, typings: Record<RuleSet, Typing>): string | null {
  const { released, promotion } = typings;
  if (!agree(promotion, typeCheck(testCase, 'promotion', 'member'))) return 'the unwrap and member solvers disagree';
  if (released.verdict === 'accept') {
    return agree(released, promotion) ? null : 'promotion changes the meaning of a valid pattern';
  }
  if (!agree(released, typeCheck(testCase, 'released', 'member'))) return 'the unwrap and member solvers disagree';
  if (promotion.verdict !== 'accept') return null;
  const explicit = typeCheck(explicitCase(testCase, promotion), 'released');
  return agree(promotion, explicit) ? null : 'a promoted pattern differs from its explicit form';
}

function agree(left: Typing, right: Typing): boolean {
  if (left.verdict !== 'accept' || right.verdict !== 'accept') {
    if (left.verdict === 'accept' || right.verdict === 'accept') return false;
    return left.failure.rule === right.failure.rule && left.failure.site === right.failure.site;
  }
  return left.arms.every((items, arm) =>
    items.every(({ core, bindings }, item) => {
      const other = at(at(right.arms, arm), item);
      return (
        sameCore(core, other.core) &&
        bindings.every(({ type }, index) => sameType(type, at(other.bindings, index).type))
      );
    }),
  );
}

function sameCore(left: Core, right: Core): boolean {
  if (left === right) return true;
  if (left.kind !== 'construct' || right.kind !== 'construct') return JSON.stringify(left) === JSON.stringify(right);
  return left.tag === right.tag && left.fields.every((field, index) => sameCore(field, at(right.fields, index)));
}
