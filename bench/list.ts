import { join } from 'node:path';
import { getEvidence, listBriefs, replaceEvidence } from '../db/findings.js';
import { addHits } from '../db/hits.js';
import { Store } from '../db/store.js';
import { at, times } from '../oracle/lists.js';
import { fromList, report, secondsOf } from './measure.js';

const tries = 5;

/** Times working out the list, on 600 and on 6,000 findings. */
export async function benchList(folder: string, triaged: string): Promise<void> {
  const seconds: number[] = [];
  for (const count of [6000, 600]) {
    const db = multiply(triaged, join(folder, `list-${count}.db`), count);
    const taken: number[] = [];
    for (let done = 0; done < tries; done++) taken.push(await secondsOf(() => fromList(db, ({ rows }) => rows.length)));
    seconds.push(Math.min(...taken));
  }
  const [large, small] = [at(seconds, 0), at(seconds, 1)];
  report(
    'the list: 6,000 findings / 600',
    `${(large * 1000).toFixed(0)} / ${(small * 1000).toFixed(0)} ms = ${(large / small).toFixed(1)}`,
  );
}

/** Makes a store with many copies of another's findings. Each round of copies needs something else, so that none folds. */
export function multiply(from: string, to: string, count: number): string {
  const [source, copies] = [new Store(from), new Store(to)];
  const findings = listBriefs(source).flatMap(({ id, successor }) => (successor ? [] : getEvidence(source, id)));
  copies.transaction(() =>
    times(count, (index) => {
      const { shape, ...rest } = at(findings, index % findings.length);
      const [id, round] = [String(index).padStart(8, '0'), Math.floor(index / findings.length)];
      replaceEvidence(copies, { ...rest, id, shape: shape && { ...shape, needs: [...shape.needs, `round:${round}`] } });
      addHits(copies, id, 'bench', index);
    }),
  );
  source.close();
  copies.close();
  return to;
}
