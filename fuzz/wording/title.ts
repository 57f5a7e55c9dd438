// A title describes the minimal case, and quotes a pattern only if experiments showed that the bug needs one.

import { maxBy } from 'es-toolkit';
import type { Reproducer } from '../../db/records.js';
import { isMereDifference } from '../../oracle/judge/claims.js';
import { isAboutLifetimes, type Kind, type Signature } from '../../oracle/judge/divergence.js';
import { promotionWays } from '../../oracle/reference/rules.js';
import { withoutHarnessNames } from '../../oracle/swiftc/emit/harness.js';
import type { Stage } from '../../oracle/swiftc/emit/program.js';
import { crashPass, crashPhase, parseAssertion, stoppedByVerifier } from '../../oracle/swiftc/output/crash.js';
import { admitsBug } from '../../oracle/swiftc/output/diagnostics.js';
import { caseFromJson } from '../../oracle/syntax/case-json.js';
import type { Aid } from '../../oracle/syntax/forms/aids.js';
import { typesInNodes } from '../../oracle/syntax/walk-nodes.js';
import { partsOf } from '../../oracle/syntax/walk.js';
import { castsNilToExistential, matchInWords, rowsInWords, surroundingsInWords, typeInWords } from './case-words.js';

interface Titled extends Pick<Reproducer, keyof Signature | 'stage' | 'case' | 'output' | 'isPreview'> {
  /** Those that its program has, if not all. */
  aids?: Aid[];
  /** The facts that it needs, if that is known. */
  needs?: string[];
}

const longestTitle = 80;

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
  const { kind, message, case: json, isPreview, needs } = finding;
  const head = headOf(finding);
  if (!json) return shorten(message && kind !== 'wrong-code' && kind !== 'hang' ? `${head}: ${message}` : head);
  if (kind === 'self-check' || kind === 'proposal-gap' || isPreview) return shorten(head);
  const testCase = withoutHarnessNames(caseFromJson(json));
  const rows = rowsInWords(testCase);
  if (rows.length > 0 && !has(finding, 'match')) return shorten(`${head}: ${rows.slice(0, 2).join(' and ')}`);
  const needsPattern = needs?.some((fact) => /^(pattern|fault|rule|guard):/.test(fact)) ?? true;
  const matches = has(finding, 'match') ? matchInWords(testCase, needsPattern) : [];
  const leads = has(finding, 'match')
    ? matches.map((match) => `${match} on`)
    : [testCase.flow ? 'assignments of' : has(finding, 'subject') ? 'a use of' : 'a function that takes'];
  // With no match, the case's own type may have been shrunk away, and the one that matters is in a statement.
  const written = [testCase.type, ...(has(finding, 'match') ? [] : typesInNodes(testCase))];
  const types = typeInWords({ ...testCase, type: maxBy(written, (type) => partsOf(type).length) ?? testCase.type });
  const around = surroundingsInWords(has(finding, 'match') ? testCase : { ...testCase, flow: undefined });
  const subjects = leads.flatMap((lead) => types.map((type) => `${lead} ${type}`));
  const titles = [around.length, 1, 0].flatMap((count) =>
    subjects.map((subject) => `${head}: ${[subject, ...around.slice(0, count)].join(' ')}`),
  );
  const fits = (title: string): boolean => title.length <= longestTitle;
  const shorter = [...matches, ...types].map((part) => `${head}: ${part}`);
  return maxBy(titles.filter(fits), (title) => title.length) ?? shorter.find(fits) ?? shorten(head);
}

/** Whether a finding may be only that the type checker and the page on casting disagree, which upstream would have to settle. */
export function conflictsWithCastingRules({
  kind,
  level,
  case: json,
}: Pick<Titled, 'kind' | 'level' | 'case'>): boolean {
  return kind === 'wrong-code' && level === 'plain' && json !== null && castsNilToExistential(caseFromJson(json));
}

function has({ aids }: Titled, aid: Aid): boolean {
  return aids?.includes(aid) ?? true;
}

function headOf(finding: Titled): string {
  const { kind, verdict, message, level, stage, output, case: json } = finding;
  const code = verdict === 'reject' ? ' on invalid code' : '';
  const ways: Record<string, string> = promotionWays;
  const heads: Record<Kind, string> = {
    'wrong-code': `${wrongCodeOf(finding)}${level === 'optimized' ? ` with ${json?.optimizeForSize ? '-Osize' : '-O'}` : ''}`,
    crash: `${admitsBug(message) ? "'Compiler bug' error" : crashOf(stage, output)}${code}`,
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
  return heads[kind];
}

function wrongCodeOf(finding: Titled): string {
  if (isMereDifference(finding)) return 'Compilers differ at run time';
  // A count can be wrong with no leak. Only a `deinit` that prints shows one.
  if (isAboutLifetimes(finding)) return has(finding, 'counter') ? 'Wrong instance count' : "Wrong 'deinit' calls";
  if (finding.symptom === 'trap') return 'Run-time trap';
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
