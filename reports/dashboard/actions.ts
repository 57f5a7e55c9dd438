import { markFindings, undoMark } from '../../db/decisions.js';
import type { Mark } from '../../db/records.js';
import { saveFile } from '../../fuzz/findings/from-file.js';
import { recheck } from '../../fuzz/findings/recheck.js';
import { shrinkNow } from '../../fuzz/findings/shrink-now.js';
import type { Finding, List, Summary } from '../../fuzz/list/list.js';
import { UserError } from '../../oracle/errors.js';
import { judgeFile } from '../../oracle/judge/file.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import { at } from '../../oracle/lists.js';
import { answerCase } from '../../oracle/reference/answer.js';
import { swiftTextOf } from '../../oracle/swiftc/batch/compile-text.js';
import { stages } from '../../oracle/swiftc/emit/program.js';
import { copyToClipboard } from '../export/clipboard.js';
import { explorerLink } from '../export/explorer.js';
import { exportFolders } from '../export/folder.js';
import { defaultFileName, formats, type FormatName } from '../export/formats.js';
import { readyToFile } from '../export/ready.js';
import { summaryMarkdown } from '../export/summary.js';
import { swiftExport } from '../export/swift.js';
import { writeNewFile } from '../export/write.js';
import { oneLine, paint } from '../style.js';
import { tallyOf } from '../tally.js';
import { recheckLine, shrunkLine, statusLine } from '../text/finding.js';
import { answerForFile, fileLines, matchLines } from '../text/file.js';
import { count } from '../../fuzz/wording/words.js';
import { comparisonLines, likelyOriginal } from './comparison.js';
import type { Controller } from './controller.js';
import type { Prompt } from './state.js';

/**
 * Records a decision on some findings, by default the picked or the selected, and says so in the bottom line. After a status, the
 * selection moves on to the next row that was not marked, so that each key of a steady rhythm is for the next finding.
 */
export function mark(dashboard: Controller, markFor: (row: Summary) => Mark, rows = dashboard.targets()): void {
  const { store } = dashboard.services;
  const first = at(rows, 0);
  const { status } = markFor(first);
  const marked = new Set(rows.map(({ id }) => id));
  const following = dashboard.visible().slice(dashboard.selection());
  markFindings(
    store,
    rows.map((row) => [row.id, markFor(row)]),
  );
  const { get, rows: all } = dashboard.refresh();
  const next = following.find(({ id }) => !marked.has(id));
  // A note leaves the finding to be decided, and so does a split.
  if (next && status && status !== 'new') dashboard.update({ selectedId: next.id, scroll: 0 });
  dashboard.update({ selectedIndex: dashboard.selection() });
  const done =
    rows.length > 1
      ? `${rows.length} findings are marked ${status ?? 'with the note'}`
      : statusLine(get(first.id), markFor(first));
  const end = tallyOf(all).toTriage === 0 ? paint.green(' Nothing is left to triage.') : '';
  dashboard.update({ picked: new Set(), message: `${done}. u undoes it.${end}` });
}

/** Asks for one line, then marks the findings that were picked or selected when asking. */
export function askAndMark(
  dashboard: Controller,
  question: Pick<Prompt, 'label' | 'text'>,
  markFor: (answer: string) => Mark,
): void {
  const rows = dashboard.targets();
  const submit = (answer: string): void => mark(dashboard, () => markFor(answer.trim()), rows);
  dashboard.update({ prompt: { ...question, submit } });
}

/** Shows a finding beside its original, and asks which that is. With no answer, those that have a likely original go under it. */
export function markDuplicate(dashboard: Controller): void {
  const { snapshot } = dashboard;
  const rows = dashboard.targets();
  const guessed = rows.filter((row) => likelyOriginal(snapshot, row));
  const guess =
    rows.length > 1 ? `${guessed.length} of ${rows.length} go under their likely originals` : 'the one shown';
  const label = `Duplicate of id (${guessed.length > 0 ? `Enter: ${guess}; ` : ''}Esc: no)`;
  const body = (text: string, width: number): string[] => {
    const id = text.trim();
    return comparisonLines(dashboard.snapshot, id || guessed.length === 0 ? rows : guessed, id, width);
  };
  const submit = (text: string): void => {
    const id = text.trim();
    if (!id && guessed.length === 0) throw new UserError('Nothing is marked: that takes the id of the original.');
    const markFor = (row: Summary): Mark => ({ status: 'duplicate', duplicateOf: id || likelyOriginal(snapshot, row) });
    mark(dashboard, markFor, id ? rows : guessed);
  };
  dashboard.update({ prompt: { label, text: '', body, submit }, scroll: 0 });
}

