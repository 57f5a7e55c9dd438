import { partition } from 'es-toolkit';
import { markFinding } from '../../db/decisions.js';
import { fixedIds, getFinding, replaceEvidence } from '../../db/findings.js';
import type { Finding } from '../../db/records.js';
import { Store } from '../../db/store.js';
import { UserError } from '../../oracle/errors.js';
import type { Change } from '../../oracle/judge/baseline.js';
import type { Divergence } from '../../oracle/judge/divergence.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import { isJudged } from '../../oracle/judge/observe.js';
import { buildMatrix } from './matrix.js';
import { revisit } from './revisit.js';

export interface Rechecked {
  finding: Finding;
  result: 'still there' | 'fixed' | 'still fixed' | 'reopened' | 'changed';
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
  const { evidence, judgement, hasSpread } = await revisit(oracle, before);
  const matrix = await buildMatrix(oracle, evidence.reproducer);

  const baseline = targets.find(({ isBaseline }) => isBaseline)?.version;
  const [old, own] = partition(judgement.divergences, ({ compiler }) => compiler === baseline);
  // A crash may change its wording from one version to the next.
  const isSame = ({ kind }: Divergence): boolean => kind === before.kind;
  const isShown = own.some(isSame);
  const isOtherwiseWrong = own.length > 0 || !judgement.observations.every(isJudged);
  const change = old.some(isSame) ? (isShown ? 'shared' : 'fixed') : isShown ? 'broken' : 'absent';

  return store.transaction(() => {
    const current = getFinding(store, before.id);
    const untouched = current.matrix.filter((cell) => !targets.some(({ version }) => version === cell.compiler));
    replaceEvidence(store, { ...evidence, matrix: [...untouched, ...matrix] });
    const wasFixed = fixedIds(store).has(current.id);
    const isBack = isShown && (wasFixed || (hasSpread && current.status !== 'ignored'));
    const result = isBack
      ? 'reopened'
      : isShown
        ? 'still there'
        : wasFixed
          ? 'still fixed'
          : isOtherwiseWrong
            ? 'changed'
            : 'fixed';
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
