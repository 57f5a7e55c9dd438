import { Text } from 'ink';
import type { ReactElement } from 'react';
import { cut, fit, paint, widthOf } from '../../style.js';
import { leftInWords, tallyOf } from '../../tally.js';
import { number } from '../../../fuzz/wording/words.js';
import type { Controller } from '../controller.js';
import { filterInWords } from '../filter-menu.js';
import type { Screen, State } from '../state.js';

/** The most useful keys first. As many are shown as fit. */
const hints: Record<Screen | 'picked' | 'empty', string[]> = {
  overview: ['2 findings', '3 tables', 'x export summary'],
  list: [
    'Enter open',
    'c confirm',
    'i ignore',
    'f filter',
    'x export',
    '1 overview',
    '/ search',
    'Space pick',
    'w known',
    'd duplicate',
  ],
  detail: [
    'Esc back',
    '] next',
    'c confirm',
    'i ignore',
    'x export',
    'L link',
    'p shrink',
    'w known',
    'd duplicate',
    'e edit',
  ],
  empty: ['1 overview'],
  picked: ['c confirm', 'i ignore', 'w known', 'd duplicate', 'x export', 'Esc unpick'],
};

const runRemarks = {
  running: paint.green('live run'),
  stopped: paint.green('run stopped'),
  died: paint.red.bold('run died'),
  finished: '',
};

/** The top line: the tabs, how much is left for a person, and a run that is not simply over. */
export function TitleBar({ dashboard }: { dashboard: Controller }): ReactElement {
  const { state, snapshot, size } = dashboard;
  const total = dashboard.visible().length;
  const place = total > 0 ? ` ${number(dashboard.selection() + 1)}/${number(total)}` : '';
  const tab = (name: string, isActive: boolean): string => (isActive ? paint.bold(`[${name}]`) : ` ${name} `);
  const tally = tallyOf(snapshot.rows);
  const runState = snapshot.run?.state ?? 'finished';
  const right = [
    snapshot.rows.length > 0 && (tally.toTriage === 0 ? paint.green.bold : paint.bold)(leftInWords(tally)),
    runRemarks[runState],
  ]
    .filter(Boolean)
    .join(', ');
  const left = `${paint.bold('patfuzz')} ${tab('Overview', state.screen === 'overview')}${tab(`Findings${place}`, state.screen !== 'overview')}`;
  const room = Math.max(0, size.columns - widthOf(left) - 1);
  return (
    <Text wrap="truncate">{`${fit(left, size.columns - Math.min(room, widthOf(right)))}${cut(right, room)}`}</Text>
  );
}

/** A line across the screen, with a remark at each end. */
export function Divider({
  width,
  left = '',
  right = '',
}: {
  width: number;
  left?: string;
  right?: string;
}): ReactElement {
  const [start, end] = [left && `── ${paint.reset.cyan(left)} `, right && ` ${right} ──`];
  return <Text wrap="truncate">{paint.dim(start + end.padStart(width - widthOf(start), '─'))}</Text>;
}

/** What narrows the list, and what the next mark is for. */
export function scopeInWords({ screen, filter, picked }: State): string {
  const words = filterInWords(filter);
  const parts = [words && `only ${words}`, picked.size > 0 && `${number(picked.size)} picked`];
  return screen === 'overview' ? '' : parts.filter(Boolean).join('; ');
}

/** The bottom line: the last message, or else the most useful keys. */
export function StatusLine({ dashboard }: { dashboard: Controller }): ReactElement {
  const { message, page, menu, screen, picked } = dashboard.state;
  if (message) return <Text>{dashboard.messageLines().join('\n')}</Text>;
  const ofList = picked.size > 0 ? 'picked' : dashboard.snapshot.rows.length === 0 ? 'empty' : 'list';
  const shown = [...hints[screen === 'list' ? ofList : screen]];
  const line = (): string => [...shown, '? help', 'q quit'].join('  ');
  while (shown.length > 0 && line().length > dashboard.size.columns) shown.pop();
  const hint = menu ? 'j k move  Enter choose  Esc close' : page ? 'j k scroll  any other key closes' : line();
  return (
    <Text dimColor wrap="truncate">
      {hint}
    </Text>
  );
}
