// All that a command goes by to call a finding known: the catalogue, and what the user gives with `--known`.

import { statSync } from 'node:fs';
import { once } from 'es-toolkit';
import { getEvidence } from '../../db/findings.js';
import type { Brief } from '../../db/records.js';
import type { Store } from '../../db/store.js';
import { findingsBeforeCatalogue, trialsIn } from '../../db/trials.js';
import { messageOf, UserError } from '../../oracle/errors.js';
import { caseFromJson } from '../../oracle/syntax/case-json.js';
import { builtInFolder, readEntries, type Entry } from '../catalogue/entry.js';
import { recognise } from '../catalogue/recognise.js';
import { factsOf } from '../shapes/facts.js';
import { readCrashers } from './crashers.js';
import { readRows, rowFor, type Row } from './rows.js';

export interface KnownBugs {
  /** The user's own first. */
  entries: Entry[];
  /** The user's rows, and Swift's crasher tests. */
  rows: Row[];
  /** The rows that earlier releases had built in, each with its entry. */
  formerRows: (Row & { entry: Entry })[];
  /** What looks wrong in the user's files. */
  warnings: string[];
}

/** What is known of a finding. One whose entry's bug is back has that entry, and is not known. */
export interface Knowledge {
  isKnown: boolean;
  link?: string;
  entry?: Entry;
}

export const noKnownBugs: KnownBugs = { entries: [], rows: [], formerRows: [], warnings: [] };

const ruleSets = ['released', 'promotion'] as const;
const builtIn = once(() => readEntries(builtInFolder));

/** Reads the user's files of rows and folders, and the catalogue that comes with patfuzz unless that is not wanted. */
export function loadKnownBugs(paths: string[] = [], withCatalogue = true): KnownBugs {
  const parts = paths.map(readKnown);
  return {
    entries: [...parts.flatMap(({ entries = [] }) => entries), ...(withCatalogue ? builtIn() : [])],
    rows: parts.flatMap(({ rows = [] }) => rows),
    formerRows: builtIn().flatMap((entry) => (entry.formerRows ?? []).map((row) => ({ ...row, entry }))),
    warnings: parts.flatMap(({ warnings = [] }) => warnings),
  };
}

/** Gives the known bugs as they are now, and reads them again only when one of the paths has changed. */
export function watchKnownBugs(paths: string[], withCatalogue: boolean): () => KnownBugs {
  let last: { stamp: string; bugs: KnownBugs } | undefined;
  return () => {
    const stamp = paths.map((path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs).join();
    if (last?.stamp !== stamp) last = { stamp, bugs: loadKnownBugs(paths, withCatalogue) };
    return last.bugs;
  };
}

/** Tells what is known of each of a store's findings. */
export function knowledgeIn(store: Store, { entries, rows, formerRows }: KnownBugs): (finding: Brief) => Knowledge {
  const trials = trialsIn(store);
  const older = findingsBeforeCatalogue(store);
  const dumpOf = ({ id }: Brief): string => getEvidence(store, id).reproducer.output;
  return (finding) => {
    const former = older.has(finding.id) ? rowFor(finding, formerRows, dumpOf) : undefined;
    const recognised = recognise(finding, entries, trials);
    const entry = former?.entry ?? recognised?.entry;
    const row = rowFor(finding, rows, dumpOf) ?? former;
    const isKnown = row !== undefined || recognised?.isBack === false;
    return { isKnown, entry, link: isKnown ? (row?.link ?? entry?.link) : undefined };
  };
}

function readKnown(path: string): Partial<KnownBugs> {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return readRows(path);
  const entries = readEntries(path);
  if (entries.length === 0) return { rows: readCrashers(path) };
  entries.forEach(checkCases);
  return { entries };
}

// A case that cannot be read would otherwise end a night, when it is first met.
function checkCases({ file, spellings }: Entry): void {
  for (const { id, case: json, shape } of spellings) {
    try {
      const facts = json && ruleSets.flatMap((rules) => [...factsOf(caseFromJson(json), rules)]);
      const stranger = facts && shape?.needs.find((fact) => !facts.includes(fact));
      if (stranger) throw new UserError(`its shape needs '${stranger}', which is not true of it`);
    } catch (error) {
      throw new UserError(`The entry of ${file} has a bad case, ${id}: ${messageOf(error)}`);
    }
  }
}
