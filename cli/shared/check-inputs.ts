import { judgeFile, type FileJudgement, type JudgedMatch } from '../../oracle/judge/file.js';
import { judge, type Judgement, type JudgeOptions, type Oracle } from '../../oracle/judge/judge.js';
import { splitEvenly } from '../../oracle/lists.js';
import { mapWithPauses } from '../../oracle/pace.js';
import { answerCase } from '../../oracle/reference/answer.js';
import type { Solver } from '../../oracle/reference/rules.js';
import { explainCase } from '../../oracle/reference/typing/explain.js';
import { stages, type Stage } from '../../oracle/swiftc/emit/program.js';
import { fileJson, judgementJson } from '../../reports/json.js';
import { printable } from '../../reports/style.js';
import { answerForFile, fileLines, matchLines, type CheckedFile } from '../../reports/text/file.js';
import { judgementLines } from '../../reports/text/judgement.js';
import { number } from '../../fuzz/wording/words.js';
import { withCounter } from './counter.js';
import type { RulesChoice } from './options.js';
import { sayAll, sayJson } from './output.js';
import { placesOf, type Input } from './read-cases.js';

export interface JudgingOptions {
  rules?: RulesChoice;
  solver: Solver;
  stages?: Stage[];
  explain?: boolean;
  alone?: boolean;
  all?: boolean;
  json?: boolean;
}

/** The cases that diverge, and every Swift file. */
export interface Checked {
  judgements: Judgement[];
  files: CheckedFile[];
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
  for (const [index, input] of inputs.entries()) {
    const { name, cases, swift, paths } = input;
    for (const part of splitEvenly(cases, casesAtATime)) {
      const judgements = await judge(oracle, part, optionsFor(cases.length));
      for (const judgement of judgements) report(judgement, oracle, options);
      checked.judgements.push(...judgements.filter(({ divergences }) => divergences.length > 0));
    }
    if (!swift) continue;
    const doing = `Checking ${name} (${paths ? `${number(paths.length)} files` : `${number(index + 1)} of ${number(inputs.length)}`})`;
    const judged = await withCounter(doing, (show) =>
      judgeFile(oracle, swift, {
        optionsFor: (count) => optionsFor(count * inputs.length),
        stages: options.stages,
        onProgress: (done, total) => show(`${number(done)} of ${number(total)} matches`),
      }),
    );
    const file = { ...judged, name, paths, placeOf: placesOf(input) };
    checked.files.push(file);
    await reportFile(file, oracle, options);
  }
  return checked;
}

/** Whether every match of a file is printed. With no compiler, the reference's answers are all that there is to say. */
export function showsAll({ targets }: Oracle, { all, explain }: JudgingOptions): boolean {
  return all === true || explain === true || targets.length === 0;
}

async function reportFile(file: CheckedFile, oracle: Oracle, options: JudgingOptions): Promise<void> {
  const isAll = options.json === true || showsAll(oracle, options);
  const shown = file.judged.filter(({ judgement }) => isAll || judgement.divergences.length > 0);
  await mapWithPauses(shown, (match) => report(match.judgement, oracle, options, { file, match }));
  if (!options.json) sayAll(fileLines(file, oracle.targets, isAll));
  else if (hasNews(file)) sayJson(fileJson(file, oracle.targets));
}

// A script that reads a line a match gets no other line, unless there is more to say.
function hasNews({ divergences, notRun, notJudged, judged }: FileJudgement): boolean {
  return divergences.length > 0 || notRun !== undefined || notJudged.length > 0 || judged.length === 0;
}

function report(
  judgement: Judgement,
  { targets }: Oracle,
  options: JudgingOptions,
  source?: { file: CheckedFile; match: JudgedMatch },
): void {
  const { rules: choice, solver, explain, json } = options;
  const rules = targets.at(-1)?.rules ?? (choice === 'promotion' ? choice : 'released');
  const answer = answerCase(judgement.testCase, rules, solver);
  const reference = source ? answerForFile(answer, source.match) : answer;
  const explanation = explain ? explainCase(judgement.testCase, rules, solver) : undefined;
  if (json) {
    const realNames = source && Object.fromEntries(source.match.realNames);
    const place = source && {
      ...source.file.placeOf(source.match.line),
      hasDefault: source.match.hasDefault,
      realNames,
    };
    return sayJson({ ...judgementJson(judgement, reference, targets), explanation, ...place });
  }
  const lines = source
    ? matchLines(source.file, source.match, reference, targets)
    : judgementLines(judgement, reference, targets);
  sayAll([...lines, ...(explanation ? ['', ...explanation.map(printable), ''] : [])]);
}
