import type { BriefDivergence, Difference, Kind, Signature } from '../oracle/judge/divergence.js';
import type { RuleSet } from '../oracle/reference/rules.js';
import type { Stage } from '../oracle/swiftc/emit/program.js';
import type { CaseJson } from '../oracle/syntax/case-json.js';
import type { Scope } from '../oracle/syntax/forms/scopes.js';
import type { Statement } from '../oracle/syntax/forms/statements.js';

/** What a failure was found, by experiment, to depend on. */
export interface Shape {
  /** Facts that a case must have. */
  needs: string[];
  /** Statements, scopes and subjects, as facts, in which the reproducer does not fail in this way. */
  excludes: string[];
  /** The fingerprints of the compilers that the experiments ran on. */
  builds: string[];
}

/** What one build of a compiler does with a finding's reproducer. */
export interface Sighting {
  compiler: string;
  /** A fingerprint; null if the finding is older than format 2. */
  build: string | null;
  /** `other`: it goes wrong in another way. `unknown`: it passes, but has no assertions that could fail. */
  result: 'shows' | 'fine' | 'other' | 'unknown';
  /** The assertion, if it is another crash. */
  crash?: string;
}

/** The generated case that something came from; nulls for a case that a user brought. */
export interface Origin {
  /** Null too for a case that `patfuzz generate` would not give, such as a mutant. */
  seed: number | null;
  index: number | null;
  /** The source of the case, if a run drew it. */
  drawnBy?: string;
}

/** A finding's smallest case, as a process of its own showed it. */
export interface Reproducer extends Signature, Origin {
  rule: Difference['rule'];
  title: string;
  /** Null for a Swift file that shows its bug only as it is written. */
  case: CaseJson | null;
  size: number;
  stage: Stage;
  rules: RuleSet;
  /** A whole Swift file. */
  source: string;
  /** For `swiftc -frontend`. */
  flags: string[];
  /** Those of the flags that the user gave. */
  userFlags?: string[];
  compiler: string | null;
  banner: string;
  output: string;
  expected: string;
  actual: string;
  /** It stands in for a finding whose case has yet to be shrunk. */
  isPreview?: true;
  /** The other kinds that format 1 counted under the same id. */
  alsoShowsAs?: Kind[];
}

/** The reproducer on one compiler, in one statement and scope. */
export interface Cell extends Omit<Sighting, 'build'> {
  statement: Statement;
  scope: Scope;
}

/** What fuzzing knows of a bug. */
export interface Evidence {
  id: string;
  reproducer: Reproducer;
  /** Null for a finding of format 1, until a run meets its kind again. */
  shape: Shape | null;
  /** Oldest first. */
  sightings: Sighting[];
  matrix: Cell[];
  /** Findings that one small change of the reproducer turns it into, on the builds that they were found on. */
  sameAs: string[];
  /** The same on another build, where nothing shows that they are one fault. */
  near: string[];
  /** The run, if any, in which it came back or spread to a compiler that was fine. */
  renewedIn: string | null;
  /** Milliseconds since 1970, like every time here. */
  foundAt: number;
  firstRun: string | null;
}

export const statuses = ['new', 'confirmed', 'known', 'duplicate', 'ignored', 'fixed'] as const;
export type Status = (typeof statuses)[number];

/** What a person made of a bug. A time of 0 means that nobody has said. */
export interface Decision {
  status: Status;
  link: string | null;
  duplicateOf: string | null;
  decidedAt: number;
  note: string;
  notedAt: number;
}

export interface Example extends Origin {
  case: CaseJson;
}

/** Enough of a finding for a list. */
export interface Summary extends Decision, Signature {
  id: string;
  /** Whether an older compiler gets it right. */
  isRegression: boolean;
  isMinimal: boolean;
  renewedIn: string | null;
  title: string;
  case: CaseJson | null;
  compilers: string[];
  hits: number;
  /** The source of the case that led to it, if a run drew that. */
  drawnBy: string | null;
  foundAt: number;
  firstRun: string | null;
}

export interface Finding extends Summary, Evidence {
  examples: Example[];
  /** The findings that are folded under this one. */
  duplicates: Summary[];
}

/** A divergence, and the generated case that it came from. */
export interface Hit extends Origin {
  divergence: BriefDivergence;
  /** Met while shrinking another: it can make a finding, but does not count as a hit. */
  isIncidental?: boolean;
}

export interface Shard {
  index: number;
  count: number;
}

/** Everything that decides what a run does. */
export interface RunSettings {
  seed: number;
  /** Over all shards. */
  cases: number | null;
  seconds: number | null;
  shard: Shard;
  rules: RuleSet | 'auto';
  stages: Stage[];
  /** The percentage of cases that take the slow stages; null for each stage's default. */
  sample: number | null;
  /** The largest size, if the cases are every small one and not random. */
  sweep?: number;
  /** The names given to `--focus`. */
  focus?: string[];
  /** The kinds of source given to `--sources`. */
  sources?: string[];
  /** The paths given to `--corpus`, and a digest of their cases. */
  corpus?: { paths: string[]; digest: string };
  /** The user's own flags for the compilers. */
  flags?: string[];
  /** Tells the run's process from a later one with the same id. */
  processStart?: string;
  generator: string;
  compilers: { path: string; version: string; fingerprint: string; isBaseline?: boolean }[];
}

export interface Sample {
  seconds: number;
  cases: number;
  megabytes: number;
}

/** Sets of bits in hexadecimal, under names such as `sil pairs`. Each bit stands for one combination of features. */
export type Reached = Record<string, string>;

/** Numbers that add up, by name. */
export type Counters = Record<string, number>;

/** What a run has learnt from its batches, and steers by. The latest are kept apart, each with the position after it. */
export interface Lessons {
  settled: Counters;
  recent: { end: number; tally: Counters }[];
}

export interface Progress {
  /** Cases done, which is also the place of the next one in the shard. */
  cases: number;
  seconds: number;
  /** Cases by feature, context, verdict and stage. */
  counters: Counters;
  lessons?: Lessons;
  /** Digests of the diagnostics that the compilers have given. */
  diagnostics?: string[];
  /** The combinations of features that have reached each stage. */
  reached?: Reached;
  history: Sample[];
}

export interface Run {
  id: string;
  settings: RunSettings;
  progress: Progress;
  state: 'running' | 'finished' | 'stopped' | 'died';
  /** Why it died, if it could say. */
  error: string | null;
  host: string;
  pid: number;
  startedAt: number;
  updatedAt: number;
}

/** A run, or several shards of one summed up. */
export interface WholeRun extends Run {
  shardIds?: string[];
}
