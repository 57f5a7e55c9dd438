import type { Progress } from '../../db/records.js';
import { stages, type Stage } from '../../oracle/swiftc/emit/program.js';
import { scopes } from '../../oracle/syntax/forms/scopes.js';
import { statements } from '../../oracle/syntax/forms/statements.js';
import { subjects } from '../../oracle/syntax/forms/subjects.js';
import { countedFeatures, pairsReached } from '../run/features.js';

/** What no case has had yet, by name. */
export interface Unreached {
  statements: string[];
  scopes: string[];
  subjects: string[];
  features: string[];
  /** Stages that no case has reached. */
  stages: Stage[];
  /** Of the features that cases have had, those that have not reached a stage which others have. */
  byStage: { stage: Stage; features: string[] }[];
  /** Of those features, the pairs that no case has had together. No program can have some of them. */
  pairs: [string, string][];
}

/** What the cases of some runs have left out. */
export function unreachedIn({ counters, reached = {} }: Pick<Progress, 'counters' | 'reached'>): Unreached {
  const lacking = <Name extends string>(group: string, names: readonly Name[]): Name[] =>
    names.filter((name) => !counters[`${group}:${name}`]);
  const features = Object.keys(countedFeatures);
  const had = features.filter((name) => counters[`feature:${name}`]);
  const byStage = stages
    .filter((stage) => counters[`stage:${stage}`])
    .map((stage) => {
      const there = new Set(pairsReached(reached, stage).flat());
      return { stage, features: had.filter((name) => !there.has(name)) };
    });
  const together = new Set(pairsReached(reached, 'typecheck').map((pair) => pair.join()));
  const pairs = had.flatMap((second, place) => had.slice(0, place).map((first): [string, string] => [first, second]));
  return {
    statements: lacking('statement', statements),
    scopes: lacking('scope', scopes),
    subjects: lacking('subject', subjects),
    features: lacking('feature', features),
    stages: lacking('stage', stages),
    byStage: byStage.filter((one) => one.features.length > 0),
    pairs: pairs.filter((pair) => !together.has(pair.join())),
  };
}
