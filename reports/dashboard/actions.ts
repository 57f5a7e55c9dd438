import { markFinding, undoMark } from '../../db/decisions.js';
import type { Mark } from '../../db/records.js';
import { saveFile } from '../../fuzz/findings/from-file.js';
import { recheck } from '../../fuzz/findings/recheck.js';
import { UserError } from '../../oracle/errors.js';
import { judgeFile } from '../../oracle/judge/file.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import { answerCase } from '../../oracle/reference/answer.js';
import { stages } from '../../oracle/swiftc/emit/program.js';
import { copyToClipboard } from '../export/clipboard.js';
import { defaultFileName, formats, type FormatName } from '../export/formats.js';
import { summaryMarkdown } from '../export/summary.js';
import { swiftExport } from '../export/swift.js';
import { writeNewFile } from '../export/write.js';
import { oneLine, paint } from '../style.js';
import { recheckLine, statusLine } from '../text/finding.js';
import { fileLines, judgementLines } from '../text/judgement.js';
import type { Controller } from './controller.js';

/** Records a decision on a finding, by default the selected one, and says so in the bottom line. */
export function mark(dashboard: Controller, decision: Mark, id = dashboard.selected().id): void {
  markFinding(dashboard.services.store, id, decision);
  dashboard.update({ message: `${statusLine(dashboard.refresh().get(id), decision)}. u undoes it.` });
}

/** Asks for one line, then marks the finding that was selected when asking. */
export function askAndMark(
  dashboard: Controller,
  label: string,
  text: string,
  decisionFor: (answer: string) => Mark,
): void {
  const { id } = dashboard.selected();
  dashboard.update({ prompt: { label, text, submit: (answer) => mark(dashboard, decisionFor(answer.trim()), id) } });
}

/** Makes the selected duplicate a finding of its own, for good. */
export function split(dashboard: Controller): void {
  if (dashboard.selected().status !== 'duplicate')
    throw new UserError('Only a duplicate can be split off. o shows them.');
  mark(dashboard, { status: 'new' });
}

/** Takes back the last decision, and selects its finding. */
export function undo(dashboard: Controller): void {
  const id = undoMark(dashboard.services.store);
  const finding = dashboard.refresh().get(id);
  dashboard.update({ selectedId: finding.id, message: `Undone: ${statusLine(finding)}.` });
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
  const finding = dashboard.selected();
  const submit = (key: string): Promise<void> =>
    dashboard.busy('Exporting…', async () => {
      const format = formatKeys[key] ?? 'swift';
      await deliver(dashboard, to, defaultFileName(finding, format), (name) =>
        formats[format].write(finding, name, dashboard.services.withOracle),
      );
    });
  const label = `${to === 'file' ? 'Export' : 'Copy'} as: [s]wift reproducer, [m]arkdown report, lit [t]est`;
  dashboard.update({ prompt: { label, text: '', choices: Object.keys(formatKeys).join(''), submit } });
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
  const file = await judgeFile(oracle, source, () => ({ stagesOf: () => stages }));
  const ids = await saveFile(oracle, dashboard.services.store, file);
  const saved = ids.map(dashboard.refresh().get);
  return [
    ...file.judged.flatMap(({ judgement }) =>
      judgementLines(judgement, answerCase(judgement.testCase, targets.at(-1)?.rules ?? 'released'), targets),
    ),
    ...fileLines('repro.swift', file, targets),
    '',
    ...saved.map(({ id, title }) => oneLine(`Shrinks to ${id}: ${title}`)),
    ...(saved.length > 0 ? [] : [targets.length > 0 ? 'Nothing is wrong with it.' : 'No compiler was found.']),
  ];
}
