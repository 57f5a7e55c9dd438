import type { Invocation } from '../../oracle/swiftc/process/runner.js';

// The first flag that a compile has says what it is for.
const searchWords: [flag: string, words: string][] = [
  ['-interpret', 'running new programs'],
  ['-emit-object', 'generating code for new cases'],
  ['-sil-verify-all', 'optimising new cases'],
  ['-emit-sil', 'compiling new cases to SIL'],
];

/** What a run is doing at this moment, in words. */
export class Activity {
  /** What it does before the search begins. It takes the place of all else. */
  prelude: string | null = null;
  private readonly compiles = new Set<Invocation>();

  /** Runs a compile, and counts it as under way from the moment that a job takes it. */
  async track<T>(invocation: Invocation, compile: (invocation: Invocation) => Promise<T>): Promise<T> {
    try {
      return await compile({ ...invocation, onStart: () => this.compiles.add(invocation) });
    } finally {
      this.compiles.delete(invocation);
    }
  }

  now(): string {
    const doings = new Set([...this.compiles].map(inWords));
    return this.prelude ?? ([...doings].sort().join(', ') || 'making and solving cases');
  }
}

function inWords({ purpose, flags }: Invocation): string {
  if (purpose === 'repair') return 'looking for a second bug behind a known one';
  if (purpose) return purpose.replace(/^shrink (.*)/, 'shrinking ($1)');
  return searchWords.find(([flag]) => flags.includes(flag))?.[1] ?? 'type-checking new cases';
}
