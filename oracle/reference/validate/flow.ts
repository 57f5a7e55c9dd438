import { genericsOf } from '../../syntax/case-json.js';
import type { Case } from '../../syntax/case.js';
import { stepsOf } from '../../syntax/flow.js';
import { scopeForms } from '../../syntax/forms/scopes.js';
import { isCatch, statementForms } from '../../syntax/forms/statements.js';
import type { Given } from '../../syntax/forms/subjects/form.js';

/** Why a case cannot have its flow. */
export function flowProblem({ flow, decls, statement, scope, ownership }: Case, given: Given): string | false {
  if (!flow) return false;
  const { isBuilder, isTopLevel, returnsArm, name } = scopeForms[scope];
  if (isBuilder || isTopLevel || returnsArm) return `a flow cannot stand in ${name}`;
  if (isCatch(statement) || statementForms[statement].iterates) return `'${statement}' cannot match a flow's variables`;
  if (ownership || !given.isCopyable || genericsOf(decls).length > 0 || !given.constant())
    return 'a flow needs values that it can write and copy: no ownership, no generic parameter, and no type that is empty';
  const steps = stepsOf(flow);
  if (!steps.some(({ kind }) => kind === 'match')) return "a flow needs a 'match'";
  const closed = steps.flatMap((step) => (step.kind === 'later' || step.kind === 'defer' ? stepsOf(step.steps) : []));
  return closed.some(({ kind }) => kind === 'match') && "a flow's 'match' cannot stand in 'later' or 'defer'";
}
