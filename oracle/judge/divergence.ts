import { keysOf } from '../lists.js';
import type { PromotionWay, Rule, RuleSet } from '../reference/rules.js';
import type { Typing } from '../reference/typing/typing.js';
import type { Stage } from '../swiftc/emit/program.js';
import { admitsBug } from '../swiftc/output/diagnostics.js';
import type { Case } from '../syntax/case.js';
import type { Trial } from './observation.js';

/** Worst first. */
export const kinds = [
  'wrong-code',
  'crash',
  'hang',
  'unsound-exhaustive',
  'accepts-invalid',
  'rejects-valid',
  'verdicts-differ',
  'false-missing-case',
  'false-redundant',
  'poor-diagnostic',
  'proposal-gap',
  'self-check',
] as const;

export type Kind = (typeof kinds)[number];

/** The ways in which a program goes wrong, and their messages. A message is part of a finding's id, so it stays as it is. */
const symptomMessages = {
  'wrong-output': '',
  trap: 'it traps',
  'never-ends': 'it never ends',
  leak: 'a leak',
  'double-release': 'a double release',
  'compilers-differ': 'compilers differ',
};

export type Symptom = keyof typeof symptomMessages;
export const symptoms = keysOf(symptomMessages);

/** Whether a program is compiled with `-Onone`, or with `-O` or `-Osize`. */
export type Level = 'plain' | 'optimized';

/** One way in which the two answers differ. */
export interface Difference {
  kind: Kind;
  /** The rule that the case breaks, or the way in which it is promoted. `missing-case`: it was compiled without the `default` that it needs. */
  rule: Rule | PromotionWay | 'missing-case' | null;
  /** Of the program that was compiled, if that is not the case's own. */
  verdict?: Typing['verdict'];
  /** What the compiler said, without names and types: a crash's assertion, or a diagnostic. */
  message: string;
  /** Of wrong code: what the program does wrong, and the lowest level at which it does. */
  symptom?: Symptom;
  level?: Level;
  /** Whether it is a crash that a compiler without assertions cannot show. */
  needsAssertions?: boolean;
  expected: string;
  actual: string;
  /** The compile that shows it; null for a self-check. */
  trial: Trial | null;
}

/** How a compiler goes wrong, apart from the case that it goes wrong on. */
export interface Signature extends Pick<Difference, 'kind' | 'message' | 'symptom' | 'level'> {
  /** The reference's: a crash on valid code is not the same bug report as one on invalid code. */
  verdict: Typing['verdict'];
}

export interface Divergence extends Omit<Difference, 'verdict'>, Signature {
  testCase: Case;
  stage: Stage;
  /** The rules that the compiler was compared with, and the case's typing under them. */
  rules: RuleSet;
  typing: Typing;
  /** A version; null for a self-check. */
  compiler: string | null;
  /** The other compilers that were asked, and get this case right. */
  sparedBy: string[];
}

/** What it takes to make a divergence happen again. */
export type BriefDivergence = Omit<Divergence, 'typing' | 'trial' | 'expected' | 'actual'>;

/** The part of a signature that describes wrong code. */
export function wrongCode(symptom: Symptom, level: Level): Omit<Signature, 'verdict'> {
  const words = [symptomMessages[symptom], level === 'optimized' && 'only with -O'];
  return { kind: 'wrong-code', message: words.filter(Boolean).join(', '), symptom, level };
}

/** Whether wrong code destroys an instance too seldom or too often. */
export function isAboutLifetimes({ symptom }: Pick<Signature, 'symptom'>): boolean {
  return symptom === 'leak' || symptom === 'double-release';
}

/** Whether each case of a failure may cost a whole time limit. */
export function isSlow({ kind, symptom }: Pick<Signature, 'kind' | 'symptom'>): boolean {
  return kind === 'hang' || symptom === 'never-ends';
}

/** A signature as text, which is equal for equal signatures only. */
export function signatureKey({ kind, verdict, message }: Signature): string {
  return `${kind} ${verdict} ${message}`;
}

/** Whether two things go wrong in the same way. */
export function sameSignature(left: Signature, right: Signature): boolean {
  return left.kind === right.kind && left.verdict === right.verdict && left.message === right.message;
}

/** Whether a failure ends the compiler's process, so that each case of it costs one. A program that traps runs in that process. */
export function isFatal({ kind, symptom }: Pick<Signature, 'kind' | 'symptom'>): boolean {
  return kind === 'crash' || kind === 'hang' || symptom === 'trap';
}

/** What a compiler does that crashes or hangs, as a sentence. An error that calls itself a bug counts as a crash, but is none. */
export function fatalInWords(kind: 'crash' | 'hang', message: string): string {
  if (kind === 'hang') return `The compiler passes ${message}.`;
  return `${admitsBug(message) ? 'An error' : 'The compiler crashes'}: ${message}`;
}
