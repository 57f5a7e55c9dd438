import { parseLink } from '../../db/link.js';
import { at } from '../../oracle/lists.js';
import type { Filter } from '../filter.js';
import {
  askAndMark,
  copyExplorerLink,
  editSelected,
  exportPicked,
  exportSelected,
  exportSummary,
  mark,
  markDuplicate,
  recheckSelected,
  split,
  undo,
  shrinkSelected,
} from './actions.js';
import type { Controller } from './controller.js';
import { menuFor, type Menu } from './filter-menu.js';
import { toggled } from './state.js';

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

const bindings: Binding[] = [
  {
    keys: ['j', 'down'],
    help: ['j k ↑ ↓', 'move or scroll; also PgUp PgDn g G'],
    act: (dashboard) => move(dashboard, 1),
  },
  { keys: ['k', 'up'], act: (dashboard) => move(dashboard, -1) },
  { keys: ['pageDown'], act: (dashboard) => move(dashboard, pageSize(dashboard)) },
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
  {
    keys: ['3'],
    help: ['3', 'tables of runs, sources and cases'],
    act: (dashboard) => dashboard.update({ page: 'tables', scroll: 0 }),
  },
  { keys: ['/'], help: ['/', 'search', 'list --search WORDS'], act: search },
  {
    keys: ['f', 't'],
    help: ['f', 'choose a filter', 'list --status S --kind K'],
    act: (dashboard) => dashboard.update({ screen: 'list', menu: menuFor(dashboard.snapshot, dashboard.state.filter) }),
  },
  { keys: [' '], help: ['Space a', 'pick a row; pick all that are shown'], act: pick },
  { keys: ['a'], onFinding: true, act: pickAll },
  {
    keys: ['c'],
    help: ['c', 'confirm', 'mark ID confirmed'],
    onFinding: true,
    act: (dashboard) => mark(dashboard, () => ({ status: 'confirmed' })),
  },
  {
    keys: ['w'],
    help: ['w', 'known upstream, with a link', 'mark ID known --link URL'],
    onFinding: true,
    act: (dashboard) =>
      askAndMark(dashboard, { label: 'Link to the report', text: dashboard.selected().link ?? '' }, (link) => ({
        status: 'known',
        link: parseLink(link),
      })),
  },
  {
    keys: ['d'],
    help: ['d', 'compare, and mark as a duplicate', 'mark ID duplicate --of ID'],
    onFinding: true,
    act: markDuplicate,
  },
  {
    keys: ['o', 's'],
    help: ['o s', "open a row's duplicates; split one off", 'mark ID new'],
    act: (dashboard, key) => (key === 'o' ? unfold(dashboard) : split(dashboard)),
    onFinding: true,
  },
  {
    keys: ['i'],
    help: ['i', 'ignore', 'mark ID ignored'],
    onFinding: true,
    act: (dashboard) => mark(dashboard, () => ({ status: 'ignored' })),
  },
  {
    keys: ['n'],
    help: ['n', 'write a note', 'mark ID --note TEXT'],
    onFinding: true,
    act: (dashboard) => askAndMark(dashboard, { label: 'Note', text: dashboard.selected().note }, (note) => ({ note })),
  },
  { keys: ['u'], help: ['u', 'undo', 'mark --undo'], act: undo },
  { keys: ['r'], help: ['r', 'recheck', 'recheck ID'], onFinding: true, act: recheckSelected },
  {
    keys: ['p'],
    help: ['p', 'shrink it now, to plain Swift', 'shrink ID'],
    onFinding: true,
    act: shrinkSelected,
  },
  {
    keys: ['x'],
    help: ['x', 'export; picked rows go to a folder', 'export ID, export --all DIR'],
    act: (dashboard) => send(dashboard, 'file'),
  },
  { keys: ['y'], help: ['y', 'copy', 'export ID --copy'], act: (dashboard) => send(dashboard, 'clipboard') },
  { keys: ['L'], help: ['L', 'copy the link to Compiler Explorer', 'show ID'], onFinding: true, act: copyExplorerLink },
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

/** These scroll a page or go to a screen. Any other only closes the page. */
const pageKeys = ['j', 'k', 'down', 'up', 'pageDown', 'pageUp', ' ', 'g', 'G', 'home', 'end', '1', '2', '3'];

/** Acts on one key. */
export function press(dashboard: Controller, key: string): Promise<void> {
  return dashboard.attempt(() => {
    const { page, menu, screen, isBusy, message } = dashboard.state;
    if (!isBusy && message) dashboard.update({ message: '' });
    if (menu) return pressInMenu(dashboard, menu, key);
    if (page && !pageKeys.includes(key)) return dashboard.update({ page: null, scroll: 0 });
    const binding = bindings.find(({ keys }) => keys.includes(key));
    return binding?.onFinding && screen === 'overview' ? undefined : binding?.act(dashboard, key);
  });
}

function move(dashboard: Controller, by: number): void {
  const { screen, page } = dashboard.state;
  if (screen === 'list' && !page) dashboard.select(dashboard.selection() + by);
  else dashboard.scrollBy(by);
}

function pageSize(dashboard: Controller): number {
  return Math.max(1, Math.floor(dashboard.bodyHeight() / 2));
}

function show(dashboard: Controller, screen: 'overview' | 'list' | 'detail'): void {
  dashboard.update({ screen, page: null, scroll: 0 });
}

function open(dashboard: Controller): void {
  show(dashboard, dashboard.state.screen !== 'overview' && dashboard.visible().length > 0 ? 'detail' : 'list');
}

function back(dashboard: Controller): void {
  const { screen, picked } = dashboard.state;
  if (screen === 'list') dashboard.update(picked.size > 0 ? { picked: new Set() } : { filter: {} });
  else show(dashboard, 'list');
}

function send(dashboard: Controller, to: 'file' | 'clipboard'): void | Promise<void> {
  const { screen, picked } = dashboard.state;
  if (screen === 'overview') return exportSummary(dashboard, to);
  return picked.size > 0 && to === 'file' ? exportPicked(dashboard) : exportSelected(dashboard, to);
}

// A pick that is out of sight must not be marked.
function setFilter(dashboard: Controller, filter: Filter): void {
  dashboard.update({ screen: 'list', filter, picked: new Set() });
  dashboard.select(0);
}

function search(dashboard: Controller): void {
  const preview = (text: string): void => setFilter(dashboard, { ...dashboard.state.filter, search: text });
  dashboard.update({
    screen: 'list',
    prompt: { label: 'Search', text: dashboard.state.filter.search ?? '', preview, submit: preview },
  });
}

function pressInMenu(dashboard: Controller, { items, selected }: Menu, key: string): void {
  const steps: Record<string, number> = { j: 1, down: 1, k: -1, up: -1 };
  const step = steps[key];
  dashboard.update({ menu: step ? { items, selected: (selected + step + items.length) % items.length } : null });
  if (key === 'return') setFilter(dashboard, at(items, selected).filter);
}

function pick(dashboard: Controller): void {
  const { screen, page, picked } = dashboard.state;
  if (screen !== 'list' || page) return move(dashboard, pageSize(dashboard));
  dashboard.update({ picked: toggled(picked, dashboard.selected().id) });
  move(dashboard, 1);
}

function pickAll(dashboard: Controller): void {
  const ids = dashboard.visible().map(({ id }) => id);
  dashboard.update({ screen: 'list', picked: new Set(dashboard.state.picked.size < ids.length ? ids : []) });
}

function unfold(dashboard: Controller): void {
  const { id, duplicateOf, duplicates } = dashboard.selected();
  const original = duplicateOf && dashboard.state.unfolded.has(duplicateOf) ? duplicateOf : id;
  if (original === id && duplicates.length === 0) return dashboard.update({ message: `${id} has no duplicates.` });
  dashboard.update({ unfolded: toggled(dashboard.state.unfolded, original), selectedId: original });
}
