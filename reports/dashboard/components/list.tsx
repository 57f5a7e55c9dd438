import { stripVTControlCharacters } from 'node:util';
import { Box, Text } from 'ink';
import { memo, type ReactElement } from 'react';
import type { Summary } from '../../../fuzz/list/list.js';
import { fit, paint } from '../../style.js';
import { emptyStoreLines } from '../../text/run.js';
import { tableHeader, tableRows, wideTable } from '../../text/table.js';
import { Controller } from '../controller.js';
import type { Snapshot } from '../snapshot.js';
import { Divider } from './bars.js';
import { Detail } from './detail.js';

/** From this height on, the list shares the screen with the selected finding. */
const tallScreen = 40;

/** The page of findings that holds the selected one. */
export function List({ dashboard }: { dashboard: Controller }): ReactElement {
  const { snapshot, size } = dashboard;
  const visible = dashboard.visible();
  if (visible.length === 0)
    return (
      <Box marginTop={1}>
        <Text>{whyEmpty(snapshot).join('\n')}</Text>
      </Box>
    );

  const room = dashboard.bodyHeight();
  const header = tableHeader(size.columns);
  const linesEach = size.columns >= wideTable ? 1 : 2;
  const hasPreview = size.rows >= tallScreen;
  const perPage = Math.max(1, Math.floor(((hasPreview ? room * 0.4 : room) - header.length) / linesEach));
  const selection = dashboard.selection();
  const first = Math.max(0, Math.min(selection - Math.floor(perPage / 2), visible.length - perPage));
  const inView = visible.slice(first, first + perPage);
  return (
    <>
      {header.map((line) => (
        <Text key={line} wrap="truncate">
          {line}
        </Text>
      ))}
      {inView.map((finding, offset) => (
        <Row key={finding.id} finding={finding} width={size.columns} isSelected={first + offset === selection} />
      ))}
      {hasPreview && (
        <>
          <Divider width={size.columns} />
          <Detail
            dashboard={dashboard}
            isPreview
            offset={0}
            height={room - header.length - inView.length * linesEach - 1}
          />
        </>
      )}
    </>
  );
}

interface RowProps {
  finding: Summary;
  width: number;
  isSelected: boolean;
}

const Row = memo(function Row({ finding, width, isSelected }: RowProps): ReactElement[] {
  return tableRows(finding, width, isSelected ? '>' : ' ').map((line, row) => (
    <Text key={row} wrap="truncate">
      {isSelected ? paint.inverse(fit(stripVTControlCharacters(line), width)) : line}
    </Text>
  ));
});

function whyEmpty({ rows, run, store }: Snapshot): string[] {
  if (rows.length > 0) return ['No finding matches. Esc clears the filter.'];
  return run?.state === 'running'
    ? ['A run is under way. Findings appear here as they come.']
    : emptyStoreLines(store.path);
}
