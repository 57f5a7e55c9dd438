import type { Shape } from '../../db/records.js';
import type { Divergence, Kind } from '../../oracle/judge/divergence.js';
import type { FileDivergence } from '../../oracle/judge/file.js';
import { promotionWays, ruleDescriptions } from '../../oracle/reference/rules.js';
import type { Stage } from '../../oracle/swiftc/emit/program.js';
import { crashPhase, stoppedByVerifier } from '../../oracle/swiftc/output/crash.js';
import { originForms } from '../../oracle/syntax/forms/origins.js';
import { scopeForms } from '../../oracle/syntax/forms/scopes.js';
import { statementForms, statements } from '../../oracle/syntax/forms/statements.js';
import { subjectForms } from '../../oracle/syntax/forms/subjects.js';
import { plainContext, type Case } from '../../oracle/syntax/case.js';

const descriptions: Record<string, string> = { ...ruleDescriptions, ...promotionWays };

/** How a bug report would name each fact, the most telling first. A fact that an earlier one implies is left unsaid. */
const phrases: [fact: string, phrase: string, ...implies: string[]][] = [
  [
    'decl:shared base name',
    'enum cases that share a base name',
    'pattern:payload',
    'pattern:case',
    'decl:labelled payload',
  ],
  [
    "decl:case named like Optional's",
    "an enum case named 'none' or 'some'",
    'pattern:case',
    'pattern:.some',
    'pattern:.none',
  ],
  ['layout:noncopyable', 'a noncopyable subject', 'layout:nontrivial', 'binding:noncopyable'],
  ['body:fallthrough', "'fallthrough'", 'body:exit'],
  ['binding:shared', 'a binding that patterns share', 'arm:several patterns', 'pattern:binding'],
  ['guard:capture', "a binding captured in 'where'", 'body:capture', 'arm:guard', 'guard:binding', 'pattern:binding'],
  ['body:capture', 'a captured binding', 'pattern:binding'],
  ['body:defer', "'defer'"],
  ['pattern:custom', "a custom '~='"],
  ['arms:unknown default', "'@unknown default'"],
  ['pattern:promoted', 'a promoted tuple pattern', 'pattern:tuple'],
  [
    "pattern:qualifier with '?'",
    "a case qualified by a type written with '?'",
    'pattern:qualifier',
    'pattern:case',
    'pattern:.some',
    'pattern:.none',
  ],
  [
    'pattern:certain cast through optional',
    'a cast that looks through an optional and cannot fail',
    'pattern:certain cast',
    'pattern:cast',
  ],
  ['pattern:certain cast', 'a cast that cannot fail', 'pattern:cast'],
  ['pattern:Bool literal for optional', 'Bool literals for an optional Bool', 'pattern:literal'],
  [
    'pattern:payload as one tuple',
    'a payload of several elements matched as one tuple',
    'pattern:tuple in payload',
    'pattern:tuple',
    'pattern:payload',
    'pattern:case',
  ],
  [
    'pattern:tuple payload as several',
    'a tuple payload matched as several elements',
    'pattern:payload',
    'pattern:case',
  ],
  [
    'pattern:tuple payload without its label',
    'a tuple payload matched without its label',
    'pattern:tuple in payload',
    'pattern:tuple',
    'pattern:payload',
    'pattern:case',
  ],
  ['pattern:payload left out', 'a case pattern that leaves out its payload', 'pattern:case'],
  ['decl:over 128 cases', 'an enum of over 128 cases', 'pattern:case'],
  ['type:metatype', 'a metatype'],
  ['type:AnyHashable', "'AnyHashable'", 'layout:address-only'],
  ['type:AnyObject', "'AnyObject'"],
  ['type:empty enum', 'an uninhabited type'],
  ['arm:several patterns', 'several patterns in one case'],
  ['guard:match', 'a second pattern among the conditions', 'arm:guard', 'guard:binding', 'body:match'],
  ['guard:binding', "a binding used in 'where'", 'arm:guard', 'pattern:binding'],
  ['arm:guard', "a 'where' clause"],
  ['arm:unreachable', 'an unreachable pattern'],
  ['body:match', 'a match inside an arm'],
  ['body:exit', 'an early exit'],
  ['decl:indirect', 'an indirect enum'],
  ['decl:imported', 'an enum of a resilient module', 'type:resilient enum', 'layout:address-only'],
  ['type:resilient enum', 'a resilient enum', 'layout:address-only'],
  ['type:generic parameter', 'a generic value', 'layout:address-only', 'binding:address-only'],
  ['type:closure', 'a closure value'],
  ['binding:address-only', 'an address-only binding', 'layout:address-only', 'pattern:binding', 'type:Any'],
  ['layout:address-only', 'an address-only value', 'type:Any'],
  ['decl:payload of several', 'a payload of several elements', 'pattern:payload', 'pattern:case'],
  ['body:take', 'a consumed binding', 'pattern:binding'],
  ['decl:deinit', "a 'deinit'"],
  ['pattern:cast in payload', 'a cast inside a payload', 'pattern:cast', 'pattern:payload', 'pattern:case'],
  ['pattern:cast', 'a cast'],
  ['pattern:range', 'a range'],
  ['pattern:case in payload', 'a case pattern inside a payload', 'pattern:payload', 'pattern:case'],
  ['pattern:optional in payload', "a '?' inside a payload", 'pattern:?', 'pattern:payload', 'pattern:case'],
  ['pattern:tuple in payload', 'a tuple pattern inside a payload', 'pattern:tuple', 'pattern:payload', 'pattern:case'],
  ['pattern:tuple in tuple', 'a nested tuple pattern', 'pattern:tuple'],
  ['pattern:tuple in optional', "a tuple pattern under '?'", 'pattern:tuple', 'pattern:?'],
  ['pattern:qualifier', 'a qualified case', 'pattern:case'],
  ['pattern:label', 'a label in the pattern'],
  ['type:labelled tuple', 'a labelled tuple type'],
  ['pattern:var', "a 'var' binding", 'pattern:binding'],
  ['pattern:binding', 'a binding'],
  ['pattern:nil', "'nil'"],
  ['pattern:.some', "'.some'", 'pattern:payload', 'pattern:case'],
  ['pattern:.none', "'.none'", 'pattern:case'],
  ['type:optional in optional', 'a nested optional'],
  ['type:Any', "'Any'"],
  ['pattern:literal', 'a literal'],
  ['pattern:payload', 'a payload pattern', 'pattern:case'],
  ['pattern:case', 'an enum case pattern'],
  ['pattern:tuple', 'a tuple pattern', 'type:tuple', 'type:empty tuple'],
  ['pattern:?', "a '?' pattern"],
  ['type:empty tuple', "a 'Void' value"],
  ['type:tuple', 'a tuple'],
];

