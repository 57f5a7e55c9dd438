import type { Stage } from '../swiftc/emit/program.js';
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

/** The compilers that it takes to show a divergence again: its own, unless it lies in a difference between two. */
export function showing(oracle: Oracle, { compiler, symptom }: Pick<Divergence, 'compiler' | 'symptom'>): Oracle {
  return symptom === 'compilers-differ' ? oracle : withOnly(oracle, [compiler]);
}

/** Judges cases exactly as they are written, up to one stage. */
export function judgeAt(oracle: Oracle, stage: Stage, cases: Case[], options: Manner = {}): Promise<Judgement[]> {
  return judge(oracle, cases, { ...options, stagesOf: () => [stage], withoutExplicitForms: true });
}

/** The cheapest way to compile cases that will tell whether each has a signature. */
export function roughly({ level }: Signature): Manner {
  return { isRough: true, level };
}

/** The divergence with a signature that a compiler has on a judged case, if it has one. */
export function findShown(
  { divergences }: Judgement,
  signature: Signature,
  compiler: string | null,
): Divergence | undefined {
  return divergences.find((one) => one.compiler === compiler && sameSignature(one, signature));
}
