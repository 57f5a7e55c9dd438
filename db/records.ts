import type { BriefDivergence, Difference, Kind, Signature } from '../oracle/judge/divergence.js';
import type { RuleSet } from '../oracle/reference/rules.js';
import type { Stage } from '../oracle/swiftc/emit/program.js';
import type { CompiledFile } from '../oracle/swiftc/output/outcome.js';
import type { CaseJson } from '../oracle/syntax/case-json.js';
import type { Aid } from '../oracle/syntax/forms/aids.js';
import type { Scope } from '../oracle/syntax/forms/scopes.js';
import type { MatchStatement } from '../oracle/syntax/forms/statements.js';

/** What a failure was found, by experiment, to depend on. */
export interface Shape {
  /** Facts that a case must have. */
  needs: string[];
  /** Statements, scopes and subjects, as facts, in which the reproducer does not fail in this way. */
  excludes: string[];
}

/** What one compiler does with a finding's reproducer. */
export interface Result {
  compiler: string;
  /** `other`: it goes wrong in another way. `unknown`: it passes but has no assertions that could fail, or it was not judged. */
  result: 'shows' | 'fine' | 'other' | 'unknown';
  /** The assertion, if it is another crash. */
  crash?: string;
}

/** The result on one build. A finding has one sighting for each build that it was tried on. */
export interface Sighting extends Result {
  /** A fingerprint. */
  build: string;
  /** Milliseconds since 1970, like every time here. */
  builtAt: number;
  firstTriedAt: number;
  lastTriedAt: number;
  /** The run, if any, that first got this result. */
  run: string | null;
  /** It gets the reproducer right, but fails in the same way on another case of the bug. */
  showsOtherCase?: true;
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
  /** Of a failure that needs `-O`: the first pass that causes it, or 'after SIL'. */
  pass?: string;
  /** It is a crash that `swiftc -O -c` does not show, since it takes `-sil-verify-all` or the like. */
  needsVerifier?: boolean;
  /** Whether it came at every try when it was found. An earlier release did not say. */
  isSteady?: boolean;
  /** Of the file of a catalogue's entry, which has no case for the reference to judge. */
  known?: KnownFailure;
  /** Made when the finding is, or else when it is first exported. */
  writeUp?: WriteUp;
  /** It stands in for a finding whose case has yet to be shrunk, or is a file whose shrinking ran out of time. */
  isPreview?: true;
  /** Other kinds of failure that were counted under the same id. */
  alsoShowsAs?: Kind[];
}

/** How a compile, or a run of its program, ends. */
export interface Behaviour {
  end: 'success' | 'error' | 'crash' | 'trap' | 'limit';
  /** A crash's message, the diagnostics without their names, or what the program prints. */
  text: string;
}

/** What should happen to a plain Swift file, and what is known to happen instead. */
export interface KnownFailure {
  kind: Kind;
  /** The arguments of `swiftc`, without the file. */
  command: string[];
  should: 'compile' | 'be rejected' | 'not crash' | 'run';
  /** What its program should print, if that is known. */
  prints?: string;
  /** For each version that it was tried on, how it fails there, or else that it does not, or only for another reason. */
  seen: Record<string, Behaviour | 'fine' | 'other'>;
  needsAssertions?: boolean;
  isFlaky?: boolean;
}

/** What a build does with a program of the catalogue: an entry's file, or one of its cases. */
export interface Trial extends Pick<Sighting, 'build' | 'result'> {
  /** A digest. */
  program: string;
}

/** A reproducer as a person would file it: without the harness, and under the plainest command. */
export interface WriteUp extends Pick<
  Reproducer,
  'title' | 'source' | 'compiler' | 'banner' | 'output' | 'expected' | 'actual'
> {
  /** Which wording it has. A write-up of an earlier release has none. */
  edition?: number;
  /** For `swiftc` itself. */
  flags: string[];
  /** Whether the bug needs any match. */
  hasMatch: boolean;
  /** Those that the bug needs. A write-up of an earlier release has no list. */
  aids?: Aid[];
  /** As a reproducer's, but for this very Swift and command. */
  pass?: string;
  /** The compiler's frontend is linked to another runtime than the one that was built with it. */
  needsLibraryPath?: true;
}

/** The reproducer on one compiler, in one statement and scope. */
export interface Cell extends Result {
  statement: MatchStatement;
  scope: Scope;
}

