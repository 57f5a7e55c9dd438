import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { once } from 'es-toolkit';
import { z } from 'zod';
import type { Brief } from '../../db/records.js';
import { regressionsIn, versionsShowing } from '../../db/sightings.js';
import { UserError } from '../../oracle/errors.js';
import { kinds } from '../../oracle/judge/divergence.js';
import { bareVersion, compareVersions } from '../../oracle/swiftc/toolchain/versions.js';
import { caseFromJson, parseWith } from '../../oracle/syntax/case-json.js';
import { parseJsonLines, readText } from '../../oracle/syntax/text-file.js';
import { factsOf, type Facts } from '../shapes/facts.js';
import { failureOf } from '../shapes/same-bug.js';
import { isCrashOf, readCrashers, type Crasher } from './crashers.js';
import { formerIdOf, namedNeedsOf } from './format-1-rows.js';

const knownBugSchema = z
  .object({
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
  })
  .refine(
    (bug) => bug.id ?? bug.rule ?? bug.needs ?? bug.assertion ?? bug.shape,
    'expected one of id, rule, needs, assertion and shape',
  );

/** An upstream report, and how to tell that a finding is its bug. */
export type KnownBug = z.infer<typeof knownBugSchema> & { crasher?: Crasher };

/** The user's files of rows and folders of crasher tests, then the rows that come with patfuzz. */
export function loadKnownBugs(paths: string[] = []): KnownBug[] {
  const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
  const builtIn = createRequire(import.meta.url).resolve('#known-bugs');
  return [...paths, builtIn].flatMap((path): KnownBug[] => (isFolder(path) ? readCrashers(path) : readRows(path)));
}

/** Gives the known bugs as they are now, and reads them again only when one of the paths has changed. */
export function watchKnownBugs(paths: string[]): () => KnownBug[] {
  let last: { stamp: string; bugs: KnownBug[] } | undefined;
  return () => {
    const stamp = paths.map((path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs).join();
    if (last?.stamp !== stamp) last = { stamp, bugs: loadKnownBugs(paths) };
    return last.bugs;
  };
}

/** The link of the first known bug that describes a finding and is true of the builds that show it. */
export function reportOf(finding: Brief, bugs: KnownBug[], dumpOf: (finding: Brief) => string): string | undefined {
  const [facts, dump] = [once(() => neededFacts(finding)), once(() => dumpOf(finding))];
  const [names, formerId] = [once(() => namedNeedsOf(finding)), once(() => formerIdOf(finding))];
  const describes = ({ id, kind, rule, needs, assertion, shape, valid, crasher }: KnownBug): boolean =>
    (kind === undefined || kind === finding.kind) &&
    (valid === undefined || valid === (finding.verdict === 'accept')) &&
    (assertion === undefined || (finding.kind === 'crash' && finding.message.includes(assertion))) &&
    (crasher === undefined || isCrashOf(crasher, finding, dump)) &&
    (id === undefined || id === finding.id || id === formerId()) &&
    (rule === undefined || rule === finding.rule) &&
    (needs === undefined || names().includes(needs)) &&
    (shape === undefined || shape.every((fact) => facts().has(fact)));
  return bugs.find((bug) => describes(bug) && isTrueOfBuilds(bug, finding))?.link;
}

// Without experiments, a minimal case is taken to need all that it has.
function neededFacts(finding: Brief): Facts {
  const { shape, isMinimal, case: json, rules } = finding;
  return !shape && isMinimal && json ? factsOf(caseFromJson(json), rules) : failureOf(finding).facts;
}

// A report explains no build that has its fix, and no regression but the one that it is about.
function isTrueOfBuilds({ id, fixedIn, closed, seenOn = [] }: KnownBug, finding: Brief): boolean {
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

function readRows(file: string): KnownBug[] {
  // A message that is copied from a web page may have no-break spaces, which no compiler prints.
  const text = readText(file).replace(/[\u00a0\u2007\u202f]/g, ' ');
  if (text.trimStart().startsWith('['))
    throw new UserError(
      `${file} is a JSON array. Expected JSON Lines: one row a line, with no brackets or commas between.`,
    );
  return parseJsonLines(text, (json) => parseWith(knownBugSchema, json)).map((row) => {
    if ('problem' in row) throw new UserError(`${file}, ${row.problem}`);
    return row.value;
  });
}
