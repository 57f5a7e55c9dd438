import { clamp } from 'es-toolkit';
import type { Fuzzer } from '../../fuzz/run/loop.js';
import { oneLine } from '../style.js';
import { replayLines } from './replay.js';
import { progressLine, waitingInWords } from './run.js';

/** The seconds between two lines of progress. They grow with the run, so that a night's log stays short. */
const pause = { least: 4, most: 60, shareOfRun: 1 / 30 };

/** Reports a run as plain lines. Returns how to stop. */
export function followInLines(fuzzer: Fuzzer, say: (line: string) => void): () => void {
  const startedAt = fuzzer.seconds();
  let reportedAt = startedAt;
  fuzzer.on('finding', ({ id, kind, status, title, isMinimal, isLikelyRepeat }) => {
    if (isMinimal && status !== 'duplicate' && !isLikelyRepeat) say(oneLine(`${status} ${kind} ${id}: ${title}`));
  });
  fuzzer.on('replayed', (replayed) => say(replayLines(replayed).join('\n')));
  const timer = setInterval(() => {
    const seconds = fuzzer.seconds();
    if (seconds - reportedAt < clamp((seconds - startedAt) * pause.shareOfRun, pause.least, pause.most)) return;
    reportedAt = seconds;
    const { doing, waiting } = fuzzer.status();
    say(`${progressLine(fuzzer.run, seconds)}. Now ${doing}. Waiting to be shrunk: ${waitingInWords(waiting)}.`);
  }, 500);
  return () => {
    clearInterval(timer);
    fuzzer.removeAllListeners();
  };
}
