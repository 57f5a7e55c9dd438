import type { Command } from 'commander';
import { countFindings } from '../db/findings.js';
import { UserError } from '../oracle/errors.js';
import { judge, type Oracle } from '../oracle/judge/judge.js';
import { whyNotJudged } from '../oracle/judge/observation.js';
import { at } from '../oracle/lists.js';
import { stages } from '../oracle/swiftc/emit/program.js';
import { caseFromJson } from '../oracle/syntax/case-json.js';
import { oneLine, paint } from '../reports/style.js';
import { count } from '../fuzz/wording/words.js';
import { nodeProblem } from './shared/node-version.js';
import { withOptions, type GlobalOptions } from './shared/options.js';
import { say, sayJson } from './shared/output.js';
import { withOracle, withStore } from './shared/resources.js';

interface Check {
  check: string;
  ok: boolean;
  detail: string;
}

/** Adds `patfuzz doctor`, with its options, to the program. */
export function addDoctor(program: Command): void {
  program.command('doctor').description('check the compilers and the store').action(withOptions(doctor));
}

async function doctor(options: GlobalOptions): Promise<void> {
  const checks = [
    { check: 'node', ok: !nodeProblem(), detail: nodeProblem() ?? process.version },
    ...(await attempt('store', () =>
      withStore(options, 'read', (store) => [
        { check: 'store', ok: true, detail: `${store.path}, ${count(countFindings(store), 'finding')}` },
      ]),
    )),
    ...(options.swiftc === false
      ? []
      : await attempt('swiftc', () => withOracle({ ...options, forkServer: true }, checkCompilers))),
  ];
  for (const entry of checks) {
    if (options.json) sayJson(entry);
    else say(`${entry.ok ? paint.green('ok     ') : paint.red('problem')} ${entry.check}: ${oneLine(entry.detail)}`);
  }
  if (checks.some(({ ok }) => !ok)) process.exitCode = 2;
}

async function checkCompilers(oracle: Oracle): Promise<Check[]> {
  if (oracle.targets.length === 0)
    throw new UserError("none found. Name one with --swiftc or SWIFTC, or run 'patfuzz toolchain install'.");
  const sample = caseFromJson({ type: '(Bool, Int)?', patterns: ['(true, let n)?', '_'] });
  const importing = caseFromJson({ decls: 'enum A { case a }', imported: ['A'], type: 'A', patterns: ['.a'] });
  const judgements = await judge(oracle, [sample, importing], {
    stagesOf: (index) => (index === 0 ? stages : ['run']),
  });
  const { observations, divergences } = at(judgements, 0);
  return oracle.targets.map(({ version, path, hasPromotion, hasAssertions, whyNoForkServer, runtime }, index) => {
    const { runs } = at(observations, index);
    const ok =
      runs.length > 0 &&
      runs.every(({ outcome }) => outcome.status === 'accept') &&
      divergences.every(({ compiler }) => compiler !== version);
    const cause = whyNotJudged(at(observations, index));
    const health = ok
      ? 'all stages work'
      : `it does not run a simple match rightly${cause ? ` (${cause})` : ''}; use '--stages typecheck'`;
    const unlinked = ok && whyNotJudged(at(at(judgements, 1).observations, index));
    const notes = [
      runtime
        ? `programs use the runtime in ${runtime.folder}`
        : 'no runtime is beside it, so programs use the one that it is linked to',
      unlinked && `cases that import a module are not run (${unlinked}; GNU ld has to be 2.39 or later)`,
    ];
    const processes = whyNoForkServer ? `runs use no fork server, since ${whyNoForkServer}` : 'runs use a fork server';
    return {
      check: 'swiftc',
      ok,
      detail: `${version} at ${path}, ${hasAssertions ? 'with' : 'without'} assertions, ${hasPromotion ? 'with' : 'without'} tuple promotion; ${[health, ...notes.filter(Boolean), processes].join('; ')}`,
    };
  });
}

async function attempt(check: string, work: () => Promise<Check[]>): Promise<Check[]> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof UserError) return [{ check, ok: false, detail: error.message }];
    throw error;
  }
}
