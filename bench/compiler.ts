import { randomSource } from '../fuzz/sources/random.js';
import { expectationOf, inputsToRun } from '../oracle/judge/expectation.js';
import { judge, type Oracle } from '../oracle/judge/judge.js';
import { at, groupBy, splitEvenly, times } from '../oracle/lists.js';
import { typeCheck } from '../oracle/reference/typing/type-check.js';
import { writeFile } from '../oracle/swiftc/emit/file.js';
import { flagsOf, outputFlags, type Program } from '../oracle/swiftc/emit/program.js';
import { scopeForms } from '../oracle/syntax/forms/scopes.js';
import type { Case } from '../oracle/syntax/case.js';
import { secondsOf } from './measure.js';

/** Cases of the default mix, `step` apart. */
export function sample(seed: number, count: number, step = 1): Case[] {
  const { caseAt } = randomSource(seed);
  return times(count, (index) => caseAt(index * step));
}

/** The program that a run would type-check for a case. */
export function programOf(testCase: Case): Program {
  return expectationOf(testCase, typeCheck(testCase, 'released')).program;
}

/** The cases a second of `swiftc -frontend` alone, on files that are written beforehand. */
export async function rateOfFiles({ runner, targets }: Oracle, programs: Program[], perFile: number): Promise<number> {
  const compiler = at(targets, 0);
  const shareable = programs.filter(({ testCase }) => !scopeForms[testCase.scope].isTopLevel);
  const files = [...groupBy(shareable, (program) => flagsOf(program).join()).values()]
    .flatMap((group) => splitEvenly(group, perFile))
    .map((part) => ({
      source: writeFile(part).text,
      flags: [...flagsOf(at(part, 0)), ...outputFlags],
      extraMilliseconds: 600_000,
    }));
  return shareable.length / (await secondsOf(() => Promise.all(files.map((file) => runner.compile(compiler, file)))));
}

/** The programs of those cases that the first compiler type-checks without crashing or hanging. */
export async function withoutCrashes(oracle: Oracle, cases: Case[]): Promise<Program[]> {
  const judgements = await judge(oracle, cases, { stagesOf: () => [], withoutExplicitForms: true });
  return judgements
    .map(({ observations }) => at(observations, 0).typecheck)
    .filter(({ outcome }) => outcome.status === 'accept' || outcome.status === 'reject')
    .map(({ program }) => program);
}

/** The programs that valid cases have at the slow stages. */
export async function slowPrograms(oracle: Oracle, cases: Case[]): Promise<{ sil: Program[]; run: Program[] }> {
  const judgements = await judge(oracle, cases, { stagesOf: () => ['sil'], withoutExplicitForms: true });
  const clean = judgements.filter(
    ({ typings, divergences }) => typings.released.verdict === 'accept' && divergences.length === 0,
  );
  const programs = clean.map(({ observations }) => at(observations, 0).typecheck.program);
  const run = programs
    .filter((_, index) => index % 5 === 0)
    .flatMap((program): Program[] => {
      const typing = typeCheck(program.testCase, 'released');
      const inputs = typing.verdict === 'accept' ? inputsToRun(program.testCase, typing) : [];
      return (inputs.length > 0 ? [false, true] : []).map((optimized) => ({
        ...program,
        stage: 'run',
        run: { inputs, optimized },
      }));
    });
  return { sil: programs.map((program) => ({ ...program, stage: 'sil' })), run };
}
