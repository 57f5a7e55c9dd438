import { stripVTControlCharacters } from 'node:util';
import { memoize, sumBy } from 'es-toolkit';
import { Box, Text } from 'ink';
import { Fragment, memo, type ReactElement } from 'react';
import type { Summary } from '../../../fuzz/list/list.js';
import { at } from '../../../oracle/lists.js';
import { fit, paint } from '../../style.js';
import { tallyOf } from '../../tally.js';
import { emptyStoreLines } from '../../text/run.js';
import { tableRows } from '../../text/table.js';
import { Controller } from '../controller.js';
import type { Section, Snapshot } from '../snapshot.js';
import { Divider } from './bars.js';
import { Detail, Excerpt } from './detail.js';

/** From these heights on, the list shares the screen with the selected finding's Swift, and with all its detail. */
const screenHeights = { excerpt: 20, detail: 40 };

const sectionHeads: Record<Section, string> = {
  first: '',
  repeats: 'Likely repeats of other rows',
  settled: 'Known, fixed, or marked earlier',
};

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
  const hasPreview = size.rows >= screenHeights.excerpt;
  const [Preview, listShare] = size.rows >= screenHeights.detail ? [Detail, 0.45] : [Excerpt, 0.6];
  const height = hasPreview ? Math.floor(room * listShare) : room;
  const selection = dashboard.selection();
  const headOf = (index: number): string => sectionHead(snapshot, visible, index);
  const heightOf = memoize((index: number): number => {
    const finding = at(visible, index);
    return tableRows(finding, size.columns, marginOf(isInside(finding))).length + (headOf(index) ? 1 : 0);
  });
  const places = placesInView(selection, visible.length, heightOf, height);
  return (
    <>
      {places.map((index) => {
        const finding = at(visible, index);
        return (
          <Fragment key={finding.id}>
            {headOf(index) && <Divider width={size.columns} left={headOf(index)} />}
            <Row
              finding={finding}
              width={size.columns}
              isSelected={index === selection}
              isPicked={state.picked.has(finding.id)}
              isInside={isInside(finding)}
            />
          </Fragment>
        );
      })}
      {hasPreview && (
        <>
          <Divider width={size.columns} />
          <Preview dashboard={dashboard} offset={0} height={room - sumBy(places, heightOf) - 1} />
        </>
      )}
    </>
  );
}

// The selected row, and as many on each side in turn as fit.
function placesInView(selection: number, count: number, heightOf: (index: number) => number, height: number): number[] {
  const places = [selection];
  let left = height - heightOf(selection);
  for (let step = 1; step <= height; step++)
    for (const index of [selection + step, selection - step]) {
      const isNext = index >= 0 && index < count && (places.includes(index - 1) || places.includes(index + 1));
      if (!isNext || heightOf(index) > left) continue;
      places.push(index);
      left -= heightOf(index);
    }
  return places.sort((one, other) => one - other);
}

// What the line above a row says, if the row is the first of its section.
function sectionHead({ sections }: Snapshot, visible: Summary[], index: number): string {
  const sectionAt = (place: number): Section => {
    const row = visible[place];
    if (!row) return 'first';
    return isInside(row) ? sectionAt(place - 1) : (sections.get(row.id) ?? 'first');
  };
  return sectionAt(index) === sectionAt(index - 1) ? '' : sectionHeads[sectionAt(index)];
}

function isInside(finding: Summary): boolean {
  return finding.duplicateOf !== null && !('inside' in finding);
}

function marginOf(isInside: boolean, isSelected = false, isPicked = false): string {
  return `${isSelected ? '>' : ' '}${isPicked ? paint.cyan.bold('+') : ' '}${isInside ? ' └' : ''}`;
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
  const margin = marginOf(isInside, isSelected, isPicked);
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
