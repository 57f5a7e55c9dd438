// A title says what fails, and what the reduced program has. It quotes a pattern only if experiments showed that the bug needs one.

import { maxBy, range } from 'es-toolkit';
import type { Reproducer, WriteUp } from '../../db/records.js';
import { isMereDifference } from '../../oracle/judge/claims.js';
import { isAboutLifetimes, type Kind, type Signature } from '../../oracle/judge/divergence.js';
import { promotionWays } from '../../oracle/reference/rules.js';
import { isNamed } from '../../oracle/reference/types.js';
import { withoutHarnessNames } from '../../oracle/swiftc/emit/harness.js';
import type { Stage } from '../../oracle/swiftc/emit/program.js';
import { crashPass, crashPhase, parseAssertion, stoppedByVerifier } from '../../oracle/swiftc/output/crash.js';
import { admitsBug } from '../../oracle/swiftc/output/diagnostics.js';
import type { Case } from '../../oracle/syntax/case.js';
import { caseFromJson } from '../../oracle/syntax/case-json.js';
import type { Aid } from '../../oracle/syntax/forms/aids.js';
import { typesInNodes } from '../../oracle/syntax/walk-nodes.js';
import { partsOf } from '../../oracle/syntax/walk.js';
import { isMatchIncidental, matchInWords, partsInWords, placeInWords, typeInWords } from './case-words.js';
import { featuresInWords, flagsInWords } from './swift-words.js';
import { conflictsWithCastingRules, list } from './words.js';

interface Titled extends Pick<Reproducer, keyof Signature | 'stage' | 'case' | 'output' | 'actual' | 'isPreview'> {
  /** The program of its report. Any other has patfuzz's own code around it. */
  writeUp?: Pick<WriteUp, 'source' | 'flags' | 'aids' | 'output'>;
  /** The facts that it needs, if that is known. */
  needs?: string[];
}

const longestTitle = 100;
const mostFeatures = 3;

const phases: Record<Stage, string> = {
  typecheck: 'Type checker',
  sil: 'SIL pipeline',
  codegen: 'Code generation',
  optimize: 'Optimizer',
  'optimized-codegen': 'Optimized code generation',
  run: 'Code generation',
};

/** A title for a bug report: what goes wrong, and on which Swift. It says as much as fits a line. */
export function titleOf(finding: Titled): string {
  const { kind, case: json, isPreview, writeUp } = finding;
  const head = headOf(finding);
  if (kind === 'self-check' || kind === 'proposal-gap') return shorten(head);
  if (!json || isPreview) {
    const features = isPreview || !writeUp ? [] : featuresInWords(writeUp.source, head);
    return shorten([head, complaintOf(finding) ?? list(features.slice(0, mostFeatures))].filter(Boolean).join(': '));
  }
  const descriptions = descriptionsOf(finding, withoutHarnessNames(caseFromJson(json)), head);
  return descriptions.map((text) => `${head}: ${text}`).find((title) => title.length <= longestTitle) ?? shorten(head);
}

// The fullest comes first. What sets a bug apart is mostly around its match, so the pattern and the type are shortened before that is cut.
function descriptionsOf(finding: Titled, testCase: Case, head: string): string[] {
  const hasSubject = has(finding, 'subject') || has(finding, 'match');
  const place = placeInWords(hasSubject ? testCase : { ...testCase, subject: 'variable' });
  const parts = partsInWords(has(finding, 'match') ? testCase : { ...testCase, arms: [] });
  function describe(lead: string, mostNamed: number): string {
    const keywords = featuresInWords(finding.writeUp?.source ?? '', [head, lead, ...place, ...parts].join());
    const features = [...parts, ...keywords].slice(0, mostNamed);
    if (!lead) return features.length > 0 ? [list(features), ...place].join(' ') : '';
    const placed = [lead, ...place].join(' ');
    if (features.length === 0) return placed;
    return placed.includes(' with ') ? list([placed, ...features]) : `${placed} with ${list(features)}`;
  }
  const leads = leadsOf(finding, testCase, parts.length > 0);
  return range(mostFeatures, -1, -1).flatMap((count) => leads.flatMap((lead) => describe(lead, count) || []));
}

