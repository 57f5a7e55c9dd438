import { isEqual } from 'es-toolkit';
import { kinds } from '../../oracle/judge/divergence.js';
import { filterRows, foldDuplicates, type Filter } from '../filter.js';
import { fit, oneLine, paint } from '../style.js';
import { number } from '../../fuzz/wording/words.js';
import type { Snapshot } from './snapshot.js';

/** One choice in the menu of filters. */
export interface MenuItem {
  name: string;
  filter: Filter;
  /** How many rows it would show. */
  rows: number;
}

export interface Menu {
  items: MenuItem[];
  selected: number;
}

const byStatus: [string, Filter][] = [
  ['to triage', { status: 'new' }],
  ['to triage, without likely repeats', { status: 'new', repeats: false }],
  ['likely repeats', { status: 'new', repeats: true }],
  ['new in the last run', { new: true }],
  ['confirmed', { status: 'confirmed' }],
  ['known', { status: 'known' }],
  ['known, and not reported', { unreported: true }],
  ['ignored', { status: 'ignored' }],
  ['fixed', { status: 'fixed' }],
];

/** The filters that would show any row. One by status keeps the chosen kind, and one by kind keeps the status. */
export function menuFor(snapshot: Snapshot, { kind, search, ...state }: Filter): Menu {
  const choices: [string, Filter][] = [
    ...byStatus.map(([name, filter]): [string, Filter] => [name, { ...filter, kind, search }]),
    ...kinds.map((one): [string, Filter] => [one, { ...state, kind: one, search }]),
  ];
  const items = [['all', {}] as [string, Filter], ...choices].map(([name, filter]) => ({
    ...{ name, filter },
    rows: foldDuplicates(filterRows(snapshot, filter)).length,
  }));
  return { items: items.filter((item, index) => index === 0 || item.rows > 0), selected: 0 };
}

/** The menu, scrolled so that its selected line is within a height. */
export function menuLines({ items, selected }: Menu, height: number): string[] {
  const lines = items.map(({ name, rows }, index) => {
    const text = `${index === selected ? '>' : ' '} ${fit(name, 34)}${number(rows).padStart(7)} `;
    return index === selected ? paint.inverse(text) : text;
  });
  return [paint.bold('Show'), ...lines.slice(Math.max(0, selected + 2 - height))];
}

/** A filter in the menu's words. */
export function filterInWords({ kind, search, ...state }: Filter): string {
  const [name] = byStatus.find(([, one]) => isEqual(one, state)) ?? [];
  return [name, kind, search && `"${oneLine(search)}"`].filter(Boolean).join(', ');
}
