import { createRequire } from 'node:module';
import { z } from 'zod';
import type { Sign } from '../../db/records.js';
import { UserError } from '../../oracle/errors.js';
import { kinds } from '../../oracle/judge/divergence.js';
import { compareVersions } from '../../oracle/swiftc/toolchain/versions.js';
import { parseWith } from '../../oracle/syntax/case-json.js';
import { parseJsonLines, readText } from '../../oracle/syntax/text-file.js';

const knownBugSchema = z
  .object({
    link: z.string().min(1),
    /** Each of these that is given must match. */
    id: z.string().optional(),
    kind: z.enum(kinds).optional(),
    rule: z.string().optional(),
    needs: z.string().optional(),
    assertion: z.string().min(1).optional(),
    /** From this version on, a match is a regression and so is new. */
    fixedIn: z.string().optional(),
  })
  .refine((bug) => bug.id ?? bug.rule ?? bug.needs ?? bug.assertion, 'expected one of id, rule, needs and assertion');

export type KnownBug = z.infer<typeof knownBugSchema>;

/** The user's rows, then those that come with patfuzz. */
export function loadKnownBugs(files: string[] = []): KnownBug[] {
  return [...files, createRequire(import.meta.url).resolve('#known-bugs')].flatMap((file) =>
    parseJsonLines(readText(file), (json) => parseWith(knownBugSchema, json)).map((row) => {
      if ('problem' in row) throw new UserError(`${file}, ${row.problem}`);
      return row.value;
    }),
  );
}

export function findKnownBug(bugs: KnownBug[], id: string, signs: Sign[]): KnownBug | undefined {
  return bugs.find((bug) => signsOf(bug, id, signs).length > 0 && !isRegression(bug, id, signs));
}

/** Whether a compiler that should have the fix shows the bug, whatever older ones do. */
export function isRegression(bug: KnownBug, id: string, signs: Sign[]): boolean {
  const { fixedIn } = bug;
  return (
    fixedIn !== undefined &&
    signsOf(bug, id, signs).some(({ compiler }) => compareVersions(compiler ?? '', fixedIn) >= 0)
  );
}

function signsOf(bug: KnownBug, id: string, signs: Sign[]): Sign[] {
  return (bug.id ?? id) === id ? signs.filter((sign) => describes(bug, sign)) : [];
}

function describes({ kind, rule, needs, assertion }: KnownBug, sign: Sign): boolean {
  return (
    (kind === undefined || kind === sign.kind) &&
    (rule === undefined || rule === sign.rule) &&
    (needs === undefined || sign.needs.includes(needs)) &&
    (assertion === undefined || (sign.kind === 'crash' && sign.symptom.includes(assertion)))
  );
}
