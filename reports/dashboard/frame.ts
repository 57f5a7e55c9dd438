import { stripVTControlCharacters } from 'node:util';
import { isNewIn } from '../../db/runs.js';
import { times } from '../../oracle/lists.js';
import type { Filter } from '../filter.js';
import { fit, oneLine, paint, widthOf, wrap } from '../style.js';
import { findingLines } from '../text/finding.js';
import { emptyStoreLines } from '../text/run.js';
import { tableHeader, tableRows, wideTable } from '../text/table.js';
import { count, number } from '../words.js';
import type { Controller } from './controller.js';
import { overviewLines, stateBadge } from './overview.js';
import type { Screen } from './state.js';

/** From this height on, the list shares the screen with the selected finding. */
const tallScreen = 40;

const hints: Record<Screen, string> = {
  overview: 'Tab findings  x export summary  ? help  q quit',
  list: 'Enter open  c confirm  w known  i ignore  x export  / search  ? help  q quit',
  detail: 'Esc back  ] [ next, previous  c confirm  w known  x export  e edit  ? help',
};

/** The whole screen, as lines that fit it exactly. */
export function frameLines(dashboard: Controller): string[] {
  const { columns } = dashboard.size;
  const { page, screen, scroll } = dashboard.state;
  const height = bodyHeight(dashboard);
  const scrolled = page || screen !== 'list' ? documentLines(dashboard) : null;
  const top = Math.min(scroll, Math.max(0, (scrolled?.length ?? 0) - height));
  const body = scrolled ? scrolled.slice(top, top + height) : listLines(dashboard, height);
  const more = (scrolled?.length ?? 0) - top - height;
  return [
    titleLine(dashboard),
    ...times(height, (row) => body[row] ?? ''),
    rule(more > 0 ? `↓ ${count(more, 'more line')}` : '', columns),
    bottomLine(dashboard),
  ];
}

export function scrollLimit(dashboard: Controller): number {
  return Math.max(0, documentLines(dashboard).length - bodyHeight(dashboard));
}

// The last row stays free for the cursor, where Ink may erase.
function bodyHeight({ size }: Controller): number {
  return Math.max(1, size.rows - 4);
}

function documentLines(dashboard: Controller): string[] {
  const { state, snapshot, size } = dashboard;
  if (state.page) return state.page.flatMap((line) => wrap(line, size.columns));
  if (state.screen === 'overview') return overviewLines(snapshot, size.columns);
  return dashboard.visible().length > 0
    ? findingLines(dashboard.selected(), size.columns)
    : ['No finding is left here. Esc goes back.'];
}

function listLines(dashboard: Controller, room: number): string[] {
  const { snapshot, size } = dashboard;
  const visible = dashboard.visible();
  if (snapshot.findings.length === 0) {
    return [
      '',
      ...(snapshot.run?.state === 'running'
        ? ['A run is under way. Findings appear here as they come.']
        : emptyStoreLines(snapshot.path)),
    ];
  }
  if (visible.length === 0) return ['', 'No finding matches. Esc clears the filter.'];

  const linesEach = size.columns >= wideTable ? 1 : 2;
  const hasPreview = size.rows >= tallScreen;
  const perPage = Math.max(
    1,
    Math.floor(((hasPreview ? room * 0.4 : room) - tableHeader(size.columns).length) / linesEach),
  );
  const selection = dashboard.selection();
  const first = Math.max(0, Math.min(selection - Math.floor(perPage / 2), visible.length - perPage));
  const rows = visible.slice(first, first + perPage).flatMap((finding, offset) => {
    const isSelected = first + offset === selection;
    const lines = tableRows(finding, size.columns, isNewIn(snapshot.run, finding), isSelected ? '>' : ' ');
    return isSelected ? lines.map((line) => paint.inverse(fit(stripVTControlCharacters(line), size.columns))) : lines;
  });
  const preview = hasPreview ? [rule('', size.columns), ...previewLines(dashboard)] : [];
  return [...tableHeader(size.columns), ...rows, ...preview];
}

// A dump would not fit, and is slow to lay out.
function previewLines(dashboard: Controller): string[] {
  const finding = dashboard.selected();
  return findingLines(
    { ...finding, examples: [], reproducer: { ...finding.reproducer, output: '' } },
    dashboard.size.columns,
  );
}

function titleLine(dashboard: Controller): string {
  const { state, snapshot, size } = dashboard;
  const total = dashboard.visible().length;
  const tab = (name: string, isActive: boolean): string => (isActive ? paint.bold(`[${name}]`) : ` ${name} `);
  const place = total > 0 ? ` ${number(dashboard.selection() + 1)}/${number(total)}` : '';
  const left = `${paint.bold('patfuzz')} ${tab('Overview', state.screen === 'overview')}${tab(`Findings${place}`, state.screen !== 'overview')} ${describeFilter(state.filter)}`;
  const fresh = snapshot.findings.filter((finding) => isNewIn(snapshot.run, finding)).length;
  const right = snapshot.run
    ? ` ${fresh > 0 ? `${paint.green.bold('*')}${number(fresh)} new · ` : ''}run ${stateBadge(snapshot.run)}`
    : '';
  return fit(left, size.columns - widthOf(right)) + right;
}

function describeFilter({ kind, status, new: onlyNew, search }: Filter): string {
  const parts = [onlyNew && 'from the last run', status && `status ${status}`, kind, search && `"${oneLine(search)}"`];
  return paint.cyan(parts.filter(Boolean).join(', '));
}

function bottomLine({ state: { prompt, message, page, screen }, size }: Controller): string {
  if (!prompt) return message || paint.dim(page ? 'j k scroll  any other key closes' : hints[screen]);
  if (prompt.choices) return paint.bold(prompt.label);
  const room = Math.max(1, size.columns - prompt.label.length - 4);
  return `${paint.bold(`${prompt.label}:`)} ${[...oneLine(prompt.text)].slice(-room).join('')}█`;
}

function rule(text: string, width: number): string {
  return paint.dim((text ? ` ${text} ──` : '').padStart(width, '─'));
}
