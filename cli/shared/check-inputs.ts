import { sumBy } from 'es-toolkit';
import { judgeFile, type FileJudgement } from '../../oracle/judge/file.js';
import { judge, type Judgement, type JudgeOptions, type Oracle } from '../../oracle/judge/judge.js';
import { splitEvenly } from '../../oracle/lists.js';
import { mapWithPauses } from '../../oracle/pace.js';
import { answerCase } from '../../oracle/reference/answer.js';
import type { Solver } from '../../oracle/reference/rules.js';
import { explainCase } from '../../oracle/reference/typing/explain.js';
import { stages, type Stage } from '../../oracle/swiftc/emit/program.js';
import { fileJson, judgementJson } from '../../reports/json.js';
import { oneLine, printable } from '../../reports/style.js';
import { fileLines, judgementLines } from '../../reports/text/judgement.js';
import { count, number } from '../../fuzz/wording/words.js';
import type { RulesChoice } from './options.js';
import { say, sayAll, sayJson, warn } from './output.js';
import type { Input } from './read-cases.js';

export interface JudgingOptions {
  rules?: RulesChoice;
  solver: Solver;
  stages?: Stage[];
  explain?: boolean;
  alone?: boolean;
  json?: boolean;
}

/** The cases that diverge, and every Swift file. */
export interface Checked {
  judgements: Judgement[];
  files: FileJudgement[];
}

/** Up to this many cases take every stage by default. */
export const fewCases = 25;
const casesAtATime = 4000;

/** Judges cases and Swift files, and prints each answer as it comes. */
export async function checkInputs(oracle: Oracle, inputs: Input[], options: JudgingOptions): Promise<Checked> {
  const checked: Checked = { judgements: [], files: [] };
  const optionsFor = (count: number): JudgeOptions => ({
    stagesOf: () => options.stages ?? (count <= fewCases ? stages : []),
    alone: options.alone,
  });
  for (const { name, cases, swift } of inputs) {
    for (const part of splitEvenly(cases, casesAtATime)) {
      const judgements = await judge(oracle, part, optionsFor(cases.length));
      for (const judgement of judgements) report(judgement, oracle, options);
      checked.judgements.push(...judgements.filter(({ divergences }) => divergences.length > 0));
    }
    if (swift === undefined) continue;
    const file = await judgeFile(oracle, swift, (count) => optionsFor(count * inputs.length), options.stages);
    checked.files.push(file);
    await mapWithPauses(file.judged, ({ line, judgement }) => report(judgement, oracle, options, { file: name, line }));
    // A script that reads a line a match gets no other line, unless there is more to say.
    const hasNews = file.divergences.length > 0 || file.notRun || file.notJudged.length > 0 || file.judged.length === 0;
    if (!options.json) sayAll(fileLines(name, file, oracle.targets));
    else if (hasNews) sayJson(fileJson(name, file, oracle.targets));
  }
  if (checked.files.length > 0) (options.json ? warn : say)(countLine(checked.files));
  return checked;
}

function report(
  judgement: Judgement,
  { targets }: Oracle,
  options: JudgingOptions,
  place?: { file: string; line: number },
): void {
  const { rules: choice, solver, explain, json } = options;
  const rules = targets.at(-1)?.rules ?? (choice === 'promotion' ? choice : 'released');
  const reference = answerCase(judgement.testCase, rules, solver);
  const explanation = explain ? explainCase(judgement.testCase, rules, solver) : undefined;
  if (json) return sayJson({ ...judgementJson(judgement, reference, targets), explanation, ...place });
  const [head, ...rest] = judgementLines(judgement, reference, targets);
  say(
    `${place ? oneLine(`${place.file}, line ${place.line}: `) : ''}${head}`,
    ...rest,
    ...(explanation ? ['', ...explanation.map(printable), ''] : []),
  );
}

function countLine(files: FileJudgement[]): string {
  const [judged, notJudged] = [
    sumBy(files, (file) => file.judged.length),
    sumBy(files, (file) => file.notJudged.length),
  ];
  return `${count(files.length, 'file')}: ${number(judged)} ${judged === 1 ? 'match' : 'matches'} judged, ${number(notJudged)} not judged.`;
}
