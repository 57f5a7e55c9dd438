import { sortBy, uniqBy } from 'es-toolkit';
import { Box, render, Text, useStdout } from 'ink';
import { useEffect, useState, type ReactElement } from 'react';
import type { Compared } from '../fuzz/catalogue/regressions.js';
import type { Replayed } from '../fuzz/findings/replay.js';
import type { Summary } from '../fuzz/list/list.js';
import { classOf } from '../fuzz/list/worth.js';
import type { Fuzzer, RunStatus } from '../fuzz/run/loop.js';
import { shareSize } from '../fuzz/run/plan.js';
import { paint, paragraph } from './style.js';
import { comparedLines, replayLines } from './text/replay.js';
import { progressLine, waitingInWords } from './text/run.js';
import { firstRows } from './text/table.js';
import { count } from '../fuzz/wording/words.js';

const barWidth = 20;

/** Shows a run's progress and best findings in place. Returns how to take the view away. */
export function followLive(fuzzer: Fuzzer): () => void {
  const view = render(<LiveView fuzzer={fuzzer} />, { exitOnCtrlC: false, patchConsole: false });
  return () => {
    view.rerender(null);
    view.unmount();
  };
}

/** The worthiest minimal findings of a run, above its progress bar. */
export function LiveView({ fuzzer }: { fuzzer: Fuzzer }): ReactElement {
  const { stdout, write } = useStdout();
  const [findings, setFindings] = useState<Summary[]>([]);
  const [{ seconds, doing, waiting }, setStatus] = useState<RunStatus>(() => fuzzer.status());
  useEffect(() => {
    const add = (finding: Summary): void => {
      if (!finding.isMinimal || finding.isLikelyRepeat || !['new', 'known'].includes(finding.status)) return;
      const bugOf = ({ status, entry, id }: Summary): string => (status === 'known' && entry ? entry.name : id);
      setFindings((earlier) =>
        sortBy(uniqBy([...earlier, finding], bugOf), [({ status }) => Number(status !== 'new'), classOf]),
      );
    };
    const timer = setInterval(() => setStatus(fuzzer.status()), 500);
    // These lines stay on the terminal, above the view.
    const tell = (replayed: Replayed): void => write(`${replayLines(replayed).join('\n')}\n`);
    const tellCompared = (compared: Compared): void => write(`${comparedLines(compared).join('\n')}\n`);
    fuzzer.on('finding', add).on('replayed', tell).on('compared', tellCompared);
    return () => {
      clearInterval(timer);
      fuzzer.off('finding', add).off('replayed', tell).off('compared', tellCompared);
    };
  }, [fuzzer, write]);

  const { run } = fuzzer;
  const done = Math.min(
    1,
    Math.max(seconds / (run.settings.seconds ?? Infinity), run.progress.cases / shareSize(run.settings)),
  );
  const isBounded = run.settings.seconds !== null || run.settings.cases !== null;
  const bar = isBounded
    ? `${paint.green('█'.repeat(done * barWidth))}${paint.dim('░'.repeat(barWidth - Math.floor(done * barWidth)))} `
    : '';
  const width = stdout.columns || 80;
  const news = findings.filter(({ status }) => status === 'new').length;
  const known = findings.length > news ? `, ${findings.length - news} known` : '';
  const lines = [
    ...firstRows(findings, width, Math.max(3, (stdout.rows || 24) - 12)),
    '',
    `${bar}${progressLine(run, seconds)}, ${count(news, 'new finding')}${known}`,
    `${paint.bold('Now')} ${doing}`,
    ...paragraph(`${paint.bold('Waiting to be shrunk:')} ${waitingInWords(waiting)}`, width),
    paint.dim('Ctrl-C stops; --resume goes on from there.'),
  ];
  return (
    <Box flexDirection="column">
      {lines.map((line, row) => (
        <Text key={row} wrap="truncate">
          {line || ' '}
        </Text>
      ))}
    </Box>
  );
}
