import { Option, type Command } from 'commander';
import { pick } from 'es-toolkit';
import { saveJudgements } from '../fuzz/findings/bring.js';
import { loadKnownBugs } from '../fuzz/known/known-bugs.js';
import { UserError } from '../oracle/errors.js';
import { changeOf } from '../oracle/judge/baseline.js';
import { judge, type Judgement, type Oracle } from '../oracle/judge/judge.js';
import { splitEvenly } from '../oracle/lists.js';
import { answerCase } from '../oracle/reference/answer.js';
import { solvers, type Solver } from '../oracle/reference/rules.js';
import { explainCase } from '../oracle/reference/typing/explain.js';
import { validateCase } from '../oracle/reference/validate/validate.js';
import { compileText } from '../oracle/swiftc/batch/compile-text.js';
import { stages, type Stage } from '../oracle/swiftc/emit/program.js';
import { caseFromJson, type CaseJson } from '../oracle/syntax/case-json.js';
import { scopes } from '../oracle/syntax/forms/scopes.js';
import { statements } from '../oracle/syntax/forms/statements.js';
import { subjects } from '../oracle/syntax/forms/subjects.js';
import { ownerships } from '../oracle/syntax/tree.js';
import { judgementJson } from '../reports/json.js';
import { oneLine, printable } from '../reports/style.js';
import { judgementLines } from '../reports/text/judgement.js';
import {
  baselineOption,
  collect,
  examples,
  integerFrom,
  rulesOption,
  someOf,
  withOptions,
  type GlobalOptions,
  type RulesChoice,
} from './shared/options.js';
import { say, sayJson, warn } from './shared/output.js';
import { readCases, type Input } from './shared/read-cases.js';
import { withOracle, withStore } from './shared/resources.js';

interface CheckOptions extends GlobalOptions, Partial<CaseJson> {
  pattern?: string[];
  body?: string[];
  generic?: string[];
  rules?: RulesChoice;
  solver: Solver;
  stages?: Stage[];
  explain?: boolean;
  alone?: boolean;
  save?: boolean;
}

const fewCases = 25;
const casesAtATime = 4000;

/** Adds `patfuzz check`, with its options, to the program. */
export function addCheck(program: Command): void {
  program
    .command('check')
    .description('judge given cases')
    .argument('[file]', 'JSON Lines or a .swift file; - for standard input')
    .option('--type <type>', "the subject's type")
    .option('--pattern <pattern>', 'one arm; may be repeated', collect)
    .option('--body <swift>', 'what an arm does; one for each --pattern', collect)
    .option('--decls <swift>', 'declarations that the type needs')
    .addOption(new Option('--statement <statement>', 'what holds the patterns').choices(statements))
    .addOption(new Option('--scope <scope>', 'what holds the statement').choices(scopes))
    .addOption(new Option('--subject <subject>', 'how the subject is written').choices(subjects))
    .addOption(new Option('--ownership <ownership>', 'how the function takes its subject').choices(ownerships))
    .option('--generic <name>', 'a typealias of --decls that is a generic parameter; may be repeated', collect)
    .option('--unknown-default', "end the switch in '@unknown default'")
    .option('--language-mode <version>', '5 or 6', integerFrom(5))
    .addOption(rulesOption())
    .addOption(baselineOption())
    .addOption(new Option('--solver <solver>', "the reference's design").choices(solvers).default('unwrap'))
    .option(
      '--stages <list>',
      `default: ${stages.join(',')} for up to ${fewCases} cases, else typecheck`,
      someOf(stages),
    )
    .option('--explain', 'show the constraints and how they were solved')
    .option('--alone', 'compile each case in a process of its own')
    .option('--save', 'shrink and store what is found')
    .addHelpText(
      'after',
      examples(
        "check --type '(Int, Int)?' --pattern '(1, _)' --rules promotion --explain",
        'check report.swift --save',
        'check cases.jsonl --json',
      ),
    )
    .action(withOptions(check));
}

async function check(options: CheckOptions, [file]: string[]): Promise<void> {
  const { cases, problems, unreadSwift } = await readInput(options, file);
  for (const problem of problems) warn(`patfuzz: ${problem}`);
  const diverging: Judgement[] = [];
  let isBroken = false;
  await withOracle(options, async (oracle) => {
    if (oracle.targets.length === 0 && options.swiftc !== false)
      warn("No Swift compiler was found, so these are only the reference's answers.");
    if (unreadSwift !== undefined) await showCompilers(oracle, unreadSwift, problems, options);
    const chosen = options.stages ?? (cases.length <= fewCases ? stages : []);
    for (const part of splitEvenly(cases, casesAtATime)) {
      const judgements = await judge(oracle, part, { stagesOf: () => chosen, alone: options.alone });
      for (const judgement of judgements) report(judgement, oracle, options);
      diverging.push(...judgements.filter(({ divergences }) => divergences.length > 0));
      isBroken ||= judgements.some((one) =>
        one.divergences.some((found) => changeOf(found, one, oracle.targets) === 'broken'),
      );
    }
    if (!options.save) return;
    const saved = await withStore(options, true, (store) =>
      saveJudgements(oracle, store, diverging, loadKnownBugs(options.known)),
    );
    const lines = saved.map(({ id, status, title }) => oneLine(`Saved as ${id} (${status}): ${title}`));
    (options.json ? warn : say)(lines.join('\n') || 'Nothing to save.');
  });
  process.exitCode = problems.length > 0 ? 2 : Number(isBroken);
}

async function readInput(options: CheckOptions, file: string | undefined): Promise<Input> {
  const { type, pattern: patterns, body: bodies, generic: generics } = options;
  const context = pick(options, [
    'decls',
    'statement',
    'scope',
    'subject',
    'languageMode',
    'ownership',
    'unknownDefault',
  ]);
  const json = { type, patterns, bodies, generics, ...context };
  if (file === undefined && type !== undefined && patterns)
    return { cases: [validateCase(caseFromJson(json))], problems: [] };
  if (file !== undefined && Object.values(json).every((value) => value === undefined)) return readCases(file);
  throw new UserError('Expected either a file, or --type with at least one --pattern.');
}

function report(
  judgement: Judgement,
  { targets }: Oracle,
  { rules: choice, solver, explain, json }: CheckOptions,
): void {
  const rules = targets.at(-1)?.rules ?? (choice === 'promotion' ? choice : 'released');
  const reference = answerCase(judgement.testCase, rules, solver);
  const explanation = explain ? explainCase(judgement.testCase, rules, solver) : undefined;
  if (json) sayJson({ ...judgementJson(judgement, reference, targets), explanation });
  else
    say(
      ...judgementLines(judgement, reference, targets),
      ...(explanation ? ['', ...explanation.map(printable), ''] : []),
    );
}

async function showCompilers(
  { runner, targets }: Oracle,
  source: string,
  problems: string[],
  { json }: CheckOptions,
): Promise<void> {
  const compilers = await Promise.all(targets.map((target) => compileText(runner, target, source)));
  if (json) sayJson({ case: null, reference: null, error: problems.join('\n'), compilers, findings: [] });
  else
    for (const { version, verdict, output } of compilers)
      say(printable(`swiftc ${version}: ${verdict}\n${output}`.trimEnd()));
}
