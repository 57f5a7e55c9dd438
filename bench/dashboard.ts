import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { execa } from 'execa';
import which from 'which';
import { getFinding, listFindings, replaceEvidence } from '../db/findings.js';
import { addHits } from '../db/hits.js';
import { Store } from '../db/store.js';
import { at } from '../oracle/lists.js';
import { entry, report, secondsOf } from './measure.js';

const many = 10_000;

/** Times the dashboard in a real terminal, on a run's findings and on 10,000 copies of them. */
export async function benchDashboard(folder: string, few: string): Promise<void> {
  if (!which.sync('tmux', { nothrow: true })) return report('dashboard', 'skipped: it needs tmux');
  const [source, copies] = [new Store(few), new Store(join(folder, 'many.db'))];
  const findings = listFindings(source).map(({ id }) => getFinding(source, id));
  copies.transaction(() => {
    for (let index = 0; index < many; index++) {
      const id = String(index).padStart(8, '0');
      replaceEvidence(copies, { ...at(findings, index % findings.length), id });
      addHits(copies, id, 'bench', index);
    }
  });
  source.close();
  copies.close();
  const [small, large] = [
    await timeDashboard(join(folder, 'few'), few),
    await timeDashboard(join(folder, 'many'), copies.path),
  ];
  for (const what of ['opens', 'answers a key'] as const) {
    const [one, other] = [large[what], small[what]];
    report(
      `dashboard ${what}: 10,000 findings / ${findings.length}`,
      `${(one * 1000).toFixed(0)} / ${(other * 1000).toFixed(0)} ms = ${(one / other).toFixed(2)}`,
    );
  }
}

async function timeDashboard(socket: string, db: string): Promise<Record<'opens' | 'answers a key', number>> {
  const tmux = async (...words: string[]): Promise<string> =>
    (await execa('tmux', ['-S', socket, '-f', '/dev/null', ...words])).stdout;
  const untilRow = async (row: number, ...words: string[]): Promise<void> => {
    await tmux(...words);
    while (!(await tmux('capture-pane', '-p')).includes(`Findings ${row}/`)) await setTimeout(10);
  };
  try {
    const opens = await secondsOf(() =>
      untilRow(1, 'new-session', '-d', '-x', '200', '-y', '50', process.execPath, entry, 'dashboard', '--db', db),
    );
    const presses = 5;
    const all = await secondsOf(async () => {
      for (let row = 2; row < 2 + presses; row++) await untilRow(row, 'send-keys', 'j');
    });
    return { opens, 'answers a key': all / presses };
  } finally {
    await tmux('kill-server');
  }
}
