// A title quotes the reproducer, which is minimal, so it names nothing that the bug does not need.

import { maxBy } from 'es-toolkit';
import type { Reproducer } from '../../db/records.js';
import { isAboutLifetimes, type Kind, type Signature } from '../../oracle/judge/divergence.js';
import { promotionWays } from '../../oracle/reference/rules.js';
import type { Stage } from '../../oracle/swiftc/emit/program.js';
import { crashPass, crashPhase, parseAssertion, stoppedByVerifier } from '../../oracle/swiftc/output/crash.js';
import { admitsBug } from '../../oracle/swiftc/output/diagnostics.js';
import { contextFromJson, type CaseJson } from '../../oracle/syntax/case-json.js';
import { opaqueTypes } from '../../oracle/syntax/forms/opaque-types.js';
import { matrixScopes, scopeForms } from '../../oracle/syntax/forms/scopes.js';
import { subjectForms } from '../../oracle/syntax/forms/subjects.js';

type Titled = Pick<Reproducer, keyof Signature | 'stage' | 'case' | 'source' | 'output' | 'isPreview'>;

const longestTitle = 80;
const longestQuote = 30;

const phases: Record<Stage, string> = {
  typecheck: 'Type checker',
  sil: 'SIL pipeline',
  codegen: 'Code generation',
  optimize: 'Optimizer',
  'optimized-codegen': 'Optimized code generation',
  run: 'Code generation',
};

