import { useInput, useStdout } from 'ink';
import { useEffect, useReducer, useState } from 'react';
import type { Controller } from './controller.js';
import { handleInput } from './input.js';
import { Painter } from './painter.js';

const pollMilliseconds = 1000;

/** Joins the controller to the terminal: keys, resizes and the store's changes come in, and frames go out. */
export function DashboardView({ dashboard }: { dashboard: Controller }): null {
  const { stdout } = useStdout();
  const [painter] = useState(() => new Painter(stdout));
  const [, redraw] = useReducer((frames: number) => frames + 1, 0);
  useInput((input, key) => handleInput(dashboard, input, key));
  useEffect(() => painter.paint(dashboard));
  useEffect(() => {
    const timer = setInterval(() => dashboard.poll(), pollMilliseconds);
    const resize = (): void => {
      painter.forget();
      redraw();
    };
    dashboard.onChange = redraw;
    stdout.on('resize', resize);
    return () => {
      clearInterval(timer);
      dashboard.onChange = () => undefined;
      stdout.off('resize', resize);
    };
  }, [dashboard, painter, stdout]);
  return null;
}
