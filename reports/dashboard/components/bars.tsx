import { Box, Text } from 'ink';
import type { ReactElement } from 'react';
import type { WholeRun } from '../../../db/records.js';
import type { Filter } from '../../filter.js';
import { oneLine } from '../../style.js';
import { number } from '../../words.js';
import { Controller } from '../controller.js';
import type { Screen, State } from '../state.js';

const hints: Record<Screen, string> = {
  overview: 'Tab findings  x export summary  ? help  q quit',
  list: 'Enter open  c confirm  w known  i ignore  x export  / search  ? help  q quit',
  detail: 'Esc back  ] [ next, previous  c confirm  w known  x export  e edit  ? help',
};

/** The top line: the tabs, the filter, and how the last run is doing. */
export function TitleBar({ dashboard }: { dashboard: Controller }): ReactElement {
  const {
    state,
    snapshot: { run, rows },
  } = dashboard;
  const total = dashboard.visible().length;
  const place = total > 0 ? ` ${number(dashboard.selection() + 1)}/${number(total)}` : '';
  const fresh = rows.filter(({ isNews }) => isNews).length;
  return (
    <Box justifyContent="space-between">
      <Text wrap="truncate">
        <Text bold>patfuzz</Text> <Tab name="Overview" isActive={state.screen === 'overview'} />
        <Tab name={`Findings${place}`} isActive={state.screen !== 'overview'} />{' '}
        <Text color="cyan">{describeFilter(state.filter)}</Text>
      </Text>
      {run && (
        <Box flexShrink={0} marginLeft={1}>
          <Text>
            {fresh > 0 && (
              <>
                <Text color="green" bold>
                  *
                </Text>
                {number(fresh)} new ·{' '}
              </>
            )}
            run <RunState run={run} />
          </Text>
        </Box>
      )}
    </Box>
  );
}

/** The word for a run's state, coloured if it needs attention. */
export function RunState({ run: { state } }: { run: WholeRun }): ReactElement {
  const color = state === 'running' ? 'green' : state === 'died' ? 'red' : undefined;
  return (
    <Text color={color} bold={state === 'died'}>
      {state}
    </Text>
  );
}

/** A line across the screen, with a remark at its right end. */
export function Divider({ width, text = '' }: { width: number; text?: string }): ReactElement {
  return <Text dimColor>{(text && ` ${text} ──`).padStart(width, '─')}</Text>;
}

/** The bottom line: the last message, or else the most useful keys. */
export function StatusLine({ state: { message, page, screen } }: { state: State }): ReactElement {
  const hint = page ? 'j k scroll  any other key closes' : hints[screen];
  return (
    <Text dimColor={!message} wrap="truncate">
      {message || hint}
    </Text>
  );
}

function Tab({ name, isActive }: { name: string; isActive: boolean }): ReactElement {
  return <Text bold={isActive}>{isActive ? `[${name}]` : ` ${name} `}</Text>;
}

function describeFilter({ kind, status, new: onlyNew, search }: Filter): string {
  const parts = [onlyNew && 'from the last run', status && `status ${status}`, kind, search && `"${oneLine(search)}"`];
  return parts.filter(Boolean).join(', ');
}
