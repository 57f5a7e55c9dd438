import { at } from '../lists.js';
import { passesTypeChecker } from '../reference/checking/type-check.js';
import { crashInWords, crashSignature } from '../swiftc/output/crash.js';
import { demandsCases, givesUp, isFallback, templateOf } from '../swiftc/output/diagnostics.js';
import { errorsOf } from '../swiftc/output/outcome.js';
import { expectedFor } from './claims.js';
import { compareCoverage } from './compare-coverage.js';
import { compareRun } from './compare-run.js';
import { fatalInWords, type Difference } from './divergence.js';
import type { Expectation } from './expectation.js';
import { trialsOf, verdictTrials, type Observation, type Trial } from './observation.js';

type Comparison = (expectation: Expectation, observation: Observation) => Difference[];

const comparisons: Comparison[] = [compareSurvival, compareVerdict, compareCoverage, compareRun];

/** Every way in which what a compiler did differs from what the reference expects. */
export function compare(expectation: Expectation, observation: Observation): Difference[] {
  return comparisons.flatMap((comparison) => comparison(expectation, observation));
}

function compareSurvival({ typing, exhaustive }: Expectation, observation: Observation): Difference[] {
  for (const trial of trialsOf(observation)) {
    const kind = trial.outcome.status;
    if (kind !== 'crash' && kind !== 'hang') continue;
    const { cause, needsAssertions, output } = trial.outcome;
    const actual = fatalInWords(kind, output && cause === crashSignature(output) ? crashInWords(output) : cause);
    const failure = { kind, message: cause, needsAssertions, actual, trial };
    // The `switch` of this very program is incomplete, however valid its patterns are.
    if (exhaustive === false && !trial.program.withDefault)
      return [
        {
          ...failure,
          rule: 'missing-case',
          verdict: 'reject',
          expected: expectedFor('reject', 'the switch misses cases'),
        },
      ];
    const reason = typing.verdict === 'reject' ? typing.failure.message : undefined;
    return [{ ...failure, rule: null, expected: expectedFor(typing.verdict, reason) }];
  }
  return [];
}

function compareVerdict({ typing }: Expectation, observation: Observation): Difference[] {
  const { typecheck, compiles } = observation;
  if (typing.verdict === 'unspecified') return [];
  if (typing.verdict === 'accept') return verdictTrials(observation).flatMap(wrongRejection);
  const { rule, message: reason } = typing.failure;
  const common = { rule, message: '', expected: `An error: ${reason}.`, trial: typecheck };
  const trial = passesTypeChecker(typing) ? compiles[0] : typecheck;
  if (trial?.outcome.status === 'accept')
    return [{ ...common, trial, kind: 'accepts-invalid', actual: 'It compiles.' }];
  const errors = errorsOf(typecheck.outcome);
  if (typecheck.outcome.status !== 'reject' || !errors.every((error) => isFallback(error.message))) return [];
  const { message } = at(errors, 0);
  return [
    { ...common, kind: 'poor-diagnostic', message: templateOf(message), actual: `Only a fallback error: ${message}` },
  ];
}

function wrongRejection(trial: Trial): Difference[] {
  const errors = errorsOf(trial.outcome);
  // Whether `@unknown default` makes a missing case an error or a warning depends on the language mode.
  const isAllowed = (message: string): boolean =>
    givesUp(message) || (trial.program.testCase.unknownDefault === true && demandsCases(message));
  if (trial.outcome.status !== 'reject' || errors.some(({ message }) => isAllowed(message))) return [];
  const error = errors.find(({ role }) => role !== 'binding');
  const actual = `An error: ${(error ?? at(errors, 0)).message}`;
  if (error)
    return [
      {
        kind: 'rejects-valid',
        rule: null,
        message: templateOf(error.message),
        expected: 'It compiles.',
        actual,
        trial,
      },
    ];
  const expected = 'It compiles: each binding has the type that is checked for it.';
  return [{ kind: 'rejects-valid', rule: null, message: 'a binding has the wrong type', expected, actual, trial }];
}
