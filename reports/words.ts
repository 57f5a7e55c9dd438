import prettyMilliseconds from 'pretty-ms';
import type { Finding } from '../db/records.js';
import { unique } from '../oracle/lists.js';
import { compareVersions } from '../oracle/swiftc/versions.js';
import type { CaseJson } from '../oracle/syntax/case-json.js';
import type { Scope } from '../oracle/syntax/tree.js';

const scopeNames: Record<Scope, string> = { function: 'functions', closure: 'closures', builder: 'result builders' };

export function number(value: number): string {
  return String(Math.round(value)).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function count(value: number, noun: string): string {
  return `${number(value)} ${noun}${value === 1 ? '' : 's'}`;
}

export function duration(seconds: number): string {
  return prettyMilliseconds(Math.max(0, Math.round(seconds)) * 1000, { unitCount: 2 }).replace('0ms', '0s');
}

export function list(words: string[]): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} and ${words.at(-1)}` : words.join('');
}

/** A case's patterns and type in one line. */
export function caseInBrief({ type, patterns }: CaseJson): string {
  return `${patterns.join(' | ')} ~ ${type}`;
}

/** What a finding's matrix says: "regression in 6.2.3", "only in result builders". */
export function labelsOf({ matrix, compilers }: Finding): string[] {
  const tried = unique(matrix.map(({ compiler }) => compiler)).sort(compareVersions);
  const shown = matrix.filter(({ result }) => result === 'shows');
  const has = (version: string): boolean => compilers.includes(version);
  // A compiler that goes wrong in another way has neither broken nor fixed anything.
  const isClean = (version: string): boolean =>
    !has(version) &&
    shown.every(({ statement, scope }) =>
      matrix.some(
        (cell) =>
          cell.compiler === version && cell.statement === statement && cell.scope === scope && cell.result === 'fine',
      ),
    );
  const labels = tried.flatMap((version, index) => {
    const previous = tried[index - 1];
    if (previous && isClean(previous) && has(version)) return [`regression in ${version}`];
    return previous && has(previous) && isClean(version) ? [`fixed in ${version}`] : [];
  });
  const only = <Field extends 'scope' | 'statement'>(field: Field): Finding['matrix'][number][Field][] => {
    const within = unique(shown.map((cell) => cell[field]));
    const comparable = matrix.filter(
      (cell) => field === 'statement' || shown.some(({ statement }) => statement === cell.statement),
    );
    return comparable.some((cell) => !within.includes(cell[field])) ? within : [];
  };
  const [scopes, statements] = [only('scope').toSorted().reverse(), only('statement').toSorted()];
  if (scopes.length > 0) labels.push(`only in ${list(scopes.map((scope) => scopeNames[scope]))}`);
  if (statements.length > 0) labels.push(`only with ${list(statements)}`);
  return labels;
}

/** A command line that a shell reads back as these words. */
export function shellCommand(...words: string[]): string {
  return words.map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)).join(' ');
}

/** The command that judges a finding's case again. */
export function replayCommand({ reproducer: { case: json, rules } }: Finding): string {
  const option = (flag: string, value: string | number | undefined, usual: string): string[] =>
    value === undefined || value === usual ? [] : [flag, String(value)];
  return shellCommand(
    'patfuzz',
    'check',
    ...option('--decls', json.decls, ''),
    ...option('--type', json.type, ''),
    ...json.patterns.flatMap((pattern) => ['--pattern', pattern]),
    ...option('--statement', json.statement, 'switch'),
    ...option('--scope', json.scope, 'function'),
    ...option('--subject', json.subject, 'variable'),
    ...option('--language-mode', json.languageMode, '5'),
    ...option('--rules', rules, 'released'),
  );
}
