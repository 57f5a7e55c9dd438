import { UserError } from '../errors.js';
import { at } from '../lists.js';
import type { RuleSet } from '../reference/rules.js';
import { compileAll } from '../swiftc/batch/batch.js';
import { assertWorking } from '../swiftc/batch/compile-alone.js';
import type { Program } from '../swiftc/emit/program.js';
import type { Runner } from '../swiftc/process/runner.js';
import type { Compiler } from '../swiftc/toolchain/compiler.js';
import { caseFromJson } from '../syntax/case-json.js';
import { printArm } from '../syntax/print.js';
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

/** Tries a compiler on cases with known answers, and asks whether it has tuple promotion. */
export async function probeCompiler(runner: Runner, compiler: Compiler, rules: RuleSet | 'auto'): Promise<Target> {
  await assertWorking(runner, compiler);
  const requests = [...valid, ...invalid, promoted].map((program) => ({ program, doubtful: !valid.includes(program) }));
  const outcomes = await compileAll(runner, compiler, requests, {});
  const has = (status: string) => (program: Program) => outcomes.get(program)?.status === status;
  const refuse = (fault: string, example: Program): UserError =>
    new UserError(
      `Refusing ${compiler.path}: it ${fault}, such as '${printArm(at(example.testCase.arms, 0))}' for an Int.`,
    );
  if (!valid.some(has('accept'))) throw refuse('rejects every valid pattern', at(valid, 0));
  if (!invalid.some(has('reject'))) throw refuse('accepts every invalid pattern', at(invalid, 0));
  const hasPromotion = has('accept')(promoted);
  return { ...compiler, hasPromotion, rules: rules !== 'auto' ? rules : hasPromotion ? 'promotion' : 'released' };
}
