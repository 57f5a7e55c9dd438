import { setImmediate } from 'node:timers/promises';
import { render, type Instance } from 'ink';
import { App } from './components/app.js';
import { Controller, type Services } from './controller.js';
import { editText } from './editor.js';

// Mode 2004 has the terminal bracket what is pasted.
const alternateScreen = { enter: '\x1b[?1049h\x1b[H\x1b[?25l\x1b[?2004h', leave: '\x1b[?2004l\x1b[?1049l\x1b[?25h' };

/** Shows the dashboard on the terminal's alternate screen, until the user quits. */
export async function openDashboard(services: Omit<Services, 'edit' | 'quit'>): Promise<void> {
  let view: Instance | undefined;

  function show(dashboard: Controller): void {
    process.stdout.write(alternateScreen.enter);
    view = render(<App dashboard={dashboard} />, { exitOnCtrlC: false, patchConsole: false, maxFps: 120 });
  }

  function hide(): void {
    if (!view) return;
    view.unmount();
    view = undefined;
    process.stdout.write(alternateScreen.leave);
  }

  process.on('exit', hide);
  await new Promise<void>((quit) => {
    const dashboard: Controller = new Controller({
      ...services,
      quit,
      async edit(text) {
        hide();
        // Ink gives up raw mode a moment after it unmounts.
        await setImmediate();
        try {
          return editText(text);
        } finally {
          show(dashboard);
        }
      },
    });
    show(dashboard);
  });
  hide();
}
