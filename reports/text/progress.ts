import type { Fuzzer } from '../../fuzz/run/loop.js';
import { oneLine } from '../style.js';
import { comparedLines, replayLines } from './replay.js';
import { progressLine, waitingInWords } from './run.js';

/** Between two lines of progress. A longer silence looks like a run that is stuck. */
const pauseMilliseconds = 5000;

/** Reports a run as plain lines. Returns how to stop. */
export function followInLines(fuzzer: Fuzzer, say: (line: string) => void): () => void {
  fuzzer.on('finding', ({ id, kind, status, title, isMinimal, isLikelyRepeat, duplicateOf }) => {
    if (isMinimal && !duplicateOf && !isLikelyRepeat) say(oneLine(`${status} ${kind} ${id}: ${title}`));
  });
  fuzzer.on('replayed', (replayed) => say(replayLines(replayed).join('\n')));
  fuzzer.on('compared', (compared) => say(comparedLines(compared).join('\n')));
  const timer = setInterval(() => {
    const { seconds, doing, waiting } = fuzzer.status();
    say(`${progressLine(fuzzer.run, seconds)}. Now ${doing}. Waiting to be shrunk: ${waitingInWords(waiting)}.`);
  }, pauseMilliseconds);
  return () => {
    clearInterval(timer);
    fuzzer.removeAllListeners();
  };
}
