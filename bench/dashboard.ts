import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { execa } from 'execa';
import which from 'which';
import { shellCommand } from '../fuzz/wording/words.js';
import { multiply } from './list.js';
import { entry, fromList, report, secondsOf } from './measure.js';

const many = 10_000;

/** Times the dashboard in a real terminal, on a run's findings and on 10,000 copies of them. */
export async function benchDashboard(folder: string, few: string): Promise<void> {
  if (!which.sync('tmux', { nothrow: true })) return report('dashboard', 'skipped: it needs tmux');
  const copies = multiply(few, join(folder, 'many.db'), many);
  const findings = fromList(few, ({ rows }) => rows);
  const [small, large] = [
    await timeDashboard(join(folder, 'few'), few),
    await timeDashboard(join(folder, 'many'), copies),
  ];
  for (const what of ['opens', 'answers a key'] as const) {
    const [one, other] = [large[what], small[what]];
    report(
      `dashboard ${what}: 10,000 findings / ${findings.length}`,
      `${(one * 1000).toFixed(0)} / ${(other * 1000).toFixed(0)} ms = ${(one / other).toFixed(2)}`,
    );
  }
}

// In control mode tmux passes on what the program writes as it comes, so no polling competes with it.
async function timeDashboard(socket: string, db: string): Promise<Record<'opens' | 'answers a key', number>> {
  const tmux = execa('tmux', ['-C', '-S', socket, '-f', '/dev/null', 'new-session', 'sh'], {
    buffer: false,
    reject: false,
  });
  const output = createInterface(tmux.stdout);
  const until = (text: string, command: string): Promise<void> =>
    new Promise((resolve) => {
      let written = '';
      const listen = (line: string): void => {
        if (!(written += line.replace(/^%output \S+ /, '')).includes(text)) return;
        output.off('line', listen);
        resolve();
      };
      output.on('line', listen);
      tmux.stdin.write(`${command}\n`);
    });
  try {
    await until('%layout-change', 'refresh-client -C 200x50');
    const start = `new-window ${shellCommand(process.execPath, entry, 'dashboard', '--db', db)}`;
    const opens = await secondsOf(() => until('Findings 1/', start));
    const presses = 20;
    let total = 0;
    for (let row = 2; row < 2 + presses; row++) {
      await setTimeout(100);
      total += await secondsOf(() => until(`Findings ${row}/`, 'send-keys j'));
    }
    return { opens, 'answers a key': total / presses };
  } finally {
    tmux.stdin.end('kill-server\n');
    await tmux;
  }
}
