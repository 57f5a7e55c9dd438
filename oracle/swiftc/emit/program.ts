import type { Value } from '../../reference/core.js';
import type { Style } from '../../reference/lower.js';
import type { Binding } from '../../reference/typing/apply.js';
import type { Case } from '../../syntax/case.js';
import type { Typed } from '../../syntax/constructs/construct.js';
import type { Aid } from '../../syntax/forms/aids.js';

export const stages = ['typecheck', 'sil', 'codegen', 'optimize', 'optimized-codegen', 'run'] as const;
export type Stage = (typeof stages)[number];

/** One question for a compiler: a case, how to write it out, and how far to take it. */
export interface Program {
  testCase: Case;
  stage: Stage;
  /** Whether a `switch` ends in `default`, which keeps exhaustiveness out of the verdict. */
  withDefault: boolean;
  /** What each arm should bind. Empty for a case that the reference does not accept. */
  bindings: Binding[][];
  /** For the `run` stage: the subjects to try, and whether to use `-O`. */
  run?: { inputs: Value[]; optimized: boolean };
  /** A program that has these makes no match. It only prints each of them. */
  printing?: Typed[];
  /** How to write it for a person. Without this it has every aid, and marks its output for patfuzz to read. */
  plain?: PlainStyle;
}

export interface PlainStyle {
  aids: readonly Aid[];
  /** Whether its output tells how many instances were made and destroyed. */
  showsInstances: boolean;
}

/** Whether a program is written with an aid. */
export function hasAid({ plain }: Program, aid: Aid): boolean {
  return plain?.aids.includes(aid) ?? true;
}

/** Which aids a program has. */
export function styleOf(program: Program): Style {
  const { testCase, bindings, withDefault, run, plain } = program;
  const hasDefault = withDefault || testCase.unknownDefault === true;
  return {
    bindings,
    hasDefault,
    isRun: run !== undefined,
    isPlain: plain !== undefined,
    has: (aid) => hasAid(program, aid),
  };
}

/** The frontend flags that take a file to the end of each stage. */
export const actions: Record<Stage, string[]> = {
  typecheck: ['-typecheck'],
  sil: ['-emit-sil', '-o', '/dev/null'],
  codegen: ['-emit-object', '-g', '-o', '/dev/null'],
  // Without `-enable-testing`, the optimiser starts by deleting the functions that nothing calls.
  optimize: ['-emit-sil', '-O', '-sil-verify-all', '-enable-testing', '-o', '/dev/null'],
  'optimized-codegen': ['-emit-object', '-g', '-O', '-enable-testing', '-o', '/dev/null'],
  run: ['-interpret'],
};

/** The frontend flags that reproduce a program's outcome. */
export function flagsOf({ testCase, stage, run }: Program): string[] {
  const flags = [...actions[stage], ...(run ? [run.optimized ? '-O' : '-Onone'] : [])];
  return [
    ...flags.map((flag) => (flag === '-O' && testCase.optimizeForSize ? '-Osize' : flag)),
    ...(testCase.languageMode === 6 ? ['-swift-version', '6'] : []),
  ];
}

/** Flags that only shape the output. A fatal error would otherwise silence every later one. */
export const outputFlags = ['-module-name', 'main', '-diagnostic-style', 'llvm', '-show-diagnostics-after-fatal'];
