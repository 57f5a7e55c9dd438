import { uniqBy } from 'es-toolkit';
import { compareReproducers } from '../../db/combine.js';
import type { Evidence, Origin, Reproducer } from '../../db/records.js';
import type { Divergence } from '../../oracle/judge/divergence.js';
import { expectationOf } from '../../oracle/judge/expectation.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import { stageOf } from '../../oracle/judge/rejudge.js';
import { writeReproducer } from '../../oracle/swiftc/emit/file.js';
import { flagsOf } from '../../oracle/swiftc/emit/program.js';
import { caseFromJson, caseToJson } from '../../oracle/syntax/case-json.js';
import { caseSize } from '../shrink/size.js';
import { causeOf } from './cause.js';
import { buildMatrix } from './matrix.js';

/** Writes up a minimal divergence that has been confirmed alone. */
export function evidenceOf({ targets }: Oracle, minimal: Divergence, origin: Origin, run: string | null): Evidence {
  const { kind, rule, symptom, testCase, typing, trial, compiler, expected, actual } = minimal;
  const { id, title, sign } = causeOf(minimal);
  const program = trial?.program ?? expectationOf(testCase, typing).program;
  const target = targets.find(({ version }) => version === compiler);
  const reproducer: Reproducer = {
    kind,
    rule,
    symptom,
    title,
    case: caseToJson(testCase),
    size: caseSize(testCase),
    stage: stageOf(minimal),
    rules: kind === 'proposal-gap' ? 'promotion' : minimal.rules,
    source: writeReproducer(program),
    flags: flagsOf(program),
    compiler,
    banner: target?.banner ?? '',
    output: trial?.outcome.output ?? '',
    expected,
    actual,
    seed: origin.seed,
    index: origin.index,
  };
  return { id, reproducer, signs: [sign], matrix: [], foundAt: Date.now(), firstRun: run };
}

/** Whether evidence brings a case that should replace the stored one, and so needs a matrix. */
export function improvesOn({ reproducer }: Evidence, stored: Evidence | undefined): boolean {
  if (!stored) return true;
  return (
    compareReproducers(reproducer, stored.reproducer) < 0 &&
    JSON.stringify(reproducer.case) !== JSON.stringify(stored.reproducer.case)
  );
}

/** Tries the reproducer everywhere. Each compiler that shows it gets the finding's signs. */
export async function withMatrix(oracle: Oracle, evidence: Evidence): Promise<Evidence> {
  const { reproducer, signs } = evidence;
  const matrix = await buildMatrix(oracle, caseFromJson(reproducer.case), reproducer.stage, reproducer);
  const own = signs.filter(({ kind, symptom }) => kind === reproducer.kind && symptom === reproducer.symptom);
  const shown = matrix
    .filter(({ result }) => result === 'shows')
    .flatMap(({ compiler }) => own.map((sign) => ({ ...sign, compiler })));
  return { ...evidence, matrix, signs: uniqBy([...signs, ...shown], (sign) => JSON.stringify(sign)) };
}