/** What fuzzing knows of a bug. */
export interface Evidence {
  id: string;
  reproducer: Reproducer;
  /** Null until experiments have been made, and for a file. */
  shape: Shape | null;
  /** Oldest build first. */
  sightings: Sighting[];
  matrix: Cell[];
  /** Findings that one small change of the reproducer turns it into. */
  near: string[];
  /** For a preview, the finding that its case turned out to be. That one then takes its place. */
  successor: string | null;
  foundAt: number;
  /** The run that stored it. */
  firstRun: string | null;
}

/** A finding without its large parts, so that thousands can be read at once. */
export interface Brief
  extends
    Omit<Evidence, 'reproducer' | 'matrix'>,
    Pick<Reproducer, keyof Signature | 'title' | 'case' | 'rule' | 'rules' | 'stage' | 'size' | 'index' | 'drawnBy'>,
    Pick<Reproducer, 'actual' | 'needsVerifier' | 'isSteady'> {
  isMinimal: boolean;
  /** Some of its Swift, with the code under test first, if no case stands for that: it is a file, or was found to need no match. */
  swift?: string;
  /** Of a crash: the request or pass that it came in, and the calls that led to it. */
  phase: string;
  frames: string | null;
}

export const statuses = ['new', 'confirmed', 'known', 'duplicate', 'ignored', 'fixed'] as const;
export type Status = (typeof statuses)[number];

/** One thing that a person said of a finding. An empty link takes the link away. */
export interface Mark {
  status?: Status;
  link?: string;
  duplicateOf?: string;
  note?: string;
}

/** What a person's marks on a finding add up to. */
export interface Decision extends Mark {
  /** When the status was given. */
  decidedAt?: number;
}

export interface Example extends Origin {
  case: CaseJson;
}

/** A divergence, and the generated case that it came from. */
export interface Hit extends Origin {
  divergence: BriefDivergence;
  /** Its name in the backlog, once it is there. */
  key?: string;
  /** Shrinking ran into it on the way to another bug. It counts only while its signature has no finding. */
  isIncidental?: boolean;
  /** The file that showed it, in case nothing shows it again. It is not kept where a finding has one with this message. */
  file?: CompiledFile;
  /** How far it has been shrunk, if that has begun. */
  shrinking?: Shrinking;
}

/** All that it takes to go on shrinking a case. */
export interface Shrinking {
  /** The ever smaller cases that have failed, after the hit's own. */
  steps: CaseJson[];
  /** Digests of the candidates that did not fail. */
  passed: string[];
}

/** A failure that was seen once, and that no process of its own showed again. */
export interface Unconfirmed extends Pick<Signature, 'kind' | 'message'> {
  compiler: string | null;
  file: CompiledFile | null;
}

export interface Shard {
  index: number;
  count: number;
}

/** Everything that decides what a run does. */
export interface RunSettings {
  seed: number;
  /** Over all shards. A run of no cases only works off the backlog. */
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
  /** How many layouts earlier runs had swept these builds with. */
  layoutsSwept?: number;
  /** The user's own flags for the compilers. */
  flags?: string[];
  /** The paths given to `--known`. */
  known?: string[];
  /** False for `--no-catalogue`. */
  catalogue?: boolean;
  /** Tells the run's process from a later one with the same id. */
  processStart?: string;
  generator: string;
  compilers: { path: string; version: string; fingerprint: string; isBaseline?: boolean }[];
}

export interface Sample {
  seconds: number;
  cases: number;
  megabytes: number;
  /** When it was taken. An earlier release did not say. */
  at?: number;
}

/** Sets of bits in hexadecimal, under names such as `sil pairs`. Each bit stands for one combination of features. */
export type Reached = Record<string, string>;

/** Numbers that add up, by name. */
export type Counters = Record<string, number>;

/** How often cases of each known crash's shape have crashed, and each source's effort. The latest batches are kept apart, each with the position after it. */
export interface Tallies {
  settled: Counters;
  recent: { end: number; tally: Counters }[];
}

export interface Progress {
  /** Cases done, which is also the place of the next one in the shard. */
  cases: number;
  seconds: number;
  /** Cases by feature, context, verdict and stage. */
  counters: Counters;
  /** The compiler's time by purpose, in milliseconds. */
  spent?: Counters;
  tallies?: Tallies;
  /** The combinations of features that have reached each stage. */
  reached?: Reached;
  history: Sample[];
  /** What a live run was last doing, in words. */
  doing?: string;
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
  /** The runs after it that only shrank what it had left. */
  shrinkingIds?: string[];
}
