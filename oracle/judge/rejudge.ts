import type { Stage } from '../swiftc/emit/program.js';
import type { Outcome } from '../swiftc/output/outcome.js';
import type { Case } from '../syntax/tree.js';
import type { Divergence } from './divergence.js';
import { judge, type Judgement, type Oracle } from './judge.js';

/** What two divergences must share to be the same misbehaviour. */
export type Symptom = Pick<Divergence, 'kind' | 'rule' | 'symptom'>;

export function showsSame(left: Symptom, right: Symptom): boolean {
  return left.kind === right.kind && left.rule === right.rule && left.symptom === right.symptom;
}

/** The stage at which a divergence showed. */
export function stageOf({ trial }: Divergence): Stage {
  return trial?.program.stage ?? 'typecheck';
}

/** Judges other cases just as a divergence was judged: by its compiler, at its stage. */
export function rejudge(
  { runner, targets }: Oracle,
  like: Divergence,
  cases: Case[],
  { alone, stopAt }: { alone?: boolean; stopAt?: Symptom },
): Promise<Judgement[]> {
  const isIt = ({ status, cause }: Outcome): boolean => status === 'crash' && cause === stopAt?.symptom;
  return judge({ runner, targets: targets.filter(({ version }) => version === like.compiler) }, cases, {
    stagesOf: () => [stageOf(like)],
    alone,
    withoutExplicitForms: true,
    stopAt: isIt,
  });
}
