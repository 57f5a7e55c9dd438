import { maxBy, uniq, without } from 'es-toolkit';
import prettyMilliseconds from 'pretty-ms';
import type { Entry } from '../catalogue/entry.js';
import type { Reproducer } from '../../db/records.js';
import { castsNilToExistential } from './case-words.js';
import type { Finding, Summary } from '../list/list.js';
import { isMereDifference, passToBlame } from '../../oracle/judge/claims.js';
import { isFatal, type Signature } from '../../oracle/judge/divergence.js';
import { ruleDescriptions, type Rule } from '../../oracle/reference/rules.js';
import { afterSil } from '../../oracle/swiftc/batch/bisect.js';
import { crashPass } from '../../oracle/swiftc/output/crash.js';
import { caseFromJson, type CaseJson } from '../../oracle/syntax/case-json.js';
import { writableStatements } from '../../oracle/syntax/constructs/nodes.js';
import { scopeForms } from '../../oracle/syntax/forms/scopes.js';
import { subjectForms } from '../../oracle/syntax/forms/subjects.js';
import { nodesIn } from '../../oracle/syntax/walk-nodes.js';

/** A number rounded, with commas between its thousands. */
export function number(value: number): string {
  return String(Math.round(value)).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** A number and a noun, in the plural unless the number is one. */
export function count(value: number, noun: string): string {
  return `${number(value)} ${noun}${value === 1 ? '' : 's'}`;
}

/** A length of time in its two largest units, such as "1h 30m". */
export function duration(seconds: number): string {
  return prettyMilliseconds(Math.max(0, Math.round(seconds)) * 1000, { unitCount: 2 }).replace('0ms', '0s');
}

/** Words joined as in a sentence: "a, b and c". */
export function list(words: string[]): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} and ${words.at(-1)}` : words.join('');
}

/** A finding's kind and, for a crash or a hang, whether the code is valid. */
export function kindInWords({ kind, verdict }: Signature): string {
  if (kind !== 'crash' && kind !== 'hang') return kind;
  return `${kind}, ${{ accept: 'valid', reject: 'invalid', unspecified: 'unclear' }[verdict]} code`;
}

/** What upstream has made of a catalogued bug, in a few words. */
export function upstreamInWords({ upstream, fixedIn }: Entry, link?: string | null): string {
  const words = {
    unreported: link ? 'reported' : 'unreported',
    reported: 'reported',
    fixed: fixedIn ? `fixed upstream in ${fixedIn}` : 'has a fix upstream',
    'by-design': 'perhaps by design',
  };
  return words[upstream];
}

/** Which entry of the catalogue a finding is, as a sentence; or an empty string. */
export function entryInWords({ entry, status, link }: Summary): string {
  if (!entry) return '';
  const doubt =
    status === 'new' ? ' By that entry this build should not have it, or an older one should, so it may be back.' : '';
  return `It is ${entry.name} in the catalogue (${upstreamInWords(entry, link)}).${doubt}`;
}

/** Where to look for an upstream report of a finding: a search of Swift's issues for the compiler's words, or else for the title's. */
export function searchUrl({ kind, message, title }: Summary): string {
  const quoted = /"([^"]+)"/.exec(message)?.[1];
  const isOurs = kind === 'wrong-code' || kind === 'hang' || /^no assertion, (?!in )/.test(message);
  const phrase =
    kind === 'crash'
      ? (quoted ?? message.replace(/^(.*?: |no assertion, in )| in [\w.]+$/g, ''))
      : maxBy(message.split("'_'"), (part) => part.length);
  const words =
    phrase?.trim() && !isOurs
      ? `"${phrase.trim().replaceAll('"', '')}"`
      : title
          .replace(/^.*?: |'|\b(a|an|is|in|on|with|and|for|that)\b/g, '')
          .replace(/\W+/g, ' ')
          .trim();
  return `https://github.com/swiftlang/swift/issues?q=${encodeURIComponent(words)}`;
}

/** A case's arms and type in one line, such as "case 1?; case nil on Int?". */
export function caseInBrief(json: CaseJson | null): string {
  if (!json) return 'a Swift file';
  const { type, patterns, bodies, ownership, statement = 'switch' } = json;
  const keyword =
    /^(catch|let)/.exec(statement)?.[0] ?? (statement.startsWith('switch') ? 'case' : `${statement} case`);
  const arms = patterns.map((arm, index) => `${keyword} ${arm}${bodies?.[index] ? `: ${bodies[index]}` : ''}`);
  return `${arms.join('; ')} on ${ownership ? `${ownership} ` : ''}${type}${json.program ? programInBrief(json) : ''}`;
}

// A tree has no short text, so its kinds of statement stand for it.
function programInBrief(json: CaseJson): string {
  const kinds = nodesIn(caseFromJson(json)).flatMap(({ kind }) => (kind in writableStatements ? kind : []));
  return `, in a program with ${list(without(uniq(kinds), 'caseMatch')) || 'guards'}`;
}

