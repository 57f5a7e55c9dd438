import { messageOf } from '../../oracle/errors.js';
import { cut, oneLine } from '../style.js';
import type { Controller } from './controller.js';
import { frameLines } from './frame.js';

/**
 * Puts frames on the terminal, writing only the rows that changed. Ink's own renderer takes every
 * character of a frame apart, which is felt on each key in a large window.
 */
export class Painter {
  private shown: string[] = [];

  constructor(private readonly stdout: NodeJS.WriteStream) {}

  paint(dashboard: Controller): void {
    const { columns, rows } = (dashboard.size = { columns: this.stdout.columns || 80, rows: this.stdout.rows || 24 });
    const lines = linesOrFailure(dashboard).map((line) => cut(line, columns));
    const changes = lines.map((line, row) => (line === this.shown[row] ? '' : `${moveTo(row + 1)}${eraseLine}${line}`));
    const start = this.shown.length === lines.length ? '' : eraseScreen;
    if (changes.some(Boolean)) this.stdout.write(start + changes.join('') + moveTo(rows));
    this.shown = lines;
  }

  /** Makes the next frame draw everything, as after a resize. */
  forget(): void {
    this.shown = [];
  }
}

const eraseScreen = '\x1b[2J';
const eraseLine = '\x1b[2K';

function moveTo(row: number): string {
  return `\x1b[${row};1H`;
}

// Drawing reads the store, which can fail at any time.
function linesOrFailure(dashboard: Controller): string[] {
  try {
    return frameLines(dashboard);
  } catch (error) {
    const lines = [oneLine(messageOf(error)), 'q quits.'];
    return Array.from({ length: dashboard.size.rows - 1 }, (_, row) => lines[row] ?? '');
  }
}
