import type { Fuzzer } from '../../fuzz/run/loop.js';
import { oneLine } from '../style.js';
import { progressLine } from './run.js';

/** Reports a run as plain lines, ever more rarely, so that a night's log stays short. Returns how to stop. */
export function followInLines(fuzzer: Fuzzer, say: (line: string) => void): () => void {
  let reportedAt = fuzzer.seconds();
  fuzzer.on('finding', ({ id, kind, status, title, isMinimal, isLikelyRepeat }) => {
    if (isMinimal && status !== 'duplicate' && !isLikelyRepeat) say(oneLine(`${status} ${kind} ${id}: ${title}`));
  });
  fuzzer.on('progress', (run) => {
    const { seconds } = run.progress;
    if (seconds - reportedAt < Math.min(600, Math.max(10, seconds / 5))) return;
    reportedAt = seconds;
    say(progressLine(run));
  });
  return () => fuzzer.removeAllListeners();
}
