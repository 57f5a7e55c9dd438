import { clamp } from 'es-toolkit';
import { times } from '../../oracle/lists.js';
import { cut, fit, paint, sideBySide, widthOf } from '../style.js';

/** A title, the heads of the columns of figures if there are several, and the rows: a label, then its figures. */
export type Box = [title: string, heads: string[], rows: string[][]];

const boxWidth = 38;
const levels = [...' ▁▂▃▄▅▆▇█'];

/** Some values as bars, the largest of which is `height` lines high. The top line comes first. */
export function barsOf(values: number[], height: number): string[] {
  const top = Math.max(...values) || 1;
  const steps = levels.length - 1;
  return times(height, (line) => {
    const below = (height - 1 - line) * steps;
    return values.map((value) => levels[clamp(Math.ceil((value / top) * height * steps) - below, 0, steps)]).join('');
  });
}

/** Draws boxes side by side, all of one size, if there is room for that. */
export function inOneRow(boxes: Box[], width: number): string[] {
  const each = Math.floor(width / boxes.length);
  if (each < boxWidth) return inColumns(boxes, width);
  const height = Math.max(...boxes.map((box) => linesIn(box, each).length));
  const drawn = boxes.map((box, index) => {
    const own = index === boxes.length - 1 ? width - index * each : each - 1;
    const lines = linesIn(box, own);
    return framed(
      box[0],
      times(height, (line) => lines[line] ?? ''),
      own,
    );
  });
  return drawn.reduce((left, right, index) => sideBySide(left, right, index * each));
}

/** Draws the boxes that have any rows. Each goes under the shortest column so far. */
export function inColumns(boxes: Box[], width: number): string[] {
  const count = Math.max(1, Math.min(4, Math.floor(width / (boxWidth + 1))));
  const each = Math.min(48, Math.floor(width / count));
  const columns = times(count, (): string[] => []);
  for (const box of boxes.filter(([, , rows]) => rows.length > 0)) {
    const shortest = columns.reduce((best, one) => (one.length < best.length ? one : best));
    shortest.push(...framed(box[0], linesIn(box, each - 1), each - 1));
  }
  return columns.reduce((left, right, index) => sideBySide(left, right, index * each));
}

/** Draws a frame, which takes four of the columns, around some lines. A caption goes in its bottom right corner. */
export function framed(title: string, lines: string[], width: number, caption = ''): string[] {
  const head = cut(title, width - 6);
  const foot = caption && ` ${cut(caption, width - 6)} ─`;
  const side = paint.dim('│');
  return [
    `${paint.dim('┌─')} ${paint.bold(head)} ${paint.dim('┐'.padStart(width - 4 - widthOf(head), '─'))}`,
    ...lines.map((line) => `${side} ${fit(line, width - 4)} ${side}`),
    paint.dim(`└${foot.padStart(width - 2, '─')}┘`),
  ];
}

function linesIn([, heads, rows]: Box, width: number): string[] {
  const all = heads.length > 0 ? [['', ...heads], ...rows] : rows;
  const widths = heads.map((_, column) => Math.max(...all.map((row) => row[column + 1]?.length ?? 0)));
  return all.map(([label = '', ...figures], index) => {
    const right = figures.map((figure, column) => figure.padStart(widths[column] ?? 0)).join('  ');
    const text = `${fit(label, Math.max(0, width - 5 - right.length))} ${right}`;
    return heads.length > 0 && index === 0 ? paint.dim(text) : text;
  });
}
