import { getEvidence } from '../../db/findings.js';
import type { Store } from '../../db/store.js';
import { addWriteUp, lacksWriteUp, tryOnNewBuilds } from '../../fuzz/findings/stored-write-up.js';
import type { Finding, List } from '../../fuzz/list/list.js';
import { titleOf } from '../../fuzz/wording/title.js';
import { UserError } from '../../oracle/errors.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import { findingJson } from '../json.js';
import { bugReportExport } from './bug-report.js';
import { litTestExport } from './lit-test.js';
import { swiftExport } from './swift.js';

/** Lends compilers for as long as the work takes. */
export type WithOracle = <T>(work: (oracle: Oracle) => Promise<T>) => Promise<T>;

interface Format {
  suffix: string;
  write: (finding: Finding, fileName: string, withOracle: WithOracle) => string | Promise<string>;
}

export const formats = {
  swift: { suffix: '.swift', write: swiftExport },
  markdown: { suffix: '.md', write: (finding) => bugReportExport(finding) },
  lit: {
    suffix: '.test.swift',
    write: (finding, _, withOracle) => withOracle((oracle) => litTestExport(finding, oracle)),
  },
  json: { suffix: '.json', write: (finding) => `${JSON.stringify(findingJson(finding))}\n` },
} satisfies Record<string, Format>;

export type FormatName = keyof typeof formats;

/** A finding that has been tried on every compiler at hand, with its write-up. `warn` is told what it has to go without. */
export async function readyToFile(
  read: () => List,
  start: string,
  withOracle: WithOracle,
  warn: (message: string) => void,
): Promise<Finding> {
  const list = read();
  const { id } = list.get(start);
  const problem = await problemOf(withOracle((oracle) => tryOnNewBuilds(oracle, list, read, id)));
  if (problem) warn(`${id} was tried on no other compiler: ${problem}`);
  return writtenUp(read().get(id), list.store, withOracle, warn);
}

/** A finding with its write-up, which is made now if it has none. `warn` is told if it has to go without. */
export async function writtenUp(
  finding: Finding,
  store: Store,
  withOracle: WithOracle,
  warn: (message: string) => void,
): Promise<Finding> {
  if (!lacksWriteUp(finding.reproducer)) return finding;
  const { id } = finding;
  const problem = await problemOf(withOracle((oracle) => addWriteUp(oracle, store, id)));
  const { reproducer, shape } = getEvidence(store, id);
  const { writeUp } = reproducer;
  if (!writeUp) {
    if (problem) warn(`${id} is as it was found, and not cut down for a report: ${problem}`);
    return finding;
  }
  // An earlier release's write-up that cannot be made again can still have today's title.
  const title = problem && reproducer.case ? titleOf({ ...reproducer, needs: shape?.needs }) : writeUp.title;
  return { ...finding, title, reproducer: { ...reproducer, writeUp: { ...writeUp, title } } };
}

// A compiler that is missing or broken is no reason to go without the export.
async function problemOf(work: Promise<string | void>): Promise<string | void> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof UserError) return error.message;
    throw error;
  }
}

/** The name of the file that the dashboard exports a finding to. */
export function defaultFileName({ kind, id }: Finding, format: FormatName): string {
  return `${kind}-${id}`.replace(/[^\w-]/g, '_') + formats[format].suffix;
}
