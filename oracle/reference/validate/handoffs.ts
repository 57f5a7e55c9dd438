import type { Case } from '../../syntax/case.js';
import { handoffForms } from '../../syntax/forms/handoffs.js';
import { scopeForms } from '../../syntax/forms/scopes.js';
import { statementForms } from '../../syntax/forms/statements.js';
import type { Given } from '../../syntax/forms/subjects/form.js';
import type { Action, Arm } from '../../syntax/tree.js';
import { actionsOf, bodyOf, conditionsOf, exitsOf, isHandoff, nameReadBy } from '../../syntax/walk-body.js';

/** Why a body cannot hand a binding on as it does. */
export function handoffProblem({ arms, statement, scope, ownership }: Case, given: Given): string | false {
  const { isBuilder, isTopLevel } = scopeForms[scope];
  for (const arm of arms) {
    const actions = actionsOf(bodyOf(arm));
    for (const action of actions) {
      if (action.kind !== 'access' || !isHandoff(action.access)) continue;
      const { access, name } = action;
      if (ownership || !given.isCopyable) return `'${access}' needs a subject that may be copied`;
      if (isBuilder || isTopLevel || statementForms[statement].forbids === 'all')
        return `'${access}' cannot stand here`;
      if (access === 'awaited' && enclosedIn(actions).includes(action))
        return "'awaited' cannot be deferred or captured";
      if (access === 'consumed' && !isLastUse(arm, action, name))
        return `'consumed' must be the last use of '${name}', which nothing may capture`;
    }
  }
  return false;
}

function enclosedIn(actions: Action[]): Action[] {
  return actions.flatMap((action) =>
    action.kind === 'later' || action.kind === 'defer' ? actionsOf(action.body) : [],
  );
}

function isLastUse(arm: Arm, action: Action, name: string): boolean {
  const actions = actionsOf(bodyOf(arm));
  const reads = (one: Action): boolean => nameReadBy(one) === name;
  const isCapturedByGuard = arm
    .flatMap(({ guard }) => conditionsOf(guard))
    .some((one) => one.kind === 'call' && one.argument?.passing === 'capturing' && one.argument.name === name);
  const captures = (one: Action): boolean =>
    one.kind === 'access' && isHandoff(one.access) && handoffForms[one.access].captures === true;
  return (
    bodyOf(arm).includes(action) &&
    actions.findLast(reads) === action &&
    !enclosedIn(actions).some(reads) &&
    !actions.filter(captures).some(reads) &&
    !isCapturedByGuard &&
    !exitsOf({ arms: [arm] }).includes('fallthrough')
  );
}
