import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { execa } from 'execa';
import { expect, onTestFinished, test, vi } from 'vitest';
import which from 'which';
import { shellCommand } from '../../../fuzz/wording/words.js';
import { entry } from '../../support/cli.js';
import { describeWith, stable } from '../../support/compilers.js';
import { scratchFile } from '../../support/files.js';
import { evidence, getFinding, storeWith } from '../../support/findings.js';

/** Starts patfuzz in a tmux server of its own. */
async function inTerminal(cwd, args, variables = []) {
  const socket = scratchFile('tmux');
  const tmux = async (...words) => (await execa('tmux', ['-u', '-S', socket, '-f', '/dev/null', ...words])).stdout;
  const command = `${shellCommand('env', ...variables, process.execPath, entry, ...args)}; echo "ended with $?"; cat`;
  await tmux('new-session', '-d', '-x', '80', '-y', '24', '-c', cwd, `trap : INT; ${command}`);
  onTestFinished(() => tmux('kill-server'));
  const sees = (text) =>
    vi.waitFor(async () => expect(await tmux('capture-pane', '-p')).toMatch(text), { timeout: 60_000, interval: 50 });
  return { tmux, sees, press: async (keys, text) => (await tmux('send-keys', ...keys), sees(text)) };
}

describeWith(which.sync('tmux', { nothrow: true }) && stable, 'tmux and a compiler', 'in a real terminal', () => {
  test('the dashboard marks, exports, edits, resizes and quits', async () => {
    const store = storeWith(evidence('aaa', { kind: 'crash' }), evidence('bbb'));
    const cwd = dirname(store.path);
    const variables = ['NO_COLOR=1', 'VISUAL=sed -i s/1?:/true:/'];
    const { tmux, sees, press } = await inTerminal(
      cwd,
      ['dashboard', '--db', store.path, '--swiftc', stable.path],
      variables,
    );
    await sees(/^> .*aaa/m);
    expect(await tmux('capture-pane', '-p', '-e')).not.toMatch(/\x1b\[/);
    await press(['Down'], /^> .*bbb/m);
    await press(['c'], 'bbb is confirmed');
    expect(getFinding(store, 'bbb').status).toBe('confirmed');
    await press(['n'], 'Note');
    await tmux('set-buffer', 'Seen on main too.\nmain is affected\n');
    await tmux('paste-buffer', '-p');
    await sees('Seen on main too. main is affected');
    await press(['Enter'], 'bbb is confirmed (Seen on main too. main is affected)');
    await press(['Enter'], 'case 1?: break');
    await press(['r'], 'bbb fixed');
    await press(['x', 's'], 'Wrote rejects-valid-bbb.swift');
    expect(readFileSync(join(cwd, 'rejects-valid-bbb.swift'), 'utf8')).toContain(
      '// Run: swiftc -frontend -typecheck rejects-valid-bbb.swift',
    );
    await press(['e'], /true on Int\?[^]*swiftc 6.0.3 +reject/);
    await press(['Escape'], 'Esc back');
    await press(['Escape'], 'Enter open');
    await tmux('resize-window', '-x', '200', '-y', '50');
    await sees(/3 hits[^]*Reproducer/);
    await press(['q'], /^ended with 0/);
  });

  test('a run is shown live, and Ctrl-C ends it with a summary', async () => {
    const { sees, press } = await inTerminal(dirname(scratchFile('any')), ['run', '--no-swiftc', '--for', '1h']);
    await sees(/░ [1-9][\d,]* cases in/);
    await press(['C-c'], /Stopped: [^]*patfuzz run --resume\nended with 0/);
  });
});
