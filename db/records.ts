import type { Kind } from '../oracle/judge/divergence.js';
import type { Symptom } from '../oracle/judge/rejudge.js';
import type { RuleSet } from '../oracle/reference/rules.js';
import type { Stage } from '../oracle/swiftc/emit/program.js';
import type { CaseJson } from '../oracle/syntax/case-json.js';
import type { Scope } from '../oracle/syntax/forms/scopes.js';
import type { Statement } from '../oracle/syntax/forms/statements.js';

/** How to recognise a hit of a finding without shrinking it. */
export interface Sign extends Symptom {
  /** Traits that the case must have. */
  needs: string[];
  compiler: string | null;
}

/** The generated case that something came from; nulls for a case that a user brought. */
export interface Origin {
  seed: number | null;
  index: number | null;
}

/** A finding's smallest case, as a process of its own showed it. */
export interface Reproducer extends Symptom, Origin {
  title: string;
  case: CaseJson;
  size: number;
  stage: Stage;
  rules: RuleSet;
  /** A whole Swift file. */
  source: string;
  /** For `swiftc -frontend`. */
  flags: string[];
  compiler: string | null;
  banner: string;
  output: string;
  expected: string;
  actual: string;
}

/** The reproducer on one compiler, in one statement and scope. */
export interface Cell {
  compiler: string;
  statement: Statement;
  scope: Scope;
  result: 'shows' | 'fine' | 'other';
  /** The assertion, if it is another crash. */
  crash?: string;
}

/** What fuzzing knows of a bug. */
export interface Evidence {
  id: string;
  reproducer: Reproducer;
  signs: Sign[];
  matrix: Cell[];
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
export interface Summary extends Decision {
  id: string;
  kind: Kind;
  title: string;
  case: CaseJson;
  compilers: string[];
  hits: number;
  foundAt: number;
  firstRun: string | null;
}

export interface Finding extends Summary, Evidence {
  examples: Example[];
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
  generator: string;
  compilers: { path: string; version: string; fingerprint: string }[];
}

export interface Sample {
  seconds: number;
  cases: number;
  megabytes: number;
}

export interface Progress {
  /** Cases done, which is also the place of the next one in the shard. */
  cases: number;
  seconds: number;
  /** Cases by trait, context, verdict and stage. */
  counters: Record<string, number>;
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
