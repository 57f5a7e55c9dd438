import type { Finding } from '../../fuzz/list/list.js';
import { findingJson } from '../json.js';
import { bugReportExport } from './bug-report.js';
import { litTestExport } from './lit-test.js';
import type { WithOracle } from './ready.js';
import { swiftExport } from './swift.js';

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

/** The name of the file that the dashboard exports a finding to. */
export function defaultFileName({ kind, id }: Finding, format: FormatName): string {
  return `${kind}-${id}`.replace(/[^\w-]/g, '_') + formats[format].suffix;
}
