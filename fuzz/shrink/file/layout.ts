// Changes to a file that leave its tokens as they are.

import { isLabel, outlineOf, statementsOf, type Piece } from './outline.js';

/** The text without its comments. */
export function withoutComments(source: string): string {
  let [text, position] = ['', 0];
  function keep(start: number, end: number): void {
    const gap = source.slice(position, start);
    const space = /\n[ \t]*$/.exec(gap)?.[0] ?? (gap.includes('\n') ? '\n' : ' ');
    text += (gap.trim() === '' ? gap : space) + source.slice(start, end);
    position = end;
  }
  function visit({ start, end, inside }: Piece): void {
    if (!inside) return keep(start, end);
    keep(start, start + 1);
    inside.forEach(visit);
    keep(Math.max(position, end - 1), end);
  }
  const top = outlineOf(source);
  top.forEach(visit);
  return top.length > 0 ? text : source;
}

/** The text with each line indented by its brackets, since cuts move lines from one block to another. */
export function reindented(text: string): string {
  const source = text.replace(/\{\n\s*\}/g, '{}');
  const depths = new Map<number, number>();
  function visit(pieces: Piece[], depth: number): void {
    const labels = statementsOf(pieces)
      .filter(isLabel)
      .map(([first]) => first);
    for (const piece of pieces) {
      depths.set(piece.start, labels.includes(piece) ? depth - 1 : depth);
      if (!piece.inside) continue;
      depths.set(piece.end - 1, depth);
      visit(piece.inside, depth + 1);
    }
  }
  visit(outlineOf(source), 0);
  return source.replace(/^[ \t]*(?=\S)/gm, (indent: string, offset: number) => {
    const depth = depths.get(offset + indent.length);
    return depth === undefined ? indent : '  '.repeat(Math.max(0, depth));
  });
}
