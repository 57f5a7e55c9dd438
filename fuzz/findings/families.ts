import type { Reproducer } from '../../db/records.js';
import { typeCheck } from '../../oracle/reference/type-check.js';
import { caseFromJson } from '../../oracle/syntax/case-json.js';
import { isSwitch } from '../../oracle/syntax/tree.js';
import { partsOf } from '../../oracle/syntax/walk.js';
import { cornersIn, sharesBaseName, specimenOf, type Specimen } from './corners.js';

/** One fault that shows as several findings, because it trips several assertions or breaks several rules. */
interface Family {
  name: string;
  includes: (reproducer: Reproducer, specimen: Specimen) => boolean;
}

const families: Family[] = [
  {
    // The solver picks a case by its payload, and the step after it picks again by base name alone.
    name: 'the wrong one of two cases is applied',
    includes: ({ kind }, specimen) =>
      kind === 'crash' &&
      sharesBaseName(specimen) &&
      specimen.nodes.some((node) => node.kind === 'case' && node.payload !== null),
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
    // With no such case the pattern is read again as a call, and each table that has its payload already objects.
    name: 'the payload of an unknown case is solved twice',
    includes: ({ kind, symptom }, { typing }) =>
      kind === 'crash' &&
      /^inserted\b|Already resolved this overload/.test(symptom) &&
      typing.verdict === 'reject' &&
      typing.failure.site.kind === 'case' &&
      typing.failure.site.payload !== null,
  },
  {
    name: 'a condition fails to convert a tuple to other labels',
    includes: ({ kind }, specimen) => {
      const { testCase, typing } = specimen;
      const site = typing.verdict === 'reject' ? typing.failure.site : null;
      return (
        kind === 'poor-diagnostic' &&
        !isSwitch(testCase.statement) &&
        cornersIn(specimen, kind).length === 0 &&
        site?.kind === 'tuple' &&
        site.elements.some(({ label }) => label !== null)
      );
    },
  },
];

/** A name that a finding shares with the others of its fault. Findings of one kind in one corner are a family too. */
export function familyOf(reproducer: Reproducer): string | undefined {
  const { kind, rules } = reproducer;
  const testCase = caseFromJson(reproducer.case);
  const specimen = specimenOf(testCase, typeCheck(testCase, rules));
  const [corner] = cornersIn(specimen, kind);
  return (
    families.find(({ includes }) => includes(reproducer, specimen))?.name ?? (corner && `${kind} with ${corner.name}`)
  );
}
