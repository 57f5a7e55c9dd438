import { stripVTControlCharacters } from 'node:util';
import { Box, Text } from 'ink';
import { memo, type ReactElement } from 'react';
import type { Summary } from '../../../fuzz/list/list.js';
import { fit, paint } from '../../style.js';
import { tallyOf } from '../../tally.js';
import { emptyStoreLines } from '../../text/run.js';
import { tableRows } from '../../text/table.js';
import { Controller } from '../controller.js';
import type { Snapshot } from '../snapshot.js';
import { Divider } from './bars.js';
import { Detail } from './detail.js';

/** From this height on, the list shares the screen with the selected finding. */
const tallScreen = 40;

/** The page of findings that holds the selected one. */
export function List({ dashboard }: { dashboard: Controller }): ReactElement {
  const { snapshot, size, state } = dashboard;
  const visible = dashboard.visible();
  if (visible.length === 0)
    return (
      <Box marginTop={1}>
        <Text>{whyEmpty(snapshot).join('\n')}</Text>
      </Box>
    );

  const room = dashboard.bodyHeight();
  const hasPreview = size.rows >= tallScreen;
  const perPage = Math.max(1, Math.floor((hasPreview ? room * 0.4 : room) / 2));
  const selection = dashboard.selection();
  const first = Math.max(0, Math.min(selection - Math.floor(perPage / 2), visible.length - perPage));
  const inView = visible.slice(first, first + perPage);
  return (
    <>
      {inView.map((finding, offset) => (
        <Row
          key={finding.id}
          finding={finding}
          width={size.columns}
          isSelected={first + offset === selection}
          isPicked={state.picked.has(finding.id)}
          isInside={finding.duplicateOf !== null && !('inside' in finding)}
        />
      ))}
      {hasPreview && (
        <>
          <Divider width={size.columns} />
          <Detail dashboard={dashboard} offset={0} height={room - inView.length * 2 - 1} />
        </>
      )}
    </>
  );
}

interface RowProps {
  finding: Summary;
  width: number;
  isSelected: boolean;
  isPicked: boolean;
  /** Whether it stands under its original. */
  isInside: boolean;
}

const Row = memo(function Row({ finding, width, isSelected, isPicked, isInside }: RowProps): ReactElement[] {
  const margin = `${isSelected ? '>' : ' '}${isPicked ? paint.cyan.bold('+') : ' '}${isInside ? ' └' : ''}`;
  return tableRows(finding, width, margin).map((line, row) => (
    <Text key={row} wrap="truncate">
      {isSelected ? paint.inverse(fit(stripVTControlCharacters(line), width)) : line}
    </Text>
  ));
});

function whyEmpty({ rows, run, store }: Snapshot): string[] {
  if (rows.length > 0)
    return [
      `${tallyOf(rows).toTriage === 0 ? 'Nothing is left to triage.' : 'No finding matches.'} Esc clears the filter.`,
    ];
  return run?.state === 'running'
    ? ['A run is under way. Findings appear here as they come.']
    : emptyStoreLines(store.path);
}