/** What the compiler or its program did, in as few words as tell one finding from another. */
export function saidInBrief({ kind, message, actual = message, rule, level }: Summary): string {
  if (kind === 'crash') return /"([^"]{8,})"/.exec(message)?.[1] ?? (message || actual);
  if (kind === 'accepts-invalid' && rule && rule in ruleDescriptions)
    return `No error for ${ruleDescriptions[rule as Rule]}`;
  if (level === 'optimized' && !actual.startsWith('Optimised')) return `With -O: ${actual}`;
  return actual.replace(/^(An error|A warning|Only a fallback error): /, '');
}

/** Where a case's match stands, such as "switch in a closure, over a call". */
export function placeInBrief(json: CaseJson | null): string {
  const { statement = 'switch', scope = 'function', subject = 'variable' } = json ?? {};
  const over = subject === 'variable' ? '' : `, over ${subjectForms[subject].name}`;
  return json ? `${statement} in ${scopeForms[scope].name}${over}` : 'as written';
}

/** What is to blame for a failure that needs `-O`, as a sentence; or an empty string. */
export function blameInWords({ kind, reproducer }: Finding): string {
  const quoted = reproducer.writeUp ?? reproducer;
  const pass = passToBlame(kind, quoted);
  if (!pass) return '';
  if (pass === crashPass(quoted.output)) return `The compiler stops in the pass ${pass}.`;
  return pass === afterSil
    ? "It still shows with the optimiser's passes on SIL turned off (-Xllvm -sil-opt-pass-count=0)."
    : `The first pass that causes it is ${pass}.`;
}

/** Whether a finding may be only that the type checker and the page on casting disagree, which upstream would have to settle. */
export function conflictsWithCastingRules({
  kind,
  level,
  case: json,
}: Pick<Reproducer, 'kind' | 'level' | 'case'>): boolean {
  return kind === 'wrong-code' && level === 'plain' && json !== null && castsNilToExistential(caseFromJson(json));
}

/** What a reader has to know before taking a finding for what its kind says. */
export function caveatsOf(finding: Finding): string[] {
  const caveats = [
    conflictsWithCastingRules(finding) &&
      "By docs/DynamicCasting.md, a nil casts to 'Any'. The type checker wraps a cast pattern in '.some' for each surplus " +
        'optional on purpose (TypeCheckPattern.cpp), so this is a conflict between the two, and either may be the one to change.',
    isMereDifference(finding) && 'Nothing shows which of the compilers is right.',
    isFatal(finding) && finding.verdict === 'unspecified' && 'Whether the code is valid is unknown.',
    finding.kind === 'hang' && 'The compiler did not crash: patfuzz stopped it.',
  ];
  return caveats.filter((text) => typeof text === 'string');
}

/** A command line that a shell reads back as these words. */
export function shellCommand(...words: string[]): string {
  return words.map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)).join(' ');
}

/** The command that judges a finding's case again. */
export function replayCommand({ id, reproducer: { case: json, rules, userFlags = [] } }: Finding): string {
  if (!json) return shellCommand('patfuzz', 'recheck', id);
  if (json.program) {
    const options = [
      ...(rules === 'released' ? [] : ['--rules', rules]),
      ...(userFlags.length > 0 ? ['--flags', shellCommand(...userFlags)] : []),
    ];
    return `${shellCommand('printf', '%s', JSON.stringify(json))} | ${shellCommand('patfuzz', 'check', '-', ...options)}`;
  }
  const option = (flag: string, value: string | number | undefined, usual: string): string[] =>
    value === undefined || value === usual ? [] : [flag, String(value)];
  return shellCommand(
    'patfuzz',
    'check',
    ...option('--decls', json.decls, ''),
    ...option('--type', json.type, ''),
    ...json.patterns.flatMap((pattern) => ['--pattern', pattern]),
    ...(json.bodies ?? []).flatMap((body) => ['--body', body]),
    ...(json.generics ?? []).flatMap((name) => ['--generic', name]),
    ...(json.imported ?? []).flatMap((name) => ['--import', name]),
    ...option('--ownership', json.ownership, ''),
    ...(json.unknownDefault ? ['--unknown-default'] : []),
    ...option('--origin', json.origin, ''),
    ...option('--flow', json.flow, ''),
    ...(json.optimizeForSize ? ['--optimize-for-size'] : []),
    ...(json.secondFile ? ['--second-file'] : []),
    ...option('--statement', json.statement, 'switch'),
    ...option('--scope', json.scope, 'function'),
    ...option('--subject', json.subject, 'variable'),
    ...option('--language-mode', json.languageMode, '5'),
    ...option('--rules', rules, 'released'),
    ...option('--flags', shellCommand(...userFlags), ''),
  );
}
