// A row of `--known` describes the findings of one upstream report.

import { once } from 'es-toolkit';
import { z } from 'zod';
import type { Brief } from '../../db/records.js';
import { regressionsIn, versionsShowing } from '../../db/sightings.js';
import { UserError } from '../../oracle/errors.js';
import { kinds } from '../../oracle/judge/divergence.js';
import { bareVersion, compareVersions } from '../../oracle/swiftc/toolchain/versions.js';
import { caseFromJson } from '../../oracle/syntax/case-json.js';
import { parseWith } from '../../oracle/errors.js';
import { parseJsonLines, readText } from '../../oracle/syntax/text-file.js';
import { factsOf, type Facts } from '../shapes/facts.js';
import { failureOf } from '../shapes/same-bug.js';
import { isCrashOf, type Crasher } from './crashers.js';
import { formerIdOf, isNeed, namedNeedsOf } from './format-1-rows.js';

export const rowSchema = z.object({
  link: z.string().min(1),
  /** Each of these that is given must match. */
  id: z.string().optional(),
  kind: z.enum(kinds).optional(),
  rule: z.string().optional(),
  needs: z.string().optional(),
  assertion: z.string().min(1).optional(),
  /** Facts that the finding's shape needs, or that its context has. */
  shape: z.array(z.string()).min(1).optional(),
  /** Whether the reproducer is valid Swift. */
  valid: z.boolean().optional(),
  /** From this version on, a match is a regression and so is new. */
  fixedIn: z.string().optional(),
  /** The versions that the report is true of. */
  seenOn: z.array(z.string()).optional().catch(undefined),
  /** The report is closed, and it is not known which version has the fix. It may be any after those of `seenOn`. */
  closed: z.boolean().optional().catch(undefined),
});

const checkedSchema = rowSchema.refine(
  (row) => row.id ?? row.rule ?? row.needs ?? row.assertion ?? row.shape,
  'expected one of id, rule, needs, assertion and shape',
);

/** An upstream report, and how to tell that a finding is its bug. */
export type Row = z.infer<typeof rowSchema> & { crasher?: Crasher };

/** A row as it was read, and what looks wrong with it. It is left out if it would match more than it was meant to. */
interface Checked {
  row?: Row;
  warnings: string[];
}

/** The first row that describes a finding and is true of the builds that show it. */
export function rowFor<One extends Row>(
  finding: Brief,
  rows: One[],
  dumpOf: (finding: Brief) => string,
): One | undefined {
  const [facts, dump] = [once(() => neededFacts(finding)), once(() => dumpOf(finding))];
  const [names, formerId] = [once(() => namedNeedsOf(finding)), once(() => formerIdOf(finding))];
  const describes = ({ id, kind, rule, needs, assertion, shape, valid, crasher }: Row): boolean =>
    (kind === undefined || kind === finding.kind) &&
    (valid === undefined || valid === (finding.verdict === 'accept')) &&
    (assertion === undefined || (finding.kind === 'crash' && finding.message.includes(assertion))) &&
    (crasher === undefined || isCrashOf(crasher, finding, dump)) &&
    (id === undefined || id === finding.id || id === formerId()) &&
    (rule === undefined || rule === finding.rule) &&
    (needs === undefined || names().includes(needs)) &&
    (shape === undefined || shape.every((fact) => facts().has(fact)));
  return rows.find((row) => describes(row) && isTrueOfBuilds(row, finding));
}

// Without experiments, a minimal case is taken to need all that it has.
function neededFacts(finding: Brief): Facts {
  const { shape, isMinimal, case: json, rules } = finding;
  return !shape && isMinimal && json ? factsOf(caseFromJson(json), rules) : failureOf(finding).facts;
}

// A report explains no build that has its fix, and no regression but the one that it is about.
function isTrueOfBuilds({ id, fixedIn, closed, seenOn = [] }: Row, finding: Brief): boolean {
  const { sightings } = finding;
  const hasFix = (version: string): boolean =>
    fixedIn === undefined
      ? closed === true && seenOn.every((seen) => compareVersions(version, seen) > 0)
      : compareVersions(version, fixedIn) >= 0;
  const isReported = ({ compiler }: { compiler: string }): boolean => seenOn.includes(bareVersion(compiler));
  return (
    !versionsShowing(sightings).map(bareVersion).some(hasFix) &&
    regressionsIn(finding).every(({ before, after }) =>
      id === undefined
        ? isReported(after) && !isReported(before)
        : after === sightings.find(({ result }) => result === 'shows'),
    )
  );
}

/** The rows of a file of JSON Lines, and what looks wrong with them. */
export function readRows(file: string): { rows: Row[]; warnings: string[] } {
  // A message that is copied from a web page may have no-break spaces, which no compiler prints.
  const text = readText(file).replace(/[\u00a0\u2007\u202f]/g, ' ');
  if (text.trimStart().startsWith('['))
    throw new UserError(
      `${file} is a JSON array. Expected JSON Lines: one row a line, with no brackets or commas between.`,
    );
  const lines = parseJsonLines(text, checkRow).map((line) => {
    if ('problem' in line) throw new UserError(`${file}, ${line.problem}`);
    return {
      row: line.value.row,
      warnings: line.value.warnings.map((warning) => `${file}, line ${line.number}: ${warning}`),
    };
  });
  return { rows: lines.flatMap(({ row }) => row ?? []), warnings: lines.flatMap(({ warnings }) => warnings) };
}

function checkRow(json: unknown): Checked {
  const given = parseWith(z.record(z.string(), z.unknown()), json);
  const keys = Object.keys(rowSchema.shape);
  const strangers = Object.keys(given).filter((key) => !keys.includes(key));
  const stemOf = (key: string): string => key.toLowerCase().replace(/[^a-z]|s$/g, '');
  for (const stranger of strangers) {
    const meant = keys.find((key) => stemOf(key) === stemOf(stranger) && !(key in given));
    if (meant) return { warnings: [`'${stranger}' is no key, so the row is left out. Did you mean '${meant}'?`] };
  }
  const row = parseWith(checkedSchema, json);
  const unread = (['seenOn', 'closed'] as const).filter((key) => given[key] !== undefined && row[key] === undefined);
  const warnings = [
    ...strangers.map((key) => `'${key}' is no key, and is ignored. The keys are ${keys.join(', ')}.`),
    ...unread.map(
      (key) => `'${key}' is ignored, since it is not ${key === 'closed' ? 'true or false' : 'a list of versions'}.`,
    ),
  ];
  if (row.id !== undefined && !/^[\da-f]{8}$/.test(row.id))
    warnings.push(`'id' matches no finding: expected all 8 digits of an id, got '${row.id}'.`);
  if (row.needs !== undefined && !isNeed(row.needs))
    warnings.push(`'needs' matches no finding: '${row.needs}' is not a name in patfuzz's data/needs.json.`);
  return { row, warnings };
}
