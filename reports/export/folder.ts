import { join } from 'node:path';
import PQueue from 'p-queue';
import type { Finding, List, Summary } from '../../fuzz/list/list.js';
import { UserError } from '../../oracle/errors.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import { count, kindInWords } from '../words.js';
import { asFiled, compileCommand } from './filed.js';
import { formats, writtenUp, type FormatName, type WithOracle } from './formats.js';
import { code, plain } from './markdown.js';
import { writeIntoFolder } from './write.js';

const fileNames: [FormatName, string][] = [
  ['markdown', 'report.md'],
  ['swift', 'repro.swift'],
  ['lit', 'test.swift'],
];

/** One finding's folder. */
export interface Exported {
  finding: Finding;
  folder: string;
  files: string[];
  /** Why it lacks something. */
  problems: string[];
}

/** Writes a folder for each of some findings, and an index of them. `tell` hears of each as it is done. */
export async function exportFolders(
  { store, get }: List,
  rows: Summary[],
  path: string,
  oracle: Oracle,
  tell: (exported: Exported) => void,
): Promise<Exported[]> {
  const withOracle: WithOracle = (work) => work(oracle);
  writeIntoFolder(path, {});
  async function exportOne({ id, kind }: Summary): Promise<Exported> {
    const problems: string[] = [];
    const finding = await writtenUp(get(id), store, withOracle, (problem) => problems.push(problem));
    const texts: Record<string, string> = {};
    for (const [format, name] of fileNames) {
      try {
        texts[name] = await formats[format].write(finding, 'repro.swift', withOracle);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        problems.push(error.message);
      }
    }
    const folder = `${kind}-${id}`.replace(/[^\w-]/g, '_');
    const exported = { finding, folder, files: writeIntoFolder(join(path, folder), texts), problems };
    tell(exported);
    return exported;
  }
  const queue = new PQueue({ concurrency: oracle.runner.limits.jobs, throwOnTimeout: true });
  const all = await queue.addAll(
    rows.map((row) => () => exportOne(row)),
    { throwOnTimeout: true },
  );
  writeIntoFolder(path, { [indexName]: indexOf(all) }, (text) => text.startsWith(indexHead));
  return all;
}

const indexName = 'index.md';
const indexHead = '<!-- patfuzz writes this index again at each export. Take this line out to keep yours. -->\n';

function indexOf(all: Exported[]): string {
  const rows = all.map(({ finding, folder, files, problems }) => {
    const { title, source } = asFiled(finding);
    const first = all.find((other) => asFiled(other.finding).source === source)?.finding;
    const remarks = [
      first && first !== finding && `the same Swift as ${code(first.id)}`,
      finding.isLikelyRepeat && `likely repeats ${code(finding.resembles ?? '')}`,
      finding.isRegression && 'regression',
      ...problems.map(plain),
    ];
    const cells = [
      `[${plain(title)}](${folder}/${files[0]})`,
      kindInWords(finding),
      finding.status,
      code(compileCommand(finding, 'repro.swift')).replaceAll('|', '\\|'),
      remarks.filter(Boolean).join('; '),
    ];
    return `| ${cells.join(' | ')} |\n`;
  });
  const head = `| Report | Kind | Status | Command | Remarks |\n|${' --- |'.repeat(5)}\n`;
  return `${indexHead}\n# ${count(all.length, 'finding')}, worthiest first\n\n${head}${rows.join('')}`;
}
