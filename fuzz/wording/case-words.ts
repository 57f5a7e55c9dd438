// The parts of a case in the words of a title. Each function gives some ways to say it, so that one can be found that fits.

import { uniq, uniqBy } from 'es-toolkit';
import { findDecl, isCopyable, isNamed, peel, resolveType } from '../../oracle/reference/types.js';
import { named } from '../../oracle/syntax/build.js';
import { isImported, isNonexhaustive } from '../../oracle/syntax/case-json.js';
import type { Case } from '../../oracle/syntax/case.js';
import { rowFields } from '../../oracle/syntax/constructs/fields.js';
import { isIndirectRead, readForms } from '../../oracle/syntax/forms/reads.js';
import { choicesOf, opaqueTypesIn } from '../../oracle/syntax/forms/rows.js';
import { scopeForms } from '../../oracle/syntax/forms/scopes.js';
import { isCatch, isSwitch } from '../../oracle/syntax/forms/statements.js';
import { subjectForms, type Subject } from '../../oracle/syntax/forms/subjects.js';
import { printPattern, printType } from '../../oracle/syntax/print.js';
import type { Decl, Type } from '../../oracle/syntax/tree.js';
import { nodesIn } from '../../oracle/syntax/walk-nodes.js';
import { patternsIn, partsOf, typesInDecl, typesInMatch } from '../../oracle/syntax/walk.js';

const longestQuote = 30;
const longestEnum = 12;

const prepositions: Partial<Record<Subject, string>> = {
  copy: 'with',
  consume: 'with',
  self: 'as',
  'array-literal': 'in',
};

const swiftSorts: Record<string, string> = {
  'function with parameters': 'function type',
  'struct of a pack': 'variadic generic struct',
  'tuple of a pack': 'tuple with a pack expansion',
  composition: 'protocol composition',
  vector: 'SIMD vector',
};

const statementNames: Record<string, string> = {
  assign: 'an assignment',
  assigned: "an assignment in a 'where' clause",
  match: 'a nested match',
  matches: 'a nested match',
  later: 'a closure',
  loop: 'a loop',
  swap: "'swap'",
  append: "'append'",
};

/** The patterns as they are written, if the bug needs them, and the statement's name unless they are shorter than that. */
export function matchInWords({ statement, arms }: Case, needsPattern: boolean): string[] {
  const name = isSwitch(statement)
    ? 'switch'
    : isCatch(statement)
      ? 'catch'
      : statement === 'let'
        ? 'let'
        : `${statement} case`;
  const guarded = isSwitch(statement) || isCatch(statement) ? ' where …' : ' …';
  const patterns = arms.map((arm) =>
    arm.map(({ pattern, guard }) => `${printPattern(pattern)}${guard ? guarded : ''}`).join(', '),
  );
  const keyword = name === 'switch' ? 'case' : name;
  const quote = patterns.map((text, index) => `'${index === 0 ? `${keyword} ` : ''}${text}'`).join(', ');
  // The type of a custom pattern has a name that only the reproducer explains.
  if (!needsPattern || patternsIn({ arms }).some(({ kind }) => kind === 'custom')) return [`'${name}'`];
  return quote.length <= longestQuote ? [quote] : [quote, `'${name}'`];
}

/** The type as it is written, unless it is long or has a name that only the reproducer explains. Then it is in words. */
export function typeInWords({ decls, type, ownership }: Case): string[] {
  const owner = ownership ? `${ownership} ` : '';
  const own = decls.find((decl) => partsOf(type).some((part) => findDecl(decls, part) === decl));
  const sort = opaqueTypesIn(decls, type)[0]?.[1].sort;
  const opaque = sort && (swiftSorts[sort] ?? sort);
  const inner = opaque ?? (own && declInWords(decls, own));
  const written = `${owner}${printType(type)}`;
  if (!inner && written.length <= longestQuote) return [`'${written}'`];
  const outer = `${owner}${type.kind === 'optional' ? 'optional ' : ''}`;
  const matched = peel(type).inner;
  // A generic type of the case's own holds its arguments, and is not one of them.
  const generic = opaque && findDecl(decls, matched);
  const holder = generic ? declInWords(decls, generic) : holderOf(decls, matched);
  const words = holder
    ? [...(inner ? [`${outer}${holder} with ${withArticle(inner)}`] : []), `${outer}${holder}`]
    : [`${outer}${inner ?? 'value'}`];
  return words.map(withArticle);
}

