// A known bug is a plain Swift program that fails. An entry is that file, `name.swift`, with `name.json` beside it.

import { existsSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { z } from 'zod';
import type { KnownFailure } from '../../db/records.js';
import { digestOf } from '../../oracle/digest.js';
import { messageOf, UserError } from '../../oracle/errors.js';
import { kinds, signatureKey, type Signature } from '../../oracle/judge/divergence.js';
import { groupBy, keysOf } from '../../oracle/lists.js';
import { stages } from '../../oracle/swiftc/emit/program.js';
import { caseSchema } from '../../oracle/syntax/case-json.js';
import { parseWith } from '../../oracle/errors.js';
import { readText } from '../../oracle/syntax/text-file.js';
import { rowSchema } from '../known/rows.js';

/** The package's own folder, which has the catalogue and the docs. */
export const packageFolder = dirname(createRequire(import.meta.url).resolve('#package'));
export const builtInFolder = join(packageFolder, 'catalogue');

export const upstreamStates = ['unreported', 'reported', 'fixed', 'by-design'] as const;

export const versionForm = /^\d+\.\d/;

const verdictSchema = z.enum(['accept', 'reject', 'unspecified']);

const spellingSchema = z.strictObject({
  /** That of its finding, in every store. */
  id: z.string(),
  kind: z.enum(kinds),
  verdict: verdictSchema,
  message: z.string(),
  stage: z.enum(stages),
  /** Both are null for a finding that is a file, which is known by its id alone. */
  case: caseSchema.nullable(),
  shape: z.object({ needs: z.array(z.string()), excludes: z.array(z.string()) }).nullable(),
  seen: z.record(z.string(), z.enum(['shows', 'fine', 'other'])),
  isFlaky: z.boolean().optional(),
});

const behaviourSchema = z.strictObject({
  end: z.enum(['success', 'error', 'crash', 'trap', 'limit']),
  text: z.string(),
});

const entrySchema = z.strictObject({
  title: z.string(),
  kind: z.enum(kinds),
  verdict: verdictSchema,
  note: z.string().optional(),
  upstream: z.enum(upstreamStates).default('unreported'),
  link: z.string().optional(),
  /** The first version that has upstream's fix. */
  fixedIn: z.string().regex(versionForm, 'expected a version, such as 6.4').optional(),
  command: z.array(z.string()).min(1),
  should: z.enum(['compile', 'be rejected', 'not crash', 'run']),
  prints: z.string().optional(),
  seen: z.record(z.string(), z.union([behaviourSchema, z.enum(['fine', 'other'])])),
  needsAssertions: z.boolean().optional(),
  isFlaky: z.boolean().optional(),
  spellings: z.array(spellingSchema).default([]),
  /** How releases without the catalogue knew it. These apply only to the findings that those stored. */
  formerRows: z.array(rowSchema).optional(),
});

/** The fields of an entry's JSON, in their order there. */
export const entryFields = keysOf(entrySchema.shape);

/** One minimal case of an entry's bug, by which a run knows it. */
export type Spelling = z.infer<typeof spellingSchema>;

export interface Entry extends KnownFailure, z.infer<typeof entrySchema> {
  name: string;
  /** The path of its Swift. */
  file: string;
  source: string;
}

/** A spelling, and the entry that has it. */
export interface Spelled {
  entry: Entry;
  spelling: Spelling;
}

/** The entries in a folder, by name. A bad one is an error that names its file. */
export function readEntries(folder: string): Entry[] {
  const files = readdirSync(folder).filter((name) => name.endsWith('.json'));
  const stems = files.sort().map((name) => join(folder, basename(name, '.json')));
  // Another JSON file may lie there, but an entry that has lost its Swift must not go unnoticed.
  const isEntry = (stem: string): boolean =>
    existsSync(`${stem}.swift`) || readText(`${stem}.json`).includes('"should"');
  return stems.filter(isEntry).map(readEntry);
}

/** The first of some entries that has a name. Throws if there is none. */
export function entryNamed(entries: Entry[], name: string): Entry {
  const entry = entries.find((one) => one.name === name);
  if (entry) return entry;
  const start = name.slice(0, Math.max(4, name.length / 2));
  const near = entries.map((one) => one.name).filter((other) => other.startsWith(start));
  const hint =
    near.length > 0
      ? `Did you mean ${near.slice(0, 3).join(', or ')}?`
      : "'patfuzz catalogue --no-swiftc' lists them, and those of --known.";
  throw new UserError(`There is no entry '${name}'. ${hint}`);
}

/** The id of the finding that is an entry's own file. */
export function fileIdOf({ name }: Entry): string {
  return digestOf(['entry', name]);
}

/** The name that a store keeps an entry's trials under. It changes when the entry is edited. */
export function programOf({ source, command, should, prints, seen }: Entry): string {
  return digestOf([source, command, should, prints, seen]);
}

const indexes = new WeakMap<Entry[], Map<string, Spelled[]>>();

/** The spellings that have a signature, those that need most first. */
export function spellingsOf(entries: Entry[], signature: Signature): Spelled[] {
  const index = indexes.get(entries) ?? indexOf(entries);
  indexes.set(entries, index);
  return index.get(signatureKey(signature)) ?? [];
}

function indexOf(entries: Entry[]): Map<string, Spelled[]> {
  const all = entries.flatMap((entry) => entry.spellings.map((spelling) => ({ entry, spelling })));
  const needsOf = ({ spelling }: Spelled): number => spelling.shape?.needs.length ?? 0;
  const narrowestFirst = all.sort((one, other) => needsOf(other) - needsOf(one));
  return groupBy(narrowestFirst, ({ spelling }) => signatureKey(spelling));
}

function readEntry(stem: string): Entry {
  const [text, source] = [readText(`${stem}.json`), readText(`${stem}.swift`)];
  try {
    return { ...parseWith(entrySchema, JSON.parse(text)), name: basename(stem), file: `${stem}.swift`, source };
  } catch (error) {
    throw new UserError(`${stem}.json is no entry of a catalogue: ${messageOf(error)}`);
  }
}
