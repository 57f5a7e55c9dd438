import { randomSource } from '../fuzz/sources/random.js';
import { judge, type Oracle } from '../oracle/judge/judge.js';
import { at, groupBy, splitEvenly, times } from '../oracle/lists.js';
import { writeFile } from '../oracle/swiftc/emit/file.js';
import { importsLibrary } from '../oracle/swiftc/emit/library.js';
import { flagsOf, outputFlags, type Program } from '../oracle/swiftc/emit/program.js';
import { scopeForms } from '../oracle/syntax/forms/scopes.js';
import { secondsOf } from './measure.js';

/** Of some random cases, the programs that compile to SIL and can share any file. */
export async function cleanPrograms(oracle: Oracle, count: number): Promise<Program[]> {
  const cases = times(count, randomSource(200).caseAt);
  const judgements = await judge(oracle, cases, { stagesOf: () => ['sil'], firstStageOf: () => 'sil' });
  return judgements
    .flatMap(({ observations }) => at(observations, 0).compiles)
    .flatMap(({ program, outcome }) => (outcome.status === 'accept' ? program : []))
    .filter((program) => !scopeForms[program.testCase.scope].isTopLevel && !importsLibrary(program));
}

/** The cases a second of `swiftc -frontend` alone, on files that are written beforehand. */
export async function rateOfFiles({ runner, targets }: Oracle, programs: Program[], perFile: number): Promise<number> {
  const files = [...groupBy(programs, (program) => flagsOf(program).join()).values()]
    .flatMap((group) => splitEvenly(group, perFile))
    .map((part) => ({
      source: writeFile(part).text,
      flags: [...flagsOf(at(part, 0)), ...outputFlags],
      extraMilliseconds: 600_000,
    }));
  const compileAll = (): Promise<unknown> => Promise.all(files.map((file) => runner.compile(at(targets, 0), file)));
  return programs.length / (await secondsOf(compileAll));
}