/** Where a case's match stands, and where its subject is from, unless that is the plainest. */
export function placeInWords({ subject, scope }: Case): string[] {
  const from = `${prepositions[subject] ?? 'from'} ${subjectForms[subject].name}`;
  return [
    ...(['variable', 'tuple', 'literal'].includes(subject) ? [] : [from]),
    ...(['function', 'returning'].includes(scope) ? [] : [`in ${scopeForms[scope].name}`]),
  ];
}

/** What a case has that no keyword of its Swift shows, the most telling first. */
export function partsInWords(testCase: Case): string[] {
  const { decls, origin, secondFile } = testCase;
  const nodes = nodesIn(testCase);
  const words = [
    decls.some(hasOverloadedCases) && 'overloaded case names',
    ...nodes.flatMap(choicesOf).flatMap(nameUnlessSimplest),
    ...nodes.map((node) => node.kind === 'call' && isIndirectRead(node.access) && readForms[node.access].name),
    ...nodes.map((node) => (node.kind === 'scope' ? scopeForms[node.scope].name : statementNames[node.kind])),
    secondFile && 'a second file',
    (origin === 'made' || origin === 'overwritten') && 'a value from generic code',
  ];
  return uniq(words.filter((text) => typeof text === 'string'));
}

/** Whether a case's match only hands its subject on, to statements that may fail without it. */
export function isMatchIncidental(testCase: Case): boolean {
  const takesApart = patternsIn(testCase).some(({ kind }) => !['wildcard', 'name', 'binding'].includes(kind));
  const hasStatements = nodesIn(testCase).some(({ kind }) =>
    ['assign', 'assigned', 'declare', 'invoke'].includes(kind),
  );
  return !takesApart && hasStatements && !isCatch(testCase.statement);
}

/** Whether a case has an optional, and a cast to a type that can hold its `nil`. */
export function castsNilToExistential({ decls, type, arms }: Case): boolean {
  const holdsNil = (target: Type): boolean => ['Any', 'AnyObject', 'AnyHashable'].some((name) => isNamed(target, name));
  const types = [...typesInMatch({ type, arms }), ...decls.flatMap(typesInDecl)];
  return (
    types.flatMap((one) => partsOf(resolveType(decls, one))).some(({ kind }) => kind === 'optional') &&
    patternsIn({ arms }).some(
      (node) => (node.kind === 'is' || node.kind === 'as') && holdsNil(resolveType(decls, node.type)),
    )
  );
}

// The shrinker leaves the simplest row of a table wherever any would do.
function nameUnlessSimplest({ field, choice }: { field: string; choice: string }): string[] {
  const [, ...others] = Object.entries(rowFields[field] ?? {});
  return others.flatMap(([key, { name }]) => (key === choice && key !== 'let' ? name : []));
}

function hasOverloadedCases(decl: Decl): boolean {
  return decl.kind === 'enum' && uniqBy(decl.cases, ({ name }) => name).length < decl.cases.length;
}

// What to call a type that the case does not declare, and that holds others.
function holderOf(decls: Decl[], type: Type): string | undefined {
  if (type.kind !== 'named') return 'tuple';
  const words: Record<string, string> = { '[]': 'array', '->': 'function', '.Type': 'metatype' };
  const isOwn = decls.some(({ name }) => name === type.name);
  return type.arguments.length > 0 && !isOwn ? (words[type.name] ?? `'${type.name}'`) : undefined;
}

function declInWords(decls: Decl[], decl: Decl): string {
  if (decl.kind === 'typealias') return decl.isGeneric ? 'generic parameter' : 'typealias';
  const cases = decl.kind === 'enum' ? decl.cases.length : undefined;
  const traits = [
    !isCopyable(decls, named(decl.name)) && 'noncopyable',
    isImported(decl) && (isNonexhaustive(decl) ? 'nonexhaustive' : 'resilient'),
    decl.kind === 'enum' && decl.indirect && 'indirect',
    decl.kind === 'enum' && decl.cases.some(({ isUnavailable }) => isUnavailable) && 'partly unavailable',
    cases === 0 && 'empty',
    cases !== undefined && cases > longestEnum && `${cases}-case`,
  ];
  return [...traits.filter(Boolean), decl.kind].join(' ');
}

function withArticle(words: string): string {
  return `${/^([aeio]|un[^i])/i.test(words) ? 'an' : 'a'} ${words}`;
}
