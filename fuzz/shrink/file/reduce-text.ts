import { digestOf } from '../../../oracle/digest.js';

/** Some ways to make Swift text simpler, the boldest first. Each text is made only when it is tried. */
export type Edits = (source: string) => (() => string)[];

export interface ReducedText {
  source: string;
  /** Whether every edit of it was tried. */
  isMinimal: boolean;
}

/** Edits Swift text for as long as it `stillFails`. Up to `atOnce` candidates are tried at a time, and none after the `deadline`. */
export async function reduceText(
  source: string,
  passes: Edits[],
  stillFails: (text: string) => Promise<boolean>,
  atOnce: number,
  deadline: number,
): Promise<ReducedText> {
  const passed = new Set<string>();
  let best = source;
  async function holds(text: string): Promise<boolean> {
    const digest = digestOf(text);
    if (text === best || passed.has(digest)) return false;
    const fails = await stillFails(text);
    if (!fails) passed.add(digest);
    return fails;
  }

  // A part that was needed may stop being so when another goes, so it takes a round of passes without progress to end.
  for (let before: string | undefined; before !== best;) {
    before = best;
    for (const edits of passes) {
      for (let next = 0, all = edits(best); next < all.length;) {
        if (performance.now() >= deadline) return { source: best, isMinimal: false };
        const round = all.slice(next, next + atOnce).map((make) => tidy(make()));
        const index = (await Promise.all(round.map(holds))).indexOf(true);
        next += index < 0 ? atOnce : index;
        best = round[index] ?? best;
        if (index >= 0) all = edits(best);
      }
    }
  }
  return { source: best, isMinimal: true };
}

function tidy(source: string): string {
  const lines = source.split('\n').map((line) => line.trimEnd());
  return `${lines.filter(Boolean).join('\n').trim()}\n`;
}
