import { memoize } from 'es-toolkit';
import type { RunSettings } from '../../db/records.js';
import type { Case } from '../../oracle/syntax/case.js';
import { focusNames } from '../arbitraries/features.js';
import { mutantSource, type Parent } from '../sources/mutants.js';
import { diceFor, randomSource, swarmSize } from '../sources/random.js';
import type { CaseSource } from '../sources/source.js';

/** What `--sources` takes. A user's `--corpus` is one more. */
export const sourceKinds = ['random', 'focus', 'mutation', 'crossing'] as const;

/** A case, and the name of its source. */
export interface Drawn {
  testCase: Case;
  source: string;
}

/** A run begins with this many plain cases, to have findings to breed from. */
export const plainStart = 2000;

/** The cases of a batch, by index. Each swarm comes from one source. `plain` is the run's own random source, or its sweep. */
export function mixOf(
  { seed, sweep, focus = [], compilers, sources }: RunSettings,
  plain: CaseSource,
  parents: [weight: number, Parent][],
  corpus: Case[],
): (index: number) => Drawn {
  const isPlain = sweep !== undefined || focus.length > 0 || compilers.length === 0;
  const kinds: readonly string[] = sources ?? (isPlain ? ['random'] : sourceKinds);
  const offered: [weight: number, { name: string; source: CaseSource }][] = [];
  const offer = (isWanted: boolean, weight: number, name: string, source: CaseSource): void =>
    void (isWanted && offered.push([weight, { name, source }]));
  for (const name of focusNames) offer(kinds.includes('focus'), 1, `focus on ${name}`, randomSource(seed, [name]));
  offer(kinds.includes('mutation') && parents.length > 0, 20, 'mutation', mutantSource(seed, parents));
  offer(kinds.includes('crossing') && parents.length > 0, 20, 'crossing', mutantSource(seed, parents, plain));
  offer(corpus.length > 0, 30, 'corpus', corpusSource(seed, corpus, plain));
  const own = { name: sweep ? 'sweep' : 'random', source: plain };
  offer(kinds.includes('random') || offered.length === 0, 50, own.name, plain);

  const choose = memoize((swarm: number) => {
    const isStarting = swarm * swarmSize < plainStart && corpus.length === 0 && kinds.includes('random');
    return isStarting ? own : diceFor(seed, swarm, 'source').weighted(offered);
  });
  return (index) => {
    const { name, source } = choose(Math.floor(index / swarmSize));
    return { testCase: source.caseAt(index), source: name };
  };
}

function corpusSource(seed: number, corpus: Case[], donors: CaseSource): CaseSource {
  const parents = corpus.map((testCase): [number, Parent] => [1, { testCase }]);
  const [mutants, crossed] = [mutantSource(seed, parents), mutantSource(seed, parents, donors)];
  return { caseAt: (index) => (index % 2 === 0 ? mutants : crossed).caseAt(index) };
}
