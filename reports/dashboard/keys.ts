import { kinds } from '../../oracle/judge/divergence.js';
import type { Filter } from '../filter.js';
import {
  askAndMark,
  editSelected,
  exportSelected,
  exportSummary,
  mark,
  recheckSelected,
  split,
  undo,
} from './actions.js';
import type { Controller } from './controller.js';

/** What the help shows: the keys, what they do, and the command that does the same. */
export type KeyHelp = [keys: string, does: string, command?: string];

interface Binding {
  /** Characters, or the names of special keys. */
  keys: string[];
  help?: KeyHelp;
  /** It acts on the selected finding, so it needs one in sight. */
  onFinding?: boolean;
  act: (dashboard: Controller, key: string) => void | Promise<void>;
}

const filters: Filter[] = [
  {},
  { new: true },
  { status: 'new' },
  { status: 'open' },
  { status: 'confirmed' },
  { status: 'known' },
  { status: 'fixed' },
];

const bindings: Binding[] = [
  {
    keys: ['j', 'down'],
    help: ['j k ↑ ↓', 'move or scroll; also PgUp PgDn g G'],
    act: (dashboard) => move(dashboard, 1),
  },
  { keys: ['k', 'up'], act: (dashboard) => move(dashboard, -1) },
  { keys: ['pageDown', ' '], act: (dashboard) => move(dashboard, pageSize(dashboard)) },
  { keys: ['pageUp'], act: (dashboard) => move(dashboard, -pageSize(dashboard)) },
  { keys: ['g', 'home'], act: (dashboard) => move(dashboard, -Infinity) },
  { keys: ['G', 'end'], act: (dashboard) => move(dashboard, Infinity) },
  { keys: ['return', 'right', 'l'], help: ['Enter Esc', 'open a finding, go back', 'show ID'], act: open },
  { keys: ['escape', 'left', 'h'], act: back },
  {
    keys: [']', 'J'],
    help: ['] [', 'next and previous finding'],
    act: (dashboard) => dashboard.select(dashboard.selection() + 1),
  },
  { keys: ['[', 'K'], act: (dashboard) => dashboard.select(dashboard.selection() - 1) },
  {
    keys: ['tab'],
    help: ['Tab 1 2', 'overview or findings', 'export, list'],
    act: (dashboard) => show(dashboard, dashboard.state.screen === 'overview' ? 'list' : 'overview'),
  },
  { keys: ['1'], act: (dashboard) => show(dashboard, 'overview') },
  { keys: ['2'], act: (dashboard) => show(dashboard, 'list') },
  { keys: ['/'], help: ['/', 'search', 'list --search WORDS'], act: search },
  { keys: ['f'], help: ['f', 'filter by status', 'list --status S, --new'], act: nextStatusFilter },
  { keys: ['t'], help: ['t', 'filter by kind', 'list --kind K'], act: nextKindFilter },
  {
    keys: ['c'],
    help: ['c', 'confirm', 'mark ID confirmed'],
    onFinding: true,
    act: (dashboard) => mark(dashboard, { status: 'confirmed' }),
  },
  {
    keys: ['w'],
    help: ['w', 'known upstream, with a link', 'mark ID known --link URL'],
    onFinding: true,
    act: (dashboard) =>
      askAndMark(dashboard, 'Link to the report', dashboard.selected().link ?? '', (link) => ({
        status: 'known',
        link,
      })),
  },
  {
    keys: ['d'],
    help: ['d', 'duplicate of another', 'mark ID duplicate --of ID'],
    onFinding: true,
    act: (dashboard) =>
      askAndMark(dashboard, 'Duplicate of id', '', (duplicateOf) => ({ status: 'duplicate', duplicateOf })),
  },
  {
    keys: ['o', 's'],
    help: ['o s', 'show duplicates, split one off', 'mark ID new'],
    act: (dashboard, key) =>
      key === 'o' ? dashboard.update({ isUnfolded: !dashboard.state.isUnfolded }) : split(dashboard),
    onFinding: true,
  },
  {
    keys: ['i'],
    help: ['i', 'ignore', 'mark ID ignored'],
    onFinding: true,
    act: (dashboard) => mark(dashboard, { status: 'ignored' }),
  },
  {
    keys: ['n'],
    help: ['n', 'write a note', 'mark ID --note TEXT'],
    onFinding: true,
    act: (dashboard) => askAndMark(dashboard, 'Note', dashboard.selected().note, (note) => ({ note })),
  },
  { keys: ['u'], help: ['u', 'undo', 'mark --undo'], act: undo },
  { keys: ['r'], help: ['r', 'recheck', 'recheck ID'], onFinding: true, act: recheckSelected },
  { keys: ['x'], help: ['x', 'export to a file', 'export ID -o FILE'], act: (dashboard) => send(dashboard, 'file') },
  { keys: ['y'], help: ['y', 'copy', 'export ID --copy'], act: (dashboard) => send(dashboard, 'clipboard') },
  {
    keys: ['e'],
    help: ['e', 'edit in $EDITOR, and judge again', 'check FILE.swift --save'],
    onFinding: true,
    act: editSelected,
  },
  { keys: ['?'], help: ['?', 'this help'], act: (dashboard) => dashboard.update({ page: 'help', scroll: 0 }) },
  { keys: ['q'], help: ['q', 'quit'], act: (dashboard) => dashboard.services.quit() },
];

