import { times } from '../../oracle/lists.js';
import { fit, paint, sideBySide, widthOf } from '../style.js';

/** A title, the heads of the columns of figures if there are several, and the rows: a label, then its figures. */
export type Box = [title: string, heads: string[], rows: string[][]];

const boxWidth = 38;
const levels = [...'▁▂▃▄▅▆▇█'];

/** Some values as a row of bars, the largest at full height. */
export function barsOf(values: number[]): string {
  const top = Math.max(...values) || 1;
  return values.map((value) => levels[Math.round((value / top) * (levels.length - 1))]).join('');
}

/** Draws the boxes that have any rows. Each goes under the shortest column so far. */
export function inColumns(boxes: Box[], width: number): string[] {
  const count = Math.max(1, Math.min(4, Math.floor(width / (boxWidth + 1))));
  const each = Math.min(48, Math.floor(width / count));
  const columns = times(count, (): string[] => []);
  for (const box of boxes.filter(([, , rows]) => rows.length > 0))
    columns.reduce((shortest, one) => (one.length < shortest.length ? one : shortest)).push(...draw(box, each - 1));
  return columns.reduce((left, right, index) => sideBySide(left, right, index * each));
}

function draw([title, heads, rows]: Box, width: number): string[] {
  const all = heads.length > 0 ? [['', ...heads], ...rows] : rows;
  const lines = all.map(([label = '', ...figures], index) => {
    const widthAt = (column: number): number =>
      heads.length > 0 ? Math.max(...all.map((row) => row[column + 1]?.length ?? 0)) : 0;
    const right = figures.map((figure, column) => figure.padStart(widthAt(column))).join('  ');
    const text = fit(`${fit(label, Math.max(0, width - 5 - right.length))} ${right}`, width - 4);
    return `${paint.dim('│')} ${heads.length > 0 && index === 0 ? paint.dim(text) : text} ${paint.dim('│')}`;
  });
  return [
    `${paint.dim('┌─')} ${paint.bold(title)} ${paint.dim(`${'─'.repeat(Math.max(0, width - 5 - widthOf(title)))}┐`)}`,
    ...lines,
    paint.dim(`└${'─'.repeat(Math.max(0, width - 2))}┘`),
  ];
}
