import { Text, useInput, useStdout } from 'ink';
import { useEffect, useReducer, type ReactElement } from 'react';
import { messageOf } from '../../oracle/errors.js';
import { cut, oneLine } from '../style.js';
import type { Controller } from './controller.js';
import { frameLines } from './frame.js';
import { handleInput } from './input.js';

const pollMilliseconds = 1000;

export function DashboardView({ dashboard }: { dashboard: Controller }): ReactElement {
  const { stdout } = useStdout();
  const [, redraw] = useReducer((frames: number) => frames + 1, 0);
  useInput((input, key) => handleInput(dashboard, input, key));
  useEffect(() => {
    const timer = setInterval(() => dashboard.poll(), pollMilliseconds);
    dashboard.onChange = redraw;
    stdout.on('resize', redraw);
    return () => {
      clearInterval(timer);
      dashboard.onChange = () => undefined;
      stdout.off('resize', redraw);
    };
  }, [dashboard, stdout]);

  dashboard.size = { columns: stdout.columns || 80, rows: stdout.rows || 24 };
  const lines = linesOrFailure(dashboard).map((line) => cut(line, dashboard.size.columns));
  return <Text>{lines.join('\n')}</Text>;
}

// Drawing reads the store, which can fail at any time.
function linesOrFailure(dashboard: Controller): string[] {
  try {
    return frameLines(dashboard);
  } catch (error) {
    return [oneLine(messageOf(error)), 'q quits.'];
  }
}
