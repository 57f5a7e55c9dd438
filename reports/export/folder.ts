import type { Finding, List, Summary } from '../../fuzz/list/list.js';
import { UserError } from '../../oracle/errors.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import { at } from '../../oracle/lists.js';
import { count, kindInWords, upstreamInWords } from '../../fuzz/wording/words.js';
import { bugReportExport } from './bug-report.js';
import { asFiled, compileCommand, unreducedWarning } from './filed.js';
import { litTestExport } from './lit-test.js';
import { code, plain, prose } from './markdown.js';
import { eachReadyToFile } from './ready.js';
import { swiftExport } from './swift.js';
import { ExportFolder } from './written.js';

/** One finding's folder. */
export interface Exported {
  finding: Finding;
  folder: string;
  /** The report, the reproducer, and the test if it has one. */
  files: string[];
  /** Why it lacks something. */
  problems: string[];
}

/** Writes a folder for each of some findings, and an index of them. `tell` hears of each as it is done. */
export async function exportFolders(
  read: () => List,
  rows: Summary[],
  path: string,
  oracle: Oracle,
  tell: (exported: Exported) => void,
): Promise<Exported[]> {
  const root = new ExportFolder(path);
  async function exportOne(finding: Finding, problems: string[]): Promise<Exported> {
    const { id, kind } = finding;
    const test = await litTestExport(finding, oracle).catch((error) => {
      if (!(error instanceof UserError)) throw error;
      problems.push(error.message);
    });
    const folder = `${kind}-${id}`.replace(/[^\w-]/g, '_');
    const swift = root.write(folder, 'repro.swift', (name) => swiftExport(finding, name));
    const report = root.write(folder, 'report.md', () => bugReportExport(finding, swift));
    const files = [report, swift, ...(test ? [root.write(folder, 'test.swift', () => test)] : [])];
    const exported = { finding, folder, files, problems };
    tell(exported);
    return exported;
  }
  const all = await eachReadyToFile(read, rows, oracle, exportOne);
  root.write(
    '',
    indexName,
    () => indexOf(all),
    (text) => text.startsWith(indexHead),
  );
  return all;
}

const indexName = 'index.md';
const indexHead = '<!-- patfuzz writes this index again at each export. Take this line out to keep yours. -->\n';

function indexOf(all: Exported[]): string {
  const rows = all.map(({ finding, folder, files, problems }) => {
    const { title, source } = asFiled(finding);
    const first = all.find((other) => asFiled(other.finding).source === source)?.finding;
    const remarks = [
      unreducedWarning(finding) && '**not reduced**',
      first && first !== finding && `the same Swift as ${code(first.id)}`,
      finding.isLikelyRepeat && `likely repeats ${code(finding.resembles ?? '')}`,
      finding.entry && `${code(finding.entry.name)}, ${plain(upstreamInWords(finding.entry, finding.link))}`,
      finding.isRegression && 'regression',
      ...problems.map(plain),
    ];
    const cells = [
      `[${prose(title).replaceAll(/(?<!\\)\|/g, '\\|')}](${folder}/${files[0]})`,
      kindInWords(finding),
      finding.status,
      code(compileCommand(finding, at(files, 1))).replaceAll('|', '\\|'),
      remarks.filter(Boolean).join('; '),
    ];
    return `| ${cells.join(' | ')} |\n`;
  });
  const head = `| Report | Kind | Status | Command | Remarks |\n|${' --- |'.repeat(5)}\n`;
  return `${indexHead}\n# ${count(all.length, 'finding')}, worthiest first\n\n${head}${rows.join('')}`;
}