/** Makes the selected duplicate a finding of its own, for good. */
export function split(dashboard: Controller): void {
  if (!dashboard.selected().duplicateOf)
    throw new UserError('Only a duplicate can be split off. o shows those of a row.');
  mark(dashboard, () => ({ status: 'new' }), [dashboard.selected()]);
}

/** Takes back the last decision, on as many findings as it was for, and selects the first. */
export function undo(dashboard: Controller): void {
  const { store } = dashboard.services;
  const ids = undoMark(store);
  const { get, rows } = dashboard.refresh();
  const finding = get(rows.find(({ id }) => ids.includes(id))?.id ?? at(ids, 0));
  const done = ids.length > 1 ? `the mark on ${ids.length} findings` : statusLine(finding);
  dashboard.update({ selectedId: finding.id, message: `Undone: ${done}.` });
}

/** Shrinks the selected finding if it is not yet minimal, and cuts its reproducer down to what a report would have. */
export function shrinkSelected(dashboard: Controller): Promise<void> {
  const before = dashboard.selected();
  const { store, withOracle } = dashboard.services;
  const { entries } = dashboard.snapshot.knownBugs;
  const show = (steps: number): void =>
    dashboard.update({ message: `Shrinking ${before.id}: ${count(steps, 'step')}…` });
  return dashboard.busy(`Shrinking ${before.id}…`, async () => {
    const id = before.isMinimal
      ? before.id
      : await withOracle((oracle) => shrinkNow(oracle, store, entries, before.id, show));
    const { finding, problem } = await filedNow(dashboard, id);
    // The person may have moved on meanwhile.
    if (dashboard.state.selectedId === before.id) dashboard.update({ selectedId: id });
    dashboard.update({ message: [shrunkLine(before, finding), problem].filter(Boolean).join('\n') });
  });
}

async function filedNow(dashboard: Controller, id: string): Promise<{ finding: Finding; problem: string }> {
  const read = (): List => dashboard.refresh();
  let problem = '';
  const finding = await readyToFile(
    read(),
    read,
    id,
    dashboard.services.withOracle,
    (text) => (problem = oneLine(text)),
  );
  dashboard.refresh();
  return { finding, problem };
}

/** Judges the selected finding again, and shows the result in the bottom line. */
export function recheckSelected(dashboard: Controller): Promise<void> {
  const { id } = dashboard.selected();
  const { withOracle } = dashboard.services;
  return dashboard.busy(`Rechecking ${id}…`, async () => {
    const rechecked = await withOracle((oracle) => recheck(oracle, dashboard.snapshot, () => dashboard.refresh(), id));
    dashboard.update({ message: recheckLine(rechecked) });
  });
}

const formatKeys: Record<string, FormatName> = { s: 'swift', m: 'markdown', t: 'lit' };

/** Asks for a format, then writes a file in the current folder or copies the text. */
export function exportSelected(dashboard: Controller, to: 'file' | 'clipboard'): void {
  const stored = dashboard.selected();
  const submit = (key: string): Promise<void> =>
    dashboard.busy(`Cutting down ${stored.id}…`, async () => {
      const format = formatKeys[key] ?? 'swift';
      const { finding, problem } = await filedNow(dashboard, stored.id);
      await deliver(dashboard, to, defaultFileName(finding, format), (name) =>
        formats[format].write(finding, format === 'swift' ? name : 'repro.swift', dashboard.services.withOracle),
      );
      if (problem) dashboard.update({ message: `${dashboard.state.message}. ${problem}` });
    });
  const label = `${to === 'file' ? 'Export' : 'Copy'} as: [s]wift reproducer, [m]arkdown report, lit [t]est`;
  dashboard.update({ prompt: { label, text: '', choices: Object.keys(formatKeys).join(''), submit } });
}

