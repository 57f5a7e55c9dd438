import { at } from '../lists.js';
import type { Value } from '../reference/core.js';
import { chooseInputs } from '../reference/evaluation/inputs.js';
import { evaluate } from '../reference/evaluation/trace.js';
import { writeValue } from '../swiftc/emit/value.js';
import { callsDead, demandsCases, templateOf } from '../swiftc/output/diagnostics.js';
import { printItem } from '../syntax/printer.js';
import type { Difference } from './divergence.js';
import type { Expectation } from './expectation.js';
import type { Observation } from './observation.js';

/**
 * Compares exhaustiveness and dead arms. The compiler is blamed for missing or hiding a value only when
 * the evaluator has that value in hand, so patterns that nobody reasons about raise no alarm.
 */
export function compareCoverage(
  { testCase, typing, exhaustive }: Expectation,
  { typecheck, coverage }: Observation,
): Difference[] {
  if (typing.verdict !== 'accept' || typecheck.outcome.status !== 'accept' || !coverage) return [];
  const { decls, arms } = testCase;
  const differences: Difference[] = [];
  const findInput = (holds: (value: Value) => boolean): string | undefined => {
    const input = chooseInputs(testCase, typing).find(holds);
    return input && writeValue(decls, input, typing.type);
  };
  const common = { rule: null, message: '' };

  const demand = coverage.outcome.remarks.find(({ message }) => demandsCases(message));
  if (exhaustive && demand) {
    const expected = 'It compiles: the arms cover every value.';
    differences.push({
      ...common,
      kind: 'false-missing-case',
      message: templateOf(demand.message),
      expected,
      actual: `${demand.severity === 'error' ? 'An error' : 'A warning'}: ${demand.message}`,
      trial: coverage,
    });
  }
  const missed =
    !exhaustive &&
    !demand &&
    coverage.outcome.status === 'accept' &&
    findInput((value) => !evaluate(decls, typing, value));
  if (missed) {
    const expected = `An error: no arm matches ${missed}.`;
    differences.push({ ...common, kind: 'unsound-exhaustive', expected, actual: 'It compiles.', trial: coverage });
  }
  for (const { role, message } of typecheck.outcome.remarks) {
    if (typeof role === 'string' || !callsDead(message)) continue;
    const reaching = findInput((value) => {
      const match = evaluate(decls, typing, value);
      return match?.arm === role.arm && match.item === role.item;
    });
    if (!reaching) continue;
    const expected = `No warning: ${reaching} reaches 'case ${printItem(at(at(arms, role.arm), role.item))}'.`;
    return [
      ...differences,
      {
        ...common,
        kind: 'false-redundant',
        message: templateOf(message),
        expected,
        actual: `A warning: ${message}`,
        trial: typecheck,
      },
    ];
  }
  return differences;
}
