import { getEvidence } from '../../db/findings.js';
import type { Store } from '../../db/store.js';
import { addWriteUp, lacksWriteUp } from '../../fuzz/findings/stored-write-up.js';
import type { Finding } from '../../fuzz/list/list.js';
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

/** A finding with its write-up, which is made now if it has none. `warn` is told if it has to go without. */
export async function writtenUp(
  finding: Finding,
  store: Store,
  withOracle: WithOracle,
  warn: (message: string) => void,
): Promise<Finding> {
  if (!lacksWriteUp(finding.reproducer)) return finding;
  const { id } = finding;
  const problem = await withOracle((oracle) => addWriteUp(oracle, store, id)).catch((error) => {
    if (error instanceof UserError) return error.message;
    throw error;
  });
  if (problem) warn(`${id} is as it was found, and not cut down for a report: ${problem}`);
  const { reproducer } = getEvidence(store, id);
  return { ...finding, reproducer, title: reproducer.writeUp?.title ?? finding.title };
}

/** The name of the file that the dashboard exports a finding to. */
export function defaultFileName({ kind, id }: Finding, format: FormatName): string {
  return `${kind}-${id}`.replace(/[^\w-]/g, '_') + formats[format].suffix;
}
