import type { Reproducer } from '../../db/records.js';
import { typeCheck } from '../../oracle/reference/typing/type-check.js';
import { caseFromJson } from '../../oracle/syntax/case-json.js';
import { isSwitch } from '../../oracle/syntax/forms/statements.js';
import { partsOf } from '../../oracle/syntax/walk.js';
import { aroundFault, cornersIn, sharesBaseName, specimenOf, type Specimen } from './corners.js';

/** One fault that shows as several findings, because it trips several assertions or breaks several rules. */
interface Family {
  name: string;
  includes: (reproducer: Reproducer, specimen: Specimen) => boolean;
}

const families: Family[] = [
  {
    // The solver picks a case by its payload, and the step after it picks again by base name alone.
    name: 'the wrong one of two cases is applied',
    includes: ({ kind }, specimen) => kind === 'crash' && sharesBaseName(specimen) && hasPayloadPattern(specimen),
  },
  {
    // The solver types a tuple pattern by the labels that it writes, and SIL generation goes by the subject's.
    name: "a pattern's type loses the labels of its subject",
    includes: ({ kind, stage }, { testCase }) =>
      kind === 'crash' &&
      stage !== 'typecheck' &&
      (testCase.scope !== 'function' || testCase.statement === 'switch-expr') &&
      partsOf(testCase.type).some((part) => part.kind === 'tuple' && part.elements.some(({ label }) => label !== null)),
  },
  {
    // With no such case the pattern is read again as a call, and the solver finds its payload already recorded.
    name: 'the payload of an unknown case is solved twice',
    includes: ({ kind, symptom }, specimen) =>
      kind === 'crash' &&
      /^inserted\b|Already resolved this overload/.test(symptom) &&
      specimen.typing.verdict === 'reject' &&
      hasPayloadPattern(specimen),
  },
  {
    name: 'a condition fails to convert a tuple to other labels',
    includes: ({ kind }, { testCase, typing }) =>
      kind === 'poor-diagnostic' &&
      !isSwitch(testCase.statement) &&
      typing.verdict === 'reject' &&
      typing.failure.site.kind === 'tuple' &&
      typing.failure.site.elements.some(({ label }) => label !== null),
  },
  {
    name: 'a loop has no diagnostic for a mismatch two tuples deep',
    includes: ({ kind }, specimen) =>
      kind === 'poor-diagnostic' &&
      specimen.testCase.statement === 'for' &&
      specimen.typing.verdict === 'reject' &&
      aroundFault(specimen).filter((node) => node.kind === 'tuple').length > 1,
  },
];

/** A name that a finding shares with the others of its fault: its kind and corner if it has one, else its family. */
export function familyOf(reproducer: Reproducer): string | undefined {
  const { kind, rules } = reproducer;
  const testCase = caseFromJson(reproducer.case);
  const specimen = specimenOf(testCase, typeCheck(testCase, rules));
  const [corner] = cornersIn(specimen, kind);
  return corner ? `${kind} with ${corner.name}` : families.find(({ includes }) => includes(reproducer, specimen))?.name;
}

function hasPayloadPattern({ nodes }: Specimen): boolean {
  return nodes.some((node) => node.kind === 'case' && node.payload !== null);
}