/** What else a title says if a reproducer has it, the most telling first. */
const circumstances: [RegExp, string][] = [
  [/\bslot[123]\b/, ' among assignments'],
  [/\buse\(consume |= consume (?!subject)/, ' with a consumed binding'],
  [/\bfallthrough\b/, " with 'fallthrough'"],
  [/\bdefer\b/, " with 'defer'"],
  [/\bfunc ~= /, " with a custom '~='"],
  [/@unknown default/, " with '@unknown default'"],
  [/\bcopy subject/, " with 'copy'"],
  [/\bconsume subject/, " with 'consume'"],
  [/(?<!do .*)\bmake\(\)(?! \} \})/, ' from a call'],
  [/\bholder\??\.value/, ' in a property'],
  [/\bswitch self\b|= self\b/, " as 'self'"],
  [/\b(madeNone|madeSome|overwrite)\(/, ' from generic code'],
  [/ in \[subject/, ' in an array literal'],
  [/\bbuild \{/, ' in a result builder'],
  [/^ *(let closure|_) = \{$/m, ' in a closure'],
  [/^ *init\b.*\{$/m, ' in an initializer'],
];

const matchLine =
  /^ *(?:(if|guard|while|for) case (.*?)(?: =| in) |(case|catch) (.*?)(?:,$|:$| \{(?:$|\})|: (?![^(]*\))))/gm;

/** Whether a reproducer still has a pattern to match. */
export function hasMatch(source: string): boolean {
  return source.search(matchLine) >= 0 || /^ *(switch |let \(.* = )/m.test(source);
}

/** A title for a bug report: what goes wrong, and on which Swift. It says as much as fits a line. */
export function titleOf(reproducer: Titled): string {
  const { kind, message, source, case: json, isPreview } = reproducer;
  const head = headOf(reproducer);
  if (kind === 'self-check' || kind === 'proposal-gap' || isPreview) return shorten(head);
  if (!json) return shorten(message && kind !== 'wrong-code' ? `${head}: ${message}` : head);
  const around = [...rowsInWords(json), ...circumstances.flatMap(([mark, words]) => (mark.test(source) ? words : []))];
  const types = typesOf(source, json.type, json.ownership);
  const subjects = hasMatch(source)
    ? matchesOf(source).flatMap((match) => types.map((type) => `${match} on ${type}`))
    : types.map((type) => `${/\{\}\n$/.test(source) ? 'a function that takes' : 'a use of'} ${type}`);
  const titles = [around.length, 1, 0].flatMap((count) =>
    subjects.map((subject) => `${head}: ${subject}${around.slice(0, count).join('')}`),
  );
  const fitting = titles.filter((title) => title.length <= longestTitle);
  const shorter = [...(hasMatch(source) ? matchesOf(source) : []), ...types].map((part) => `${head}: ${part}`);
  return (
    maxBy(fitting, (title) => title.length) ?? shorter.find((title) => title.length <= longestTitle) ?? shorten(head)
  );
}

// The plain subjects and scopes are among the circumstances, since a write-up may cut them out.
function rowsInWords(json: CaseJson): string[] {
  const { subject, scope } = contextFromJson(json);
  return [
    ...(subjectForms[subject].isElaborate ? [` from ${subjectForms[subject].name}`] : []),
    ...(matrixScopes.includes(scope) ? [] : [` in ${scopeForms[scope].name}`]),
  ];
}

function headOf(reproducer: Titled): string {
  const { kind, verdict, message, level, stage, output, case: json } = reproducer;
  const code = verdict === 'reject' ? ' on invalid code' : '';
  const ways: Record<string, string> = promotionWays;
  const heads: Record<Kind, string> = {
    'wrong-code': `${wrongCodeOf(reproducer)}${level === 'optimized' ? ` with ${json?.optimizeForSize ? '-Osize' : '-O'}` : ''}`,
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

// The harness counts instances, and a count can be wrong with no leak. Only a `deinit` that prints shows one.
function wrongCodeOf({ symptom, source }: Titled): string {
  if (isAboutLifetimes({ symptom })) return /\bLive\./.test(source) ? 'Wrong instance count' : "Wrong 'deinit' calls";
  return symptom === 'trap' ? 'Run-time trap' : 'Miscompile';
}

// Names the part of the compiler that the dump names, or else the stage.
function crashOf(stage: Stage, dump: string): string {
  const [pass, phase] = [crashPass(dump), crashPhase(dump)];
  if (/Verifier\.cpp$/.test(parseAssertion(dump)?.file ?? '') && stage !== 'typecheck') return 'SIL verifier crash';
  if (stage !== 'typecheck' && stoppedByVerifier(dump)) return pass ? `Invalid SIL in ${pass}` : 'Invalid SIL';
  const requests: Record<string, string> = { ASTLoweringRequest: 'SILGen', IRGenRequest: 'IRGen' };
  return `${pass ?? requests[phase] ?? phases[stage]} crash`;
}

// The patterns as they are written, then without their guards, then only the statement.
function matchesOf(source: string): string[] {
  const found = [...source.replace(/(?<=^ *(?:case|catch| ) .*,)\n */gm, ' ').matchAll(matchLine)].filter(
    ([, , , , pattern]) => pattern !== '',
  );
  const [, condition, , label = 'case'] = found[0] ?? [];
  const keyword = condition ? `${condition} case` : label;
  const patterns = found.map(([, , first, , second]) => first ?? second ?? '').filter((one) => one !== '{}');
  const declaration = /^ *(let \(.*?) = /m.exec(source)?.[1];
  const statement = found.length === 0 && declaration ? 'let' : keyword === 'case' ? 'switch' : keyword;
  const quote = (all: string[]): string =>
    all.map((one, index) => `'${index === 0 ? `${keyword} ` : ''}${one}'`).join(', ');
  const quoted = [patterns, patterns.map((one) => one.replace(/ where .*/, ' where …'))].map(quote);
  const exact = found.length > 0 ? quoted : declaration ? [`'${declaration}'`] : [];
  // The statement's name is for patterns that are long, and not for ones that are shorter than it.
  return [...exact, ...(exact.some((one) => one.length <= longestQuote) ? [] : [`'${statement}'`])];
}

// The type as it is written, unless it has a name that only the reproducer explains, and then in words.
function typesOf(source: string, given: string, ownership?: string): string[] {
  const parameter = /\b(?:func test|init)\S*?\(_ \w+: (?:@escaping )?(.*)\)(?: async| throws| -> \w+)* \{/.exec(
    source,
  )?.[1];
  const owned = ownership && source.includes(`${ownership} ${given}`) ? `${ownership} ${given}` : given;
  const type =
    hasMatch(source) && (source.includes(given) || source.includes('subject1'))
      ? owned
      : (parameter?.replace(/^(\w+ )?(?:Holder|Owner|Getter)<(.*)>\??$/, '$1$2') ?? given);
  const bare = type.replace(/^(borrowing|consuming|inout) /, '');
  const declarations = [
    ...source.matchAll(/^(?:public )?(?:indirect )?(enum|struct|class|protocol|typealias) (\w+).*/gm),
  ];
  const own = declarations.find(([, , name]) => new RegExp(`\\b${name}\\b`).test(bare));
  const generic = /\bfunc test<(\w+)/.exec(source)?.[1];
  const isTuple = /^\(.*,.*\)\?*$/.test(bare);
  const outer = `${type.slice(0, -bare.length)}${bare.endsWith('?') ? 'optional ' : ''}`;
  const [, opaque] = [...opaqueTypes].find(([name]) => new RegExp(`\\b${name}\\b`).test(given)) ?? [];
  const inner = opaque?.sort ?? (own ? declarationInWords(own[0], own[1] ?? '') : generic ? 'generic type' : '');
  const words = isTuple
    ? [...(inner ? [`${outer}tuple with ${withArticle(inner)}`] : []), `${outer}tuple`]
    : [outer + (inner || 'value')];
  if (inner || type.length > longestQuote) return words.map(withArticle);
  // A value that is built in place may not spell its type.
  return [source.includes(bare) ? `'${type}'` : type];
}

function declarationInWords(text: string, keyword: string): string {
  const cases = text.split(',').length;
  const names = [...text.matchAll(/(?:case |, )(\w+)(?=\(|,| \})/g)].map(([, name]) => name);
  const traits = [
    text.includes('~Copyable') && 'noncopyable',
    text.startsWith('public ') && 'resilient',
    text.includes('indirect ') && 'indirect',
    keyword === 'enum' && text.endsWith('{}') && 'empty',
    cases > 12 && `${names.length}-case`,
  ];
  return [...traits.filter(Boolean), keyword].join(' ');
}

function withArticle(words: string): string {
  return `${/^[aeio]/.test(words) ? 'an' : 'a'} ${words}`;
}

function shorten(title: string): string {
  return title.length <= longestTitle ? title : `${title.slice(0, longestTitle - 1).replace(/\s+\S*$/, '')}…`;
}
