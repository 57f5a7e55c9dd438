import { partition } from 'es-toolkit';
import { markFinding } from '../../db/decisions.js';
import { fixedIds, getFinding, replaceEvidence } from '../../db/findings.js';
import type { Finding } from '../../db/records.js';
import { Store } from '../../db/store.js';
import { UserError } from '../../oracle/errors.js';
import type { Change } from '../../oracle/judge/baseline.js';
import type { Signature } from '../../oracle/judge/divergence.js';
import { canShow, type Oracle } from '../../oracle/judge/judge.js';
import { isJudged } from '../../oracle/judge/observe.js';
import { buildMatrix } from './matrix.js';
import { oracleFor, revisit } from './revisit.js';

export interface Rechecked {
  finding: Finding;
  /** `unknown`: the compilers cannot tell, because they have no assertions or because it takes two to disagree. */
  result: 'still there' | 'fixed' | 'still fixed' | 'reopened' | 'changed' | 'unknown';
  /** The versions that show it now, other than a baseline. */
  shownBy: string[];
  /** With a baseline: whether the builds broke it, fixed it or share it, or neither side has it. */
  change?: Change | 'absent';
}

/** Judges a finding's reproducer again. It is fixed when no compiler, other than a baseline, has anything wrong with it. */
export async function recheck(oracle: Oracle, store: Store, id: string): Promise<Rechecked> {
  const { targets } = oracle;
  const before = getFinding(store, id);
  if (targets.length === 0 && before.kind !== 'self-check')
    throw new UserError('Rechecking needs a compiler, and none was found.');
  const isAble =
    targets.some((target) => !target.isBaseline && canShow(target, before)) || before.kind === 'self-check';
  if (before.kind === 'verdicts-differ' && targets.length < 2)
    return { finding: before, result: 'unknown', shownBy: [] };
  const { evidence, tried, hasSpread } = await revisit(oracle, before);
  const matrix = await buildMatrix(oracleFor(oracle, evidence.reproducer), evidence.reproducer);

  const baseline = targets.find(({ isBaseline }) => isBaseline)?.version;
  const [old, own] = partition(tried.divergences, ({ compiler }) => compiler === baseline);
  // A crash may change its wording from one version to the next.
  const isSame = ({ kind }: Signature): boolean => kind === before.kind;
  const isShown = own.some(isSame);
  const isOtherwiseWrong = own.length > 0 || !(tried.observations ?? []).every(isJudged);
  const isClear = old.some(isSame)
    ? isShown || isAble
    : targets.every((target) => !target.isBaseline || canShow(target, before));
  const change = !isClear
    ? 'unclear'
    : old.some(isSame)
      ? isShown
        ? 'shared'
        : 'fixed'
      : isShown
        ? 'broken'
        : 'absent';

  return store.transaction(() => {
    const current = getFinding(store, before.id);
    const untouched = current.matrix.filter((cell) => !targets.some(({ version }) => version === cell.compiler));
    replaceEvidence(store, { ...evidence, matrix: [...untouched, ...matrix] });
    const wasFixed = fixedIds(store).has(current.id);
    const isBack = isShown && (wasFixed || (hasSpread && current.status !== 'ignored'));
    const absence = !isAble ? 'unknown' : wasFixed ? 'still fixed' : isOtherwiseWrong ? 'changed' : 'fixed';
    const result = isBack ? 'reopened' : isShown ? 'still there' : absence;
    if (result === 'fixed' || result === 'reopened')
      markFinding(store, current.id, { status: isBack ? 'new' : 'fixed' });
    return {
      finding: getFinding(store, current.id),
      result,
      shownBy: own.filter(isSame).flatMap(({ compiler }) => compiler ?? []),
      ...(baseline !== undefined && { change }),
    };
  });
}
