import type { Invocation } from '../../oracle/swiftc/process/runner.js';

// The first flag that a compile has says what it is for.
const searchWords: [flag: string, words: string][] = [
  ['-interpret', 'running new programs'],
  ['-emit-object', 'generating code for new cases'],
  ['-sil-verify-all', 'optimising new cases'],
  ['-emit-sil', 'compiling new cases to SIL'],
];

const purposeWords: Record<string, string> = {
  repair: 'looking for a second bug behind a known one',
  replay: 'trying the stored findings on this build',
  catalogue: 'trying the catalogue on the baseline and the build',
};

/** What a run is doing at this moment, in words. */
export class Activity {
  private readonly counts = new Map<string | undefined, string>();
  private readonly compiles = new Set<Invocation>();

  /** Runs a compile, and counts it as under way from the moment that a job takes it. */
  async track<T>(invocation: Invocation, compile: (invocation: Invocation) => Promise<T>): Promise<T> {
    try {
      return await compile({ ...invocation, onStart: () => this.compiles.add(invocation) });
    } finally {
      this.compiles.delete(invocation);
    }
  }

  /** Notes how far the work of some purpose has come. */
  count(purpose: string, done: number, total: number): void {
    this.counts.set(purpose, ` (${done} of ${total})`);
  }

  now(): string {
    const doings = new Set([...this.compiles].map((one) => inWords(one) + (this.counts.get(one.purpose) ?? '')));
    return [...doings].sort().join(', ') || 'making and solving cases';
  }
}

function inWords({ purpose, flags }: Invocation): string {
  if (purpose) return purposeWords[purpose] ?? purpose.replace(/^shrink (.*)/, 'shrinking ($1)');
  return searchWords.find(([flag]) => flags.includes(flag))?.[1] ?? 'type-checking new cases';
}
