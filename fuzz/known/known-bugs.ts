import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { difference } from 'es-toolkit';
import { z } from 'zod';
import type { Evidence, Sighting } from '../../db/records.js';
import { predecessorOf, versionsShowing } from '../../db/worth.js';
import { UserError } from '../../oracle/errors.js';
import { kinds } from '../../oracle/judge/divergence.js';
import { compareVersions } from '../../oracle/swiftc/toolchain/versions.js';
import { contextFromJson, parseWith } from '../../oracle/syntax/case-json.js';
import { parseJsonLines, readText } from '../../oracle/syntax/text-file.js';
import { contextFacts } from '../shapes/facts.js';
import { isCrashOf, readCrashers, type Crasher } from './crashers.js';
import { namedNeedsOf, releasedIdOf } from './released.js';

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
  })
  .refine(
    (bug) => bug.id ?? bug.rule ?? bug.needs ?? bug.assertion ?? bug.shape,
    'expected one of id, rule, needs, assertion and shape',
  );

/** An upstream report, and how to tell that a finding is its bug. */
export type KnownBug = z.infer<typeof knownBugSchema> & { crasher?: Crasher; isBuiltIn?: boolean };

/** The user's files of rows and folders of crasher tests, then the rows that come with patfuzz. */
export function loadKnownBugs(paths: string[] = []): KnownBug[] {
  const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
  return [
    ...paths.flatMap((path) => (isFolder(path) ? readCrashers(path) : readRows(path))),
    ...readRows(createRequire(import.meta.url).resolve('#known-bugs')).map((row) => ({ ...row, isBuiltIn: true })),
  ];
}

/** Whether a finding meets every condition of a known bug, whichever versions show it. */
export function describes(bug: KnownBug, evidence: Evidence): boolean {
  const { id, kind, rule, needs, assertion, shape, valid, crasher } = bug;
  const { reproducer } = evidence;
  const facts = (): string[] => [
    ...(evidence.shape?.needs ?? []),
    ...(reproducer.case ? contextFacts(contextFromJson(reproducer.case)) : []),
  ];
  // A bug that spares a version which the report is true of is another bug.
  const sparesReported = (): boolean =>
    evidence.sightings.some(
      ({ compiler, result }, index) =>
        result === 'shows' &&
        bug.seenOn?.includes(compiler.replace(/#\d+$/, '')) &&
        isFineAndReported(predecessorOf(evidence.sightings, index), bug),
    );
  return (
    (kind === undefined || kind === reproducer.kind) &&
    (valid === undefined || valid === (reproducer.verdict === 'accept')) &&
    (assertion === undefined || (reproducer.kind === 'crash' && reproducer.message.includes(assertion))) &&
    (crasher === undefined || isCrashOf(crasher, reproducer)) &&
    (id === undefined || id === evidence.id || id === releasedIdOf(reproducer)) &&
    (rule === undefined || rule === reproducer.rule) &&
    (needs === undefined || namedNeedsOf(reproducer).includes(needs)) &&
    (shape === undefined || difference(shape, facts()).length === 0) &&
    !sparesReported()
  );
}

/** Whether a compiler that should have a bug's fix shows the finding, whatever older ones do. */
export function isPastFix({ fixedIn }: KnownBug, { sightings }: Evidence): boolean {
  return fixedIn !== undefined && versionsShowing(sightings).some((version) => compareVersions(version, fixedIn) >= 0);
}

function isFineAndReported(sighting: Sighting | undefined, { seenOn = [] }: KnownBug): boolean {
  return sighting?.result === 'fine' && seenOn.includes(sighting.compiler);
}

function readRows(file: string): KnownBug[] {
  return parseJsonLines(readText(file), (json) => parseWith(knownBugSchema, json)).map((row) => {
    if ('problem' in row) throw new UserError(`${file}, ${row.problem}`);
    return row.value;
  });
}
