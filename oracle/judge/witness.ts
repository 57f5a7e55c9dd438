// A restated match speaks for its file only if each compiler says the same of it as of its lines in the file.

import { at } from '../lists.js';
import { stages, type Stage } from '../swiftc/emit/program.js';
import type { Place } from '../swiftc/output/ast-dump.js';
import { callsDead, demandsCases, givesUp, isAboutCoverage, type Diagnostic } from '../swiftc/output/diagnostics.js';
import { errorsOf } from '../swiftc/output/outcome.js';
import { isSwitch } from '../syntax/forms/statements.js';
import type { AsWritten } from './as-written.js';
import { isFatal } from './divergence.js';
import type { Restated } from './file-matches.js';
import type { Judgement } from './judge.js';
import { verdictTrials, type Observation } from './observation.js';

/** How some compiler treats a restated match otherwise than the file, if one does. The file has taken the stages `taken`. */
export function differenceFromFile(
  match: Restated,
  judgement: Judgement,
  file: AsWritten,
  taken: readonly Stage[],
): string | undefined {
  for (const [index, observation] of judgement.observations.entries()) {
    const { version, verdict, diagnostics } = at(file.answers, index);
    const failed = verdictTrials(observation).find(({ outcome }) => outcome.status !== 'accept');
    const said = diagnostics.filter((one) => match.spans.some((span) => isWithin(one, span)));
    const diesEarly = file.divergences.some(
      (one) => one.compiler === version && isFatal(one) && one.stage === 'typecheck',
    );

    let difference: string | undefined;
    if (failed?.outcome.status === 'crash' || failed?.outcome.status === 'hang') {
      const isPassed = verdict === 'accept' && hasTaken(taken, failed.program.stage);
      if (isPassed) difference = `fails on it only apart from the file: ${failed.outcome.cause}`;
    } else if (diesEarly) difference = 'stops before it has checked the whole file';
    else difference = otherVerdict(observation, said) ?? otherCoverage(match, observation, said);
    if (difference) return `swiftc ${version} ${difference}`;
  }
  return undefined;
}

function otherVerdict(observation: Observation, said: Diagnostic[]): string | undefined {
  const isObjection = ({ severity, message }: Pick<Diagnostic, 'severity' | 'message'>): boolean =>
    severity === 'error' && !isAboutCoverage(message);
  const inFile = said.find(isObjection);
  const apart = verdictTrials(observation)
    .flatMap(({ outcome }) => errorsOf(outcome))
    .find(isObjection);
  if (inFile && !apart) return `rejects it only in the file: ${inFile.message}`;
  return apart && !inFile ? `rejects it only apart from the file: ${apart.message}` : undefined;
}

function otherCoverage(
  { testCase, hasDefault }: Restated,
  { typecheck, coverage }: Observation,
  said: Diagnostic[],
): string | undefined {
  if (typecheck.outcome.status !== 'accept' || !isSwitch(testCase.statement)) return undefined;
  const deadIn = (remarks: { message: string }[]): number => remarks.filter(({ message }) => callsDead(message)).length;
  if (deadIn(said) !== deadIn(typecheck.outcome.remarks)) return 'finds other dead arms in the file than apart from it';
  if (hasDefault) return undefined;
  const demandsApart =
    coverage?.outcome.remarks.some(({ message }) => demandsCases(message)) ?? typecheck.program.withDefault;
  const demandsInFile = said.some(({ message }) => demandsCases(message) || givesUp(message));
  return demandsApart === demandsInFile
    ? undefined
    : `asks for more cases only ${demandsInFile ? 'in' : 'apart from'} the file`;
}

// A file takes `sil` on its way to any later stage.
function hasTaken(taken: readonly Stage[], stage: Stage): boolean {
  return (
    taken.includes(stage) || stage === 'typecheck' || (stage === 'sil' && taken.some((one) => stages.indexOf(one) > 0))
  );
}

function isWithin({ line, column }: Diagnostic, [first, last]: [Place, Place]): boolean {
  const order = ([otherLine, otherColumn]: Place): number => line - otherLine || column - otherColumn;
  return order(first) >= 0 && order(last) <= 0;
}
