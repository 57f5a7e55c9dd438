import { markFinding } from '../../db/decisions.js';
import { fixedIds, getFinding, replaceEvidence } from '../../db/findings.js';
import type { Finding } from '../../db/records.js';
import type { Store } from '../../db/store.js';
import { UserError } from '../../oracle/errors.js';
import { judge, type Oracle } from '../../oracle/judge/judge.js';
import { caseFromJson } from '../../oracle/syntax/case-json.js';
import { withMatrix } from './evidence.js';
import { reopen } from './save.js';

export interface Rechecked {
  finding: Finding;
  result: 'still there' | 'fixed' | 'still fixed' | 'reopened' | 'changed';
  /** The versions that show it now. */
  shownBy: string[];
}

/** Judges a finding's reproducer again. It is fixed when none of the compilers has anything wrong with it. */
export async function recheck({ runner, targets }: Oracle, store: Store, id: string): Promise<Rechecked> {
  const before = getFinding(store, id);
  const { reproducer } = before;
  if (targets.length === 0 && reproducer.kind !== 'self-check')
    throw new UserError('Rechecking needs a compiler, and none was found.');
  const oracle = {
    runner,
    targets: targets.map((target) =>
      reproducer.kind === 'proposal-gap' ? { ...target, rules: reproducer.rules } : target,
    ),
  };
  const options = { stagesOf: () => [reproducer.stage], alone: true, withoutExplicitForms: true };
  const judgements = await judge(oracle, [caseFromJson(reproducer.case)], options);
  const divergences = judgements.flatMap((judgement) => judgement.divergences);
  // A crash may change its wording from one version to the next.
  const same = divergences.filter(({ kind }) => kind === reproducer.kind);
  const isUnjudged = judgements.some(({ observations }) =>
    observations.some(({ typecheck }) => typecheck.outcome.status === 'invalid'),
  );
  const { matrix, signs } = await withMatrix(oracle, before);

  return store.transaction(() => {
    const current = getFinding(store, before.id);
    const untouched = current.matrix.filter((cell) => !targets.some(({ version }) => version === cell.compiler));
    const isSameCase = current.reproducer.source === reproducer.source;
    if (isSameCase) replaceEvidence(store, { ...current, signs, matrix: [...untouched, ...matrix] });
    const wasFixed = fixedIds(store).has(current.id);
    const result = resultOf(wasFixed, same.length > 0, divergences.length > 0 || isUnjudged);
    if (result === 'fixed') markFinding(store, current.id, { status: 'fixed' });
    if (result === 'reopened') reopen(store, current);
    return { finding: getFinding(store, current.id), result, shownBy: same.flatMap(({ compiler }) => compiler ?? []) };
  });
}

function resultOf(wasFixed: boolean, isShown: boolean, isOtherwiseWrong: boolean): Rechecked['result'] {
  if (isShown) return wasFixed ? 'reopened' : 'still there';
  if (wasFixed) return 'still fixed';
  return isOtherwiseWrong ? 'changed' : 'fixed';
}