// The match and its type, or the type alone, the longest first. An empty one leaves both out.
function leadsOf(finding: Titled, testCase: Case, hasParts: boolean): string[] {
  if (has(finding, 'match') && !isMatchIncidental(testCase)) {
    const needsPattern = finding.needs?.some((fact) => /^(pattern|fault|rule|guard|arm):/.test(fact)) ?? true;
    const matches = matchInWords(testCase, needsPattern);
    const types = typeInWords(testCase);
    return [...matches.flatMap((match) => types.map((type) => `${match} on ${type}`)), ...matches];
  }
  // The case's own type may have been shrunk away, and the one that matters is then in a statement.
  const type = maxBy([testCase.type, ...typesInNodes(testCase)], (one) => partsOf(one).length) ?? testCase.type;
  const types = typeInWords({ ...testCase, type });
  // The shrinker leaves an `Int` wherever any type would do.
  if (hasParts) return isNamed(type, 'Int') ? ['', ...types] : [...types, ''];
  const use = has(finding, 'subject') ? 'a use of' : 'a function that takes';
  return [...types.map((words) => `${use} ${words}`), ...types];
}

// What the compiler said, where no case tells one finding from another.
function complaintOf({ kind, actual }: Titled): string | undefined {
  return kind === 'wrong-code' || kind === 'hang' ? undefined : /: (.*)/.exec(actual)?.[1];
}

function has({ writeUp }: Titled, aid: Aid): boolean {
  return writeUp?.aids?.includes(aid) ?? true;
}

function headOf(finding: Titled): string {
  const { kind, verdict, message, level, stage, writeUp, case: json } = finding;
  const { output } = writeUp ?? finding;
  const optimized = level === 'optimized' ? [json?.optimizeForSize ? '-Osize' : '-O'] : [];
  const flags = writeUp ? flagsInWords(writeUp.flags) : optimized;
  const withFlags = flags.length > 0 ? ` with ${flags.join(' ')}` : '';
  const code = verdict === 'reject' ? ' on invalid code' : '';
  const ways: Record<string, string> = promotionWays;
  const heads: Record<Kind, string> = {
    'wrong-code': wrongCodeOf(finding),
    crash: `${admitsBug(message) ? '"Compiler bug" error' : crashOf(stage, output)}${code}`,
    hang: `${phases[stage]} passes ${message}${code}`,
    'unsound-exhaustive': 'Non-exhaustive switch accepted',
    'accepts-invalid': 'Invalid pattern accepted',
    'rejects-valid': 'Valid code rejected',
    'verdicts-differ': 'Compilers disagree on an error',
    'false-missing-case': 'Exhaustive switch called incomplete',
    'false-redundant': 'Reachable case called redundant',
    'poor-diagnostic': 'Unhelpful error',
    'proposal-gap': `No promotion of ${ways[message]}`,
    'self-check': `In the reference, ${message}`,
  };
  return heads[kind] + withFlags;
}

function wrongCodeOf(finding: Titled): string {
  if (isMereDifference(finding)) return 'Compilers differ at run time';
  // A count can be wrong with no leak. Only a `deinit` that prints shows one.
  if (isAboutLifetimes(finding) && has(finding, 'counter')) return 'Wrong instance count';
  if (isAboutLifetimes(finding)) return finding.symptom === 'leak' ? 'Leak' : "Extra 'deinit' call";
  if (finding.symptom === 'trap') return 'Run-time crash';
  return conflictsWithCastingRules(finding) ? 'Conflict with DynamicCasting.md' : 'Miscompile';
}

// Names the part of the compiler that the dump names, or else the stage.
function crashOf(stage: Stage, dump: string): string {
  const [pass, phase] = [crashPass(dump), crashPhase(dump)];
  if (/Verifier\.cpp$/.test(parseAssertion(dump)?.file ?? '') && stage !== 'typecheck') return 'SIL verifier crash';
  if (stage !== 'typecheck' && stoppedByVerifier(dump)) return pass ? `Invalid SIL in ${pass}` : 'Invalid SIL';
  const requests: Record<string, string> = { ASTLoweringRequest: 'SILGen', IRGenRequest: 'IRGen' };
  return `${pass ?? requests[phase] ?? phases[stage]} crash`;
}

function shorten(title: string): string {
  return title.length <= longestTitle ? title : `${title.slice(0, longestTitle - 1).replace(/\s+\S*$/, '')}…`;
}
