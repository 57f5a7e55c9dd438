import { memoize } from 'es-toolkit';
import type { RunSettings } from '../../db/records.js';
import type { Case } from '../../oracle/syntax/case.js';
import { focusNames } from '../arbitraries/features.js';
import { layoutSource } from '../sources/layouts.js';
import { mutantSource, type Parent } from '../sources/mutants.js';
import { diceFor, randomSource, runningSource, swarmSize } from '../sources/random.js';
import type { CaseSource } from '../sources/source.js';
import { searchMix, sourceTurns } from '../tuning.js';

/** What `--sources` takes. A user's `--corpus` is one more. */
export const sourceKinds = ['random', 'focus', 'mutation', 'crossing', 'layout', 'execution'] as const;

/** A case, and the name of its source. */
export interface Drawn {
  testCase: Case;
  source: string;
  /** Whether it was drawn in order to be run, and so goes straight to that stage. */
  isForRunning?: boolean;
}

/** The cases of a batch, by index. Each swarm comes from one source. `plain` is the run's own random source, or its sweep. */
export function mixOf(
  { seed, sweep, focus = [], compilers, sources, stages, sample }: RunSettings,
  plain: CaseSource,
  parents: [weight: number, Parent][],
  corpus: Case[],
): (index: number) => Drawn {
  const isPlain = sweep !== undefined || focus.length > 0 || compilers.length === 0;
  // A user who sets how many cases are run gets just that.
  const mayRun = stages.includes('run') && sample === null;
  const kinds: readonly string[] =
    sources ?? (isPlain ? ['random'] : sourceKinds.filter((kind) => mayRun || !sourceTurns.includes(kind)));
  const isSearching = corpus.length > 0 || kinds.some((kind) => !sourceTurns.includes(kind));
  const round = sourceTurns.filter((turn) => (turn === 'search' ? isSearching : kinds.includes(turn)));
  const [layouts, running] = [layoutSource(seed), runningSource(seed)];
  const offered: [weight: number, { name: string; source: CaseSource }][] = [];
  const offer = (isWanted: boolean, weight: number, name: string, source: CaseSource): void =>
    void (isWanted && offered.push([weight, { name, source }]));
  for (const name of focusNames)
    offer(kinds.includes('focus'), searchMix.focus, `focus on ${name}`, randomSource(seed, [name]));
  offer(kinds.includes('mutation') && parents.length > 0, searchMix.mutation, 'mutation', mutantSource(seed, parents));
  offer(
    kinds.includes('crossing') && parents.length > 0,
    searchMix.crossing,
    'crossing',
    mutantSource(seed, parents, plain),
  );
  offer(corpus.length > 0, searchMix.corpus, 'corpus', corpusSource(seed, corpus, plain));
  const own = { name: sweep ? 'sweep' : 'random', source: plain };
  offer(kinds.includes('random') || offered.length === 0, searchMix.random, own.name, plain);

  const searchedBefore = (swarm: number): number =>
    (swarm * swarmSize * round.filter((turn) => turn === 'search').length) / round.length;
  const choose = memoize((swarm: number) => {
    const isStarting = searchedBefore(swarm) < searchMix.plainStart && corpus.length === 0 && kinds.includes('random');
    return isStarting ? own : diceFor(seed, swarm, 'source').weighted(offered);
  });
  return (index) => {
    const swarm = Math.floor(index / swarmSize);
    const turn = round[swarm % round.length];
    if (turn === 'execution') return { testCase: running.caseAt(index), source: turn, isForRunning: true };
    if (turn === 'layout') {
      const inFirst = (count: number): number => round.slice(0, count).filter((one) => one === turn).length;
      const earlier = Math.floor(swarm / round.length) * inFirst(round.length) + inFirst(swarm % round.length);
      return { testCase: layouts.caseAt(earlier * swarmSize + (index % swarmSize)), source: turn, isForRunning: true };
    }
    const { name, source } = choose(swarm);
    return { testCase: source.caseAt(index), source: name };
  };
}

function corpusSource(seed: number, corpus: Case[], donors: CaseSource): CaseSource {
  const parents = corpus.map((testCase): [number, Parent] => [1, { testCase }]);
  const [mutants, crossed] = [mutantSource(seed, parents), mutantSource(seed, parents, donors)];
  return { caseAt: (index) => (index % 2 === 0 ? mutants : crossed).caseAt(index) };
}
