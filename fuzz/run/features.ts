import type { Reached } from '../../db/records.js';
import { stages, type Stage } from '../../oracle/swiftc/emit/program.js';
import type { Facts } from '../shapes/facts.js';

/** The parts of the language that a run counts, each with the fact that marks it. Stored runs rely on the order. */
export const countedFeatures: Record<string, string> = {
  optionals: 'type:optional',
  tuples: 'type:tuple',
  enums: 'type:enum',
  'empty types': 'type:empty enum',
  structs: 'type:struct',
  classes: 'type:class',
  Any: 'type:Any',
  payloads: 'decl:payload',
  labels: 'pattern:label',
  qualifiers: 'pattern:qualifier',
  bindings: 'pattern:binding',
  literals: 'pattern:literal',
  ranges: 'pattern:range',
  casts: 'pattern:cast',
  alternatives: 'arm:several patterns',
  guards: 'arm:guard',
  'Swift 6': 'mode:6',
  'shared bindings': 'binding:shared',
  mutation: 'pattern:var',
  captures: 'body:capture',
  fallthrough: 'body:fallthrough',
  exits: 'body:exit',
  defer: 'body:defer',
  nesting: 'body:match',
  'dead arms': 'arm:unreachable',
  ownership: 'ownership:stated',
  noncopyable: 'layout:noncopyable',
  catch: 'holds:clauses',
  generics: 'type:generic parameter',
  existentials: 'type:existential',
  closures: 'type:closure',
  arrays: 'type:array',
  indirect: 'decl:indirect',
  custom: 'pattern:custom',
  resilient: 'type:resilient enum',
};

const names = Object.keys(countedFeatures);

/** How many pairs and triples of counted features there are. Some of them no program can have. */
export const combinations = { pairs: choose(names.length, 2), triples: choose(names.length, 3) };

/** The names of the counted features that a case has. */
export function featuresOf(facts: Facts): string[] {
  return names.filter((name) => facts.has(countedFeatures[name] ?? ''));
}

/** The pairs and triples of features that some cases have, under the stages that each reached. */
export function reachedBy(cases: { features: string[]; stages: Stage[] }[]): Reached {
  const entries = stages.flatMap((stage) => {
    const [pairs, triples] = [new Set<number>(), new Set<number>()];
    for (const { features } of cases.filter((one) => one.stages.includes(stage))) {
      // The combinatorial number system gives each set of places a number of its own.
      const earlier: number[] = [];
      const earlierPairs: number[] = [];
      for (const place of features.map((name) => names.indexOf(name))) {
        for (const pair of earlierPairs) triples.add(choose(place, 3) + pair);
        earlierPairs.push(...earlier.map((first) => choose(place, 2) + first));
        earlier.push(place);
      }
      for (const pair of earlierPairs) pairs.add(pair);
    }
    return [
      [`${stage} pairs`, asBits(pairs)],
      [`${stage} triples`, asBits(triples)],
    ];
  });
  return Object.fromEntries(entries);
}

/** For each stage that any case reached, how many pairs and triples of features did. */
export function countReached(reached: Reached = {}): { stage: Stage; pairs: number; triples: number }[] {
  const count = (name: string): number =>
    BigInt(`0x${reached[name] ?? 0}`)
      .toString(2)
      .replaceAll('0', '').length;
  return stages
    .map((stage) => ({ stage, pairs: count(`${stage} pairs`), triples: count(`${stage} triples`) }))
    .filter(({ pairs }) => pairs > 0);
}

/** The pairs of features that have reached a stage. */
export function pairsReached(reached: Reached, stage: Stage): [string, string][] {
  const bits = BigInt(`0x${reached[`${stage} pairs`] ?? 0}`);
  const pairs = names.flatMap((second, place) =>
    names.slice(0, place).map((first): [string, string] => [first, second]),
  );
  return pairs.filter((_, number) => ((bits >> BigInt(number)) & 1n) === 1n);
}

function asBits(numbers: Set<number>): string {
  return [...numbers].reduce((bits, number) => bits | (1n << BigInt(number)), 0n).toString(16);
}

function choose(count: number, size: 2 | 3): number {
  return size === 2 ? (count * (count - 1)) / 2 : (count * (count - 1) * (count - 2)) / 6;
}
