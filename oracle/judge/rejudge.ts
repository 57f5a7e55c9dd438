import { compileAll } from '../swiftc/batch/batch.js';
import type { Program, Stage } from '../swiftc/emit/program.js';
import type { Outcome } from '../swiftc/output/outcome.js';
import type { Invocation, Jobs } from '../swiftc/process/runner.js';
import type { Case } from '../syntax/case.js';
import { sameSignature, type Divergence, type Signature } from './divergence.js';
import { judge, type Judgement, type Manner, type Oracle } from './judge.js';

/** The same oracle with only the compilers of these versions. */
export function withOnly(oracle: Oracle, versions: (string | null)[]): Oracle {
  return { ...oracle, targets: oracle.targets.filter(({ version }) => versions.includes(version)) };
}

/** The same oracle, whose compiles have some settings unless they give their own. */
export function compilingWith(oracle: Oracle, settings: Pick<Invocation, 'purpose' | 'account'>): Oracle {
  const { limits, close } = oracle.runner;
  const compile: Jobs['compile'] = (compiler, invocation) =>
    oracle.runner.compile(compiler, { ...settings, ...invocation });
  return { ...oracle, runner: { limits, close, compile } };
}

/** The same oracle, for a crash that comes and goes: it compiles a program that survives again, up to some tries in all. */
export function persistent(oracle: Oracle, tries: number): Oracle {
  const { compile: compileOnce = compileAll } = oracle;
  const compile: typeof compileAll = async (runner, compiler, requests, options) => {
    const outcomes = new Map<Program, Outcome>();
    let left = requests;
    for (let done = 0; done < tries && left.length > 0; done++) {
      for (const [program, outcome] of await compileOnce(runner, compiler, left, options))
        outcomes.set(program, outcome);
      left = left.filter(({ program }) => !['crash', 'trap', 'hang'].includes(outcomes.get(program)?.status ?? ''));
    }
    return outcomes;
  };
  return { ...oracle, compile };
}

/** The compilers that it takes to show a divergence again: its own, unless it lies in a difference between two. */
export function showing(oracle: Oracle, { compiler, symptom }: Pick<Divergence, 'compiler' | 'symptom'>): Oracle {
  return symptom === 'compilers-differ' ? oracle : withOnly(oracle, [compiler]);
}

/** Judges cases exactly as they are written, up to one stage. */
export function judgeAt(oracle: Oracle, stage: Stage, cases: Case[], options: Manner = {}): Promise<Judgement[]> {
  return judge(oracle, cases, { ...options, stagesOf: () => [stage], withoutExplicitForms: true });
}

/** The cheapest way to compile cases that will tell whether each has a signature. */
export function asExperiment({ level }: Signature): Manner {
  return { isExperiment: true, level };
}

/** The divergence with a signature that a compiler has on a judged case, if it has one. */
export function findShown(
  { divergences }: Judgement,
  signature: Signature,
  compiler: string | null,
): Divergence | undefined {
  return divergences.find((one) => one.compiler === compiler && sameSignature(one, signature));
}