export const keyHelp = bindings.flatMap(({ help }) => (help ? [help] : []));

const scrollKeys = ['j', 'k', 'down', 'up', 'pageDown', 'pageUp', ' ', 'g', 'G', 'home', 'end'];

/** Acts on one key. */
export function press(dashboard: Controller, key: string): Promise<void> {
  return dashboard.attempt(() => {
    const { page, screen, isBusy, message } = dashboard.state;
    if (!isBusy && message) dashboard.update({ message: '' });
    if (page && !scrollKeys.includes(key)) return dashboard.update({ page: null, scroll: 0 });
    const binding = bindings.find(({ keys }) => keys.includes(key));
    return binding?.onFinding && screen === 'overview' ? undefined : binding?.act(dashboard, key);
  });
}

function move(dashboard: Controller, by: number): void {
  const { screen, page, scroll, scrollLimit } = dashboard.state;
  if (screen === 'list' && !page) dashboard.select(dashboard.selection() + by);
  else dashboard.update({ scroll: Math.max(0, Math.min(scroll + by, scrollLimit)) });
}

function pageSize(dashboard: Controller): number {
  return Math.max(1, Math.floor(dashboard.bodyHeight() / 2));
}

function show(dashboard: Controller, screen: 'overview' | 'list' | 'detail'): void {
  dashboard.update({ screen, scroll: 0 });
}

function open(dashboard: Controller): void {
  show(dashboard, dashboard.state.screen !== 'overview' && dashboard.visible().length > 0 ? 'detail' : 'list');
}

function back(dashboard: Controller): void {
  if (dashboard.state.screen === 'list') dashboard.update({ filter: {} });
  else show(dashboard, 'list');
}

function send(dashboard: Controller, to: 'file' | 'clipboard'): void | Promise<void> {
  return dashboard.state.screen === 'overview' ? exportSummary(dashboard, to) : exportSelected(dashboard, to);
}

function setFilter(dashboard: Controller, change: Filter): void {
  dashboard.update({ screen: 'list', filter: { ...dashboard.state.filter, ...change } });
  dashboard.select(0);
}

function search(dashboard: Controller): void {
  const preview = (text: string): void => setFilter(dashboard, { search: text });
  dashboard.update({
    screen: 'list',
    prompt: { label: 'Search', text: dashboard.state.filter.search ?? '', preview, submit: preview },
  });
}

function nextStatusFilter(dashboard: Controller): void {
  const { filter } = dashboard.state;
  const next = filters[filters.findIndex((one) => one.status === filter.status && one.new === filter.new) + 1];
  setFilter(dashboard, { status: next?.status, new: next?.new });
}

function nextKindFilter(dashboard: Controller): void {
  const present = kinds.filter((kind) => dashboard.snapshot.rows.some((finding) => finding.kind === kind));
  setFilter(dashboard, { kind: present[present.findIndex((kind) => kind === dashboard.state.filter.kind) + 1] });
}
