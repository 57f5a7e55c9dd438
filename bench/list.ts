import { join } from 'node:path';
import { getEvidence, listBriefs, replaceEvidence } from '../db/findings.js';
import { addHits } from '../db/hits.js';
import { mergeStore } from '../db/merge.js';
import { Store } from '../db/store.js';
import { at, times } from '../oracle/lists.js';
import { fromList, report, secondsOf } from './measure.js';

const tries = 5;

/** Times working out the list, and a merge into an empty store, on 600 and on 6,000 findings. */
export async function benchList(folder: string, triaged: string): Promise<void> {
  const stores = [6000, 600].map((count) => multiply(triaged, join(folder, `list-${count}.db`), count));
  const works: Record<string, (db: string) => unknown> = {
    'the list': (db) => fromList(db, ({ rows }) => rows.length),
    'a merge': (db) => {
      const [target, source] = [new Store(':memory:'), new Store(db)];
      mergeStore(target, source);
      for (const store of [target, source]) store.close();
    },
  };
  for (const [what, work] of Object.entries(works)) {
    const least = stores.map(() => Infinity);
    for (let done = 0; done < tries; done++)
      for (const [index, db] of stores.entries())
        least[index] = Math.min(at(least, index), await secondsOf(() => work(db)));
    const [large, small] = [at(least, 0), at(least, 1)];
    report(
      `${what}: 6,000 findings / 600`,
      `${(large * 1000).toFixed(0)} / ${(small * 1000).toFixed(0)} ms = ${(large / small).toFixed(1)}`,
    );
  }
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