/** Copies the link that tries the selected finding on a nightly compiler. The screen can only show it broken over lines. */
export async function copyExplorerLink(dashboard: Controller): Promise<void> {
  const link = explorerLink(dashboard.selected());
  const message =
    'url' in link
      ? `The link to Compiler Explorer: ${await copyToClipboard(link.url)}`
      : `No link to Compiler Explorer: ${link.whyNot}`;
  dashboard.update({ message });
}

/** Asks for a folder, and writes one in it for each picked finding. */
export function exportPicked(dashboard: Controller): void {
  const rows = dashboard.targets();
  let done = 0;
  const tell = (): void => dashboard.update({ message: `Cutting down: ${++done} of ${rows.length} done…` });
  const submit = (path: string): Promise<void> =>
    dashboard.busy(`Cutting down ${count(rows.length, 'finding')}…`, async () => {
      await dashboard.services.withOracle((oracle) =>
        exportFolders(() => dashboard.refresh(), rows, path, oracle, tell),
      );
      dashboard.refresh();
      dashboard.update({ message: oneLine(`Wrote ${count(rows.length, 'folder')} and an index in ${path}`) });
    });
  dashboard.update({ prompt: { label: 'Export into the folder', text: 'reports', submit } });
}

/** Writes or copies the last run's summary, in Markdown. */
export function exportSummary(dashboard: Controller, to: 'file' | 'clipboard'): Promise<void> {
  const { run } = dashboard.snapshot;
  if (!run) throw new UserError('There is no run to summarise.');
  return deliver(dashboard, to, 'patfuzz-summary.md', () => summaryMarkdown(dashboard.snapshot, run));
}

// An earlier export may have been edited since, so it is never written over.
async function deliver(
  dashboard: Controller,
  to: 'file' | 'clipboard',
  fileName: string,
  textFor: (name: string) => string | Promise<string>,
): Promise<void> {
  const message =
    to === 'file'
      ? `Wrote ${await writeNewFile(fileName, textFor)}`
      : await copyToClipboard(await textFor('repro.swift'));
  dashboard.update({ message });
}

// An edit that could not be judged is not lost: the next edit of that finding starts from it.
const drafts = new Map<string, string>();

/** Opens the selected finding's reproducer in an editor, then judges, shrinks and stores the result. */
export function editSelected(dashboard: Controller): Promise<void> {
  const finding = dashboard.selected();
  const { edit, withOracle } = dashboard.services;
  return dashboard.busy('Judging the edited reproducer…', async () => {
    const source = await edit(drafts.get(finding.id) ?? swiftExport(finding, 'repro.swift'));
    drafts.set(finding.id, source);
    const lines = await withOracle((oracle) => judgeSource(dashboard, oracle, source));
    dashboard.update({ page: [paint.bold('The edited reproducer'), '', ...lines], scroll: 0, message: '' });
  });
}

async function judgeSource(dashboard: Controller, oracle: Oracle, source: string): Promise<string[]> {
  const { targets } = oracle;
  const judged = await judgeFile(oracle, swiftTextOf(source), { optionsFor: () => ({ stagesOf: () => stages }) });
  const file = { ...judged, name: 'repro.swift', placeOf: (line: number) => ({ file: 'repro.swift', line }) };
  const ids = await saveFile(oracle, dashboard.services.store, dashboard.snapshot.knownBugs.entries, file);
  const saved = ids.map(dashboard.refresh().get);
  return [
    ...file.judged.flatMap((match) => {
      const answer = answerCase(match.judgement.testCase, targets.at(-1)?.rules ?? 'released');
      return matchLines(file, match, answerForFile(answer, match), targets);
    }),
    ...fileLines(file, targets, true),
    '',
    ...saved.map(({ id, title }) => oneLine(`Shrinks to ${id}: ${title}`)),
    ...(saved.length > 0 ? [] : [targets.length > 0 ? 'Nothing is wrong with it.' : 'No compiler was found.']),
  ];
}