const phases: Record<Stage, string> = {
  typecheck: 'Type checker',
  sil: 'SIL pipeline',
  optimize: 'Optimizer',
  run: 'Code generation',
};

/** A title for a bug report: what goes wrong, on which constructs, and where. */
export function titleOf(minimal: Divergence, { needs, excludes }: Shape): string {
  const { kind, rule, message, verdict, testCase } = minimal;
  const constructs = describe(needs);
  const place = describePlace(testCase, excludes);
  const withWhat = `${constructs && ` with ${constructs}`}`;
  const mistake = rule && needs.includes(`rule:${rule}`) ? descriptions[rule] : `an invalid pattern${withWhat}`;
  const code = `${{ accept: 'valid', reject: 'invalid', unspecified: 'ambiguous' }[verdict]} code${withWhat}`;
  const titles: Record<Kind, string> = {
    'wrong-code': `Miscompile of a match${withWhat}${place}${message && ` (${testCase.optimizeForSize ? message.replace('-O', '-Osize') : message})`}`,
    crash: `${culpritOf(minimal)} crashes on ${code}${place}`,
    hang: `${phases[minimal.stage]} passes ${message} on ${code}${place}`,
    'unsound-exhaustive': `Non-exhaustive switch${withWhat} is accepted${place}`,
    'accepts-invalid': `No error for ${mistake}${place}`,
    'rejects-valid': `Valid match${withWhat} is rejected${place}`,
    'verdicts-differ': `Compilers disagree on a match${withWhat}${place}`,
    'false-missing-case': `Exhaustive switch${withWhat} is said to miss cases${place}`,
    'false-redundant': `Reachable case${withWhat} is called redundant${place}`,
    'poor-diagnostic': `No useful diagnostic for ${mistake}${place}`,
    'proposal-gap': `No promotion of ${descriptions[message]}`,
    'self-check': `In the reference, ${message}`,
  };
  return titles[kind];
}

/** A title for a bug that a Swift file shows as it is written. Nothing is known of its constructs, so it quotes the compiler. */
export function titleOfFile({ kind, stage, message }: FileDivergence): string {
  if (kind === 'verdicts-differ') return `Compilers disagree on whether to say: ${message}`;
  if (kind === 'wrong-code') return `A program behaves differently (${message})`;
  return kind === 'hang' ? `${phases[stage]} passes ${message}` : `${phases[stage]} crashes: ${message}`;
}

// The part of the compiler that a crash dump names, else the stage.
function culpritOf({ stage, trial }: Divergence): string {
  const dump = trial?.outcome.output ?? '';
  const phase = crashPhase(dump);
  if (stage !== 'typecheck' && stoppedByVerifier(dump)) return 'SIL verifier';
  if (phase === 'ASTLoweringRequest') return 'SILGen';
  if (phase === 'IRGenRequest') return 'IRGen';
  return phase === '' || phase.endsWith('Request') ? phases[stage] : phase;
}

function describe(needs: string[]): string {
  const unsaid = new Set(needs);
  const said: string[] = [];
  for (const [fact, phrase, ...implies] of phrases) {
    if (!unsaid.has(fact) || (fact === 'type:tuple' && said.join().includes('tuple'))) continue;
    said.push(phrase);
    for (const implied of implies) unsaid.delete(implied);
  }
  return new Intl.ListFormat('en-GB').format(said.slice(0, 3));
}

// The shrinker prefers the plain context, so any other is one that the bug needs.
function describePlace(
  { statement, scope, subject, languageMode, ownership, origin }: Case,
  excludes: string[],
): string {
  const isOnlyHere = statements.every((other) => other === statement || excludes.includes(`statement:${other}`));
  return [
    (statement !== plainContext.statement || isOnlyHere) && ` in ${statementForms[statement].name}`,
    subject !== plainContext.subject && ` over ${subjectForms[subject].name}`,
    ownership && subject !== 'consume' && ` (${ownership})`,
    origin && ` on a value that ${originForms[origin].name}`,
    scope !== plainContext.scope && ` in ${scopeForms[scope].plural}`,
    languageMode === 6 && ' in Swift 6 mode',
  ]
    .filter(Boolean)
    .join('');
}
