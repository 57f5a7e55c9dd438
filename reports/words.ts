import { afterSil } from '../oracle/swiftc/batch/bisect.js';
import { maxBy } from 'es-toolkit';
import prettyMilliseconds from 'pretty-ms';
import type { Finding, Summary } from '../fuzz/list/list.js';
import type { Signature } from '../oracle/judge/divergence.js';
import type { CaseJson } from '../oracle/syntax/case-json.js';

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

/** Where to look for an upstream report of a finding: a search of Swift's issues for its message, or else its title. */
export function searchUrl({ kind, message, title }: Summary): string {
  const quoted = /"([^"]+)"/.exec(message)?.[1];
  const phrase =
    kind === 'crash'
      ? (quoted ?? message.replace(/^(.*?: |no assertion, \w+ )| in [\w.]+$/g, ''))
      : maxBy(message.split("'_'"), (part) => part.length);
  const words = phrase?.trim()
    ? `"${phrase.trim().replaceAll('"', '')}"`
    : title.replace(/'|\b(a|an|is|in|with|for|that)\b/g, '').replace(/ +/g, ' ');
  return `https://github.com/swiftlang/swift/issues?q=${encodeURIComponent(words)}`;
}

/** A case's arms and type in one line. */
export function caseInBrief(json: CaseJson | null): string {
  if (!json) return 'a Swift file';
  const { type, patterns, bodies, ownership } = json;
  const arms = patterns.map((arm, index) => (bodies?.[index] ? `${arm}: ${bodies[index]}` : arm));
  return `${arms.join(' | ')} ~ ${ownership ? `${ownership} ` : ''}${type}`;
}

/** Where a case's match stands, such as "switch in a closure". */
export function placeInBrief(json: CaseJson | null): string {
  const { statement = 'switch', scope = 'function' } = json ?? {};
  const places: Record<string, string> = {
    'top-level': 'top-level code',
    initializer: 'an initializer',
    returning: 'a function that returns a value',
  };
  return json ? `${statement} in ${places[scope] ?? `a ${scope}`}` : 'as written';
}

/** What is to blame for a failure that needs `-O`, as a sentence; or an empty string. */
export function blameInWords({ reproducer: { pass } }: Finding): string {
  if (!pass) return '';
  return pass === afterSil
    ? "It comes after SIL: it shows with none of the optimiser's passes (-Xllvm -sil-opt-pass-count=0)."
    : `The first pass that causes it is ${pass}.`;
}

/** A command line that a shell reads back as these words. */
export function shellCommand(...words: string[]): string {
  return words.map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)).join(' ');
}

/** The command that judges a finding's case again. */
export function replayCommand({ id, reproducer: { case: json, rules, userFlags = [] } }: Finding): string {
  if (!json) return shellCommand('patfuzz', 'recheck', id);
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
    ...(json.optimizeForSize ? ['--optimize-for-size'] : []),
    ...option('--statement', json.statement, 'switch'),
    ...option('--scope', json.scope, 'function'),
    ...option('--subject', json.subject, 'variable'),
    ...option('--language-mode', json.languageMode, '5'),
    ...option('--rules', rules, 'released'),
    ...option('--flags', userFlags.join(' '), ''),
  );
}
