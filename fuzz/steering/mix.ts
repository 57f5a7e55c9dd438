import { memoize, partition, sumBy } from 'es-toolkit';
import type { Counters, RunSettings } from '../../db/records.js';
import type { Case } from '../../oracle/syntax/tree.js';
import { focusNames } from '../arbitraries/features.js';
import { mutantSource, type Parent } from '../sources/mutants.js';
import { diceFor, randomSource, swarmSize } from '../sources/random.js';
import type { CaseSource } from '../sources/source.js';
import type { Relative } from './family.js';
import { parentsAmong } from './parents.js';
import { weighByYield } from './yields.js';

/** What `--sources` takes. A user's `--corpus` is one more. */
export const sourceKinds = ['random', 'focus', 'mutation', 'crossing'] as const;

/** What a batch's choices may depend on, apart from the run's settings. */
export interface Knowledge {
  run: string;
  findings: Relative[];
  tally: Counters;
  corpus: Case[];
}

/** A case, and the name of its source. */
export interface Drawn {
  testCase: Case;
  source: string;
}

/** A run begins with this many plain cases, to have a yield to compare others with. */
export const plainStart = 2000;
/** And plain cases keep this share, so that steering cannot starve a part of the language. */
const plainPercent = 40;

/**
 * The cases of a batch, by index. Each swarm comes from one source, which is drawn by its recent yield. `plain` is the
 * run's own random source, or its sweep.
 */
export function mixOf(settings: RunSettings, plain: CaseSource, knowledge: Knowledge): (index: number) => Drawn {
  const { run, findings, tally, corpus } = knowledge;
  const { seed, sweep, focus = [], compilers } = settings;
  const isPlain = sweep !== undefined || focus.length > 0 || compilers.length === 0;
  const kinds = settings.sources ?? (isPlain ? ['random'] : sourceKinds);

  const parents = kinds.includes('mutation') || kinds.includes('crossing') ? parentsAmong(findings) : [];
  const sources = new Map<string, { weight: number; source: CaseSource }>();
  const offer = (isWanted: boolean, name: string, weight: number, source: CaseSource): void =>
    void (isWanted && sources.set(name, { weight, source }));
  for (const name of focusNames)
    offer(kinds.includes('focus'), `focus on ${name}`, 1 / focusNames.length, randomSource(seed, [name]));
  offer(kinds.includes('mutation') && parents.length > 0, 'mutation', 1, mutantSource(seed, parents));
  offer(kinds.includes('crossing') && parents.length > 0, 'crossing', 1, mutantSource(seed, parents, plain));
  offer(corpus.length > 0, 'corpus', 1, corpusSource(seed, corpus, plain));
  offer(kinds.includes('random') || sources.size === 0, sweep ? 'sweep' : 'random', 1, plain);

  const weights = weighByYield(
    [...sources].map(([name, { weight }]) => [weight, name]),
    tally,
    ...partition(findings, ({ firstRun }) => firstRun === run),
  );
  const total = sumBy(weights, ([weight]) => weight);
  const nameOf = memoize((swarm: number): string => {
    const dice = diceFor(seed, swarm, 'source');
    const isStarting = swarm * swarmSize < plainStart && corpus.length === 0;
    if (sources.has('random') && (isStarting || dice.chance(plainPercent))) return 'random';
    return dice.weighted(weights.map(([weight, name]) => [Math.ceil((1000 * weight) / total), name] as const));
  });
  return (index) => {
    const name = nameOf(Math.floor(index / swarmSize));
    return { testCase: (sources.get(name)?.source ?? plain).caseAt(index), source: name };
  };
}

function corpusSource(seed: number, corpus: Case[], donors: CaseSource): CaseSource {
  const parents = corpus.map((testCase): [number, Parent] => [1, { testCase }]);
  const [mutants, crossed] = [mutantSource(seed, parents), mutantSource(seed, parents, donors)];
  return { caseAt: (index) => (index % 2 === 0 ? mutants : crossed).caseAt(index) };
}
