import type { Cell } from '../../db/records.js';
import { judge, type Oracle } from '../../oracle/judge/judge.js';
import type { Symptom } from '../../oracle/judge/rejudge.js';
import { at } from '../../oracle/lists.js';
import { contextProblem } from '../../oracle/reference/validate.js';
import type { Stage } from '../../oracle/swiftc/emit/program.js';
import { scopes } from '../../oracle/syntax/forms/scopes.js';
import { statementForms, statements } from '../../oracle/syntax/forms/statements.js';
import type { Case } from '../../oracle/syntax/tree.js';

/** Tries a reproducer on each compiler, in each statement and scope that it can be written in. */
export async function buildMatrix(
  oracle: Oracle,
  testCase: Case,
  stage: Stage,
  { kind, symptom }: Symptom,
): Promise<Cell[]> {
  // Each cell of a hang would cost a whole time limit.
  const variants = kind === 'hang' ? [testCase] : variantsOf(testCase);
  const judgements = await judge(oracle, variants, { stagesOf: () => [stage], withoutExplicitForms: true });
  return oracle.targets.flatMap(({ version: compiler }) =>
    variants.map(({ statement, scope }, index): Cell => {
      const own = at(judgements, index).divergences.filter((divergence) => divergence.compiler === compiler);
      const shows = own.some((divergence) => divergence.kind === kind && divergence.symptom === symptom);
      if (shows || own.length === 0) return { compiler, statement, scope, result: shows ? 'shows' : 'fine' };
      return {
        compiler,
        statement,
        scope,
        result: 'other',
        crash: own.find((divergence) => divergence.kind === 'crash')?.symptom,
      };
    }),
  );
}

function variantsOf(testCase: Case): Case[] {
  return statements
    .flatMap((statement) => {
      const { iterates } = statementForms[statement];
      const subject = testCase.subject === 'array-literal' && !iterates ? 'variable' : testCase.subject;
      return scopes.map((scope) => ({ ...testCase, statement, scope, subject }));
    })
    .filter((variant) => !contextProblem(variant));
}
