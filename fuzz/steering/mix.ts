import { memoize } from 'es-toolkit';
import type { RunSettings } from '../../db/records.js';
import { keysOf } from '../../oracle/lists.js';
import type { Case } from '../../oracle/syntax/case.js';
import { focusNames } from '../arbitraries/features.js';
import { layouts, layoutSource } from '../sources/layouts.js';
import { mutantSource, type Parent } from '../sources/mutants.js';
import {
  diceFor,
  flowSource,
  longSwarmSize,
  programSource,
  randomSource,
  runningSource,
  swarmSize,
} from '../sources/random.js';
import type { CaseSource } from '../sources/source.js';
import { layoutTurn, plainStart, sourceCosts, type SourceKind } from '../tuning.js';
import { caseWeightsOf, type Yields } from './shares.js';

/** What `--sources` takes. A user's `--corpus` is one more. */
export const sourceKinds = keysOf(sourceCosts).filter((kind) => kind !== 'corpus');

const runningKinds: SourceKind[] = ['layout', 'execution', 'flow', 'program'];

/** A case, and the name of its source. */
export interface Drawn {
  testCase: Case;
  source: string;
  /** Whether it was drawn in order to be run, and so goes straight to that stage. */
  isForRunning: boolean;
  /** Whether it is the next layout that its build has not been swept with. */
  isSweeping: boolean;
}

/** What a batch draws on, besides the seed. */
export interface Stock {
  parents: [weight: number, Parent][];
  corpus: Case[];
  yields: Yields;
}

/** The cases of a batch, by index. Each swarm comes from one source. `plain` is the run's own random source, or its sweep. */
export function mixOf(
  settings: RunSettings,
  plain: CaseSource,
  { parents, corpus, yields }: Stock,
): (index: number) => Drawn {
  const { seed, sweep, layoutsSwept = 0 } = settings;
  const sources: Record<Exclude<SourceKind, 'focus'>, CaseSource> = {
    random: plain,
    mutation: mutantSource(seed, parents),
    crossing: mutantSource(seed, parents, plain),
    corpus: corpusSource(seed, corpus, plain),
    layout: layoutSource(seed),
    execution: runningSource(seed),
    flow: flowSource(seed),
    program: programSource(seed),
  };
  const focused = memoize((name: (typeof focusNames)[number]) => randomSource(seed, [name]));
  const wanted = [...kindsOf(settings), ...(corpus.length > 0 ? (['corpus'] as const) : [])];
  const breeds = (kind: SourceKind): boolean => kind === 'mutation' || kind === 'crossing';
  const kinds = wanted.filter((kind) => parents.length > 0 || !breeds(kind));
  const turn = kinds.length === 1 ? 1 : layoutTurn;

  function kindAt(index: number, isSwept: boolean): SourceKind {
    const swarm = Math.floor(index / swarmSize);
    const isStarting = swarm * swarmSize < plainStart && corpus.length === 0 && kinds.includes('random');
    const open = kinds.filter((kind) =>
      kind === 'layout' ? isSwept : !isStarting || !(breeds(kind) || kind === 'focus'),
    );
    if (open.length === 0) return 'random';
    const weights = caseWeightsOf(open, yields);
    // Long programs are so dear that a run would see only a few whole swarms of them. So they come in small ones, among the others.
    if (diceFor(seed, Math.floor(index / longSwarmSize), 'length').weighted(weights) === 'program') return 'program';
    return diceFor(seed, swarm, 'source').weighted(weights.filter(([, kind]) => kind !== 'program'));
  }

  return (index) => {
    const swarm = Math.floor(index / swarmSize);
    const nextLayout = layoutsSwept + Math.floor(swarm / turn) * swarmSize;
    const isSwept = nextLayout >= layouts.size;
    if (kinds.includes('layout') && !isSwept && swarm % turn === turn - 1) {
      const testCase = sources.layout.caseAt(nextLayout + (index % swarmSize));
      return { testCase, source: 'layout', isForRunning: true, isSweeping: true };
    }
    const kind = kindAt(index, isSwept);
    const how = { isForRunning: runningKinds.includes(kind), isSweeping: false };
    if (kind !== 'focus') return { ...how, testCase: sources[kind].caseAt(index), source: sweep ? 'sweep' : kind };
    const name = diceFor(seed, swarm, 'focus').pick(focusNames);
    return { ...how, testCase: focused(name).caseAt(index), source: `focus on ${name}` };
  };
}

function kindsOf({ sweep, focus = [], compilers, sources, stages, sample }: RunSettings): SourceKind[] {
  if (sources) return sourceKinds.filter((kind) => sources.includes(kind));
  if (sweep !== undefined || focus.length > 0 || compilers.length === 0) return ['random'];
  // A user who sets how many cases are run gets just that.
  const mayRun = stages.includes('run') && sample === null;
  return sourceKinds.filter((kind) => mayRun || !runningKinds.includes(kind));
}

function corpusSource(seed: number, corpus: Case[], donors: CaseSource): CaseSource {
  const parents = corpus.map((testCase): [number, Parent] => [1, { testCase }]);
  const [mutants, crossed] = [mutantSource(seed, parents), mutantSource(seed, parents, donors)];
  return { caseAt: (index) => (index % 2 === 0 ? mutants : crossed).caseAt(index) };
}
