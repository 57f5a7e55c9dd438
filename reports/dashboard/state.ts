import type { Summary } from '../../fuzz/list/list.js';
import { filterRows, foldDuplicates, type Filter } from '../filter.js';
import type { Menu } from './filter-menu.js';
import type { Snapshot } from './snapshot.js';

export type Screen = 'overview' | 'list' | 'detail';

/** A question in the bottom line. */
export interface Prompt {
  label: string;
  text: string;
  /** Called as the text changes, and with no text if the prompt is cancelled. */
  preview?: (text: string) => void;
  /** What to show in place of the screen, for the text so far. The arrow keys scroll it. */
  body?: (text: string, width: number) => string[];
  /** With choices, one key answers. */
  choices?: string;
  submit: (text: string) => void | Promise<void>;
}

export interface State {
  screen: Screen;
  /** The help, the tables or some lines, shown over the screen until a key closes them. */
  page: 'help' | 'tables' | string[] | null;
  filter: Filter;
  menu: Menu | null;
  /** The findings whose duplicates have rows of their own, under them. */
  unfolded: ReadonlySet<string>;
  /** The findings that the next mark or export is for, if it is for several. */
  picked: ReadonlySet<string>;
  /** The selection follows its finding as the list changes, and keeps its place if that one goes. */
  selectedId: string | null;
  selectedIndex: number;
  scroll: number;
  /** The furthest that what is on the screen can scroll. */
  scrollLimit: number;
  prompt: Prompt | null;
  message: string;
  isBusy: boolean;
}

export const initialState: State = {
  screen: 'list',
  page: null,
  filter: {},
  menu: null,
  unfolded: new Set(),
  picked: new Set(),
  selectedId: null,
  selectedIndex: 0,
  scroll: 0,
  scrollLimit: 0,
  prompt: null,
  message: '',
  isBusy: false,
};

export interface Size {
  columns: number;
  rows: number;
}

let last: ({ findings: Summary[]; visible: Summary[] } & Pick<State, 'filter' | 'unfolded'>) | undefined;

/** The rows of the list. Searching thousands of findings on every key would be felt, so the last answer is kept. */
export function visibleFindings(snapshot: Snapshot, { filter, unfolded }: State): Summary[] {
  const findings = snapshot.rows;
  if (last?.findings !== findings || last.filter !== filter || last.unfolded !== unfolded) {
    const folded = foldDuplicates(filterRows(snapshot, filter));
    const visible = folded.flatMap((one) => (unfolded.has(one.id) ? [one, ...one.inside] : one));
    last = { findings, filter, unfolded, visible };
  }
  return last.visible;
}

/** A set with an id in it if it was not, and without if it was. */
export function toggled(ids: ReadonlySet<string>, id: string): Set<string> {
  return new Set(ids.has(id) ? [...ids].filter((one) => one !== id) : [...ids, id]);
}

/** The place of the selected finding among those that pass the filter. */
export function selectionIn(visible: Summary[], { selectedId, selectedIndex }: State): number {
  const index = visible.findIndex(({ id }) => id === selectedId);
  return index >= 0 ? index : Math.max(0, Math.min(selectedIndex, visible.length - 1));
}
