import { messageOf, UserError } from '../errors.js';
import { at } from '../lists.js';
import type { RuleSet } from '../reference/rules.js';
import { compileAll } from '../swiftc/batch/batch.js';
import type { Program } from '../swiftc/emit/program.js';
import { parseAssertion } from '../swiftc/output/crash.js';
import { errorsOf, type Outcome } from '../swiftc/output/outcome.js';
import type { Exit } from '../swiftc/process/limited-process.js';
import type { Jobs } from '../swiftc/process/runner.js';
import type { Compiler } from '../swiftc/toolchain/compiler.js';
import { hasFeaturesOf, withFeatures } from '../swiftc/toolchain/snapshot.js';
import { caseFromJson } from '../syntax/case-json.js';
import { printArm } from '../syntax/printer.js';
import type { Target } from './judge.js';

const programOf = (type: string, pattern: string): Program => ({
  testCase: caseFromJson({ type, patterns: [pattern] }),
  stage: 'typecheck',
  withDefault: true,
  bindings: [],
});

// A compiler with one bug may miss some of each; only one that misses them all is refused.
const valid = [programOf('Int', '_'), programOf('Int?', 'nil'), programOf('(Int, Bool)?', '(1, _)?')];
const invalid = [programOf('Int', '.absent'), programOf('Int', '"text"'), programOf('(Int, Int)', '(_, _, _)')];
const promoted = programOf('(Int, Int)?', '(_, _)');

/** Tries a compiler on cases with known answers and on a crash, and asks whether it has assertions and tuple promotion. */
export async function probeCompiler(runner: Jobs, found: Compiler, rules: RuleSet | 'auto'): Promise<Target> {
  const { compiler: started, outcomes } = await tryKnownAnswers(runner, found);
  const compiler = await withFeatures(runner, started);
  const has = (status: string) => (program: Program) => outcomes.get(program)?.status === status;
  const refuse = (fault: string, example: Program): UserError => {
    const [error] = errorsOf(outcomes.get(example) ?? { remarks: [] });
    const flags = compiler.flags.length > 0 ? ` with the flags ${JSON.stringify(compiler.flags)}` : '';
    return new UserError(
      `Refusing ${compiler.path}${flags}: it ${fault}, such as '${printArm(at(example.testCase.arms, 0))}' for an Int.${error ? ` It says: ${error.message}` : ''}`,
    );
  };
  if (!valid.some(has('accept'))) throw refuse('rejects every valid pattern', at(valid, 0));
  if (!invalid.some(has('reject'))) throw refuse('accepts every invalid pattern', at(invalid, 0));
  const hasAssertions = await crashOnPurpose(runner, compiler);
  const hasPromotion = has('accept')(promoted);
  return {
    ...compiler,
    hasPromotion,
    hasAssertions,
    rules: rules !== 'auto' ? rules : hasPromotion ? 'promotion' : 'released',
  };
}

async function tryKnownAnswers(
  runner: Jobs,
  compiler: Compiler,
): Promise<{ compiler: Compiler; outcomes: Map<Program, Outcome> }> {
  const requests = [...valid, ...invalid, promoted].map((program) => ({ program, doubtful: !valid.includes(program) }));
  try {
    return { compiler, outcomes: await compileAll(runner, compiler, requests, {}) };
  } catch (error) {
    // A sanitiser cannot start within a limit on address space.
    if (compiler.isSanitized || !/Sanitizer|ASan|[Ss]hadow ?[Mm]emory/.test(messageOf(error))) throw error;
    return tryKnownAnswers(runner, { ...compiler, isSanitized: true });
  }
}

// Returns whether it has assertions. A compiler whose crash goes unseen would make every crash look fixed.
async function crashOnPurpose(runner: Jobs, compiler: Compiler): Promise<boolean> {
  const ask = (flag: string): Promise<Exit> =>
    runner.compile(compiler, { source: 'func test() {}\n', flags: ['-typecheck', flag], extraMilliseconds: 60_000 });
  const asserted = await ask('-debug-assert-immediately');
  const crashed = asserted.end === 'signal' ? asserted : await ask('-debug-crash-immediately');
  if (crashed.end !== 'signal')
    throw new UserError(
      `Refusing ${compiler.path}: told to crash, it shows no signal and no stack dump, so its crashes would be missed. If it is a wrapper, name the compiler behind it.`,
    );
  // From 6.2 on, a compiler says so itself.
  const deniesAssertions = hasFeaturesOf(compiler, '6.2') && !compiler.banner.includes('+assertions');
  return asserted.end === 'signal' && parseAssertion(asserted.stderr) !== null && !deniesAssertions;
}
