import { countBy } from 'es-toolkit';
import type { Entry } from '../../fuzz/catalogue/entry.js';
import { versionsOf } from '../../fuzz/catalogue/recognise.js';
import { outcomeFor, type Surveyed } from '../../fuzz/catalogue/survey.js';
import { actualInWords, expectedInWords } from '../../fuzz/catalogue/words.js';
import type { Attempt } from '../../fuzz/findings/known-failure.js';
import { at } from '../../oracle/lists.js';
import { oneLine, paint } from '../style.js';
import { highlightSwift } from '../text/highlight.js';
import { count, number, shellCommand, upstreamInWords } from '../../fuzz/wording/words.js';

/** What each result is called in a heading, in the order in which they are listed. */
const headings = {
  'still there': 'Still there',
  absent: 'Absent, as only newer versions have them',
  unknown: 'Unknown, as they take a compiler with assertions',
  fixed: 'Fixed',
  changed: 'Changed, and now wrong in another way',
  reopened: 'Reopened, in a version that should have the fix',
};

/** An entry as `catalogue --json` prints it, and as a finding's JSON has it without the attempts. */
export function entryJson(entry: Entry, attempts?: Attempt[]): object {
  const { name, title, file, upstream, link = null, fixedIn = null, note = null } = entry;
  const about = { name, title, file, upstream, link, fixedIn, note, seenOn: versionsOf(entry) };
  if (!attempts) return about;
  return {
    ...about,
    kind: entry.kind,
    source: entry.source,
    flags: entry.command,
    expected: expectedInWords(entry),
    spellings: entry.spellings.map(({ id }) => id),
    compilers: attempts.map((one) => ({
      version: one.compiler,
      result: outcomeFor(entry, one),
      actual: actualInWords(entry, one.behaviour),
    })),
  };
}

/** All that the catalogue says of an entry, with its Swift. */
export function entryLines(entry: Entry): string[] {
  const { link, note, file, command, source, seen } = entry;
  const failures = Object.entries(seen).flatMap(([version, one]) =>
    typeof one === 'string' ? [] : `On ${version}: ${actualInWords(entry, one)}`,
  );
  const about = [
    link,
    note,
    shellCommand('swiftc', ...command, file),
    `Expected: ${expectedInWords(entry)}`,
    ...failures,
  ];
  return [entryLine(entry), ...about.flatMap((line) => (line ? `  ${oneLine(line)}` : [])), '', highlightSwift(source)];
}

/** What each compiler did with some entries. The counts come last, where a terminal leaves them in sight. */
export function surveyLines(surveyed: Surveyed[], versions: string[], listsAll: boolean): string[] {
  const columns = versions.map((version, index) => ({
    version: oneLine(version),
    rows: surveyed.map(({ entry, attempts }) => {
      const attempt = at(attempts, index);
      return { entry, attempt, result: outcomeFor(entry, attempt) };
    }),
  }));
  const sections = columns.flatMap(({ version, rows }) =>
    Object.entries(headings).flatMap(([result, heading]) => {
      const own = rows.filter((row) => row.result === result);
      if (own.length === 0 || (!listsAll && ['still there', 'absent', 'unknown'].includes(result))) return [];
      const lines = own.flatMap(({ entry, attempt }) => [
        `  ${entryLine(entry)}`,
        ...(result === 'changed' ? [`    ${oneLine(actualInWords(entry, attempt.behaviour))}`] : []),
      ]);
      return [paint.bold(`${heading}, on ${version}:`), ...lines, ''];
    }),
  );
  const totals = columns.map(({ version, rows }) => {
    const counts = countBy(rows, ({ result }) => result as string);
    const shown = Object.keys(headings).filter(
      (result) => counts[result] || ['still there', 'fixed', 'changed'].includes(result),
    );
    const parts = shown.map((result) => `${number(counts[result] ?? 0)} ${result}`);
    return `On ${version}, of ${count(rows.length, 'known bug')}: ${parts.join(', ')}.`;
  });
  return [...sections, ...totals, ...(listsAll ? [] : ['--all also lists the entries that have not changed.'])];
}

/** An entry's name, title and state upstream. */
export function entryLine(entry: Entry): string {
  return `${oneLine(`${entry.name}: ${entry.title}`)} ${paint.dim(oneLine(`(${upstreamInWords(entry)})`))}`;
}
