import { stripVTControlCharacters } from 'node:util';
import { render } from 'ink-testing-library';
import { createElement } from 'react';
import { onTestFinished } from 'vitest';
import { noKnownBugs } from '../../../fuzz/known/known-bugs.js';
import { newRun } from '../../../fuzz/run/start.js';
import { App } from '../../../reports/dashboard/components/app.js';
import { Controller } from '../../../reports/dashboard/controller.js';
import { handleInput } from '../../../reports/dashboard/input.js';

export const run = newRun(
  {
    seed: 1,
    cases: 1000,
    seconds: null,
    shard: { index: 0, count: 1 },
    rules: 'auto',
    stages: ['typecheck'],
    sample: null,
  },
  [],
);

/** A dashboard on a store, drawn at a size. */
export function open(store, size = { columns: 80, rows: 24 }, services = {}) {
  const dashboard = new Controller({ store, knownBugs: () => noKnownBugs, ...services });
  const view = render(null);
  onTestFinished(view.unmount);
  for (const [name, value] of Object.entries(size)) Object.defineProperty(view.stdout, name, { value });
  const frame = () => (view.rerender(createElement(App, { dashboard })), view.lastFrame());
  const lines = () => stripVTControlCharacters(frame()).split('\n');
  return {
    dashboard,
    frame,
    lines,
    screen: () => lines().join('\n'),
    type: (text) => [...text].forEach((character) => handleInput(dashboard, character, {})),
    send: (...events) => events.forEach((event) => handleInput(dashboard, event, {})),
  };
}
