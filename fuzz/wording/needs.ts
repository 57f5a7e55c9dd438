// A finding's needs are stored as short facts, such as `type:leaf in tuple`. Here they become English.

import { groupBy, keysOf } from '../../oracle/lists.js';
import { ruleDescriptions } from '../../oracle/reference/rules.js';
import { calleeForms, handingForms, routeForms, throwingForms } from '../../oracle/syntax/forms/calls.js';
import { holderForms } from '../../oracle/syntax/forms/holders.js';
import { originForms } from '../../oracle/syntax/forms/origins.js';
import { readForms } from '../../oracle/syntax/forms/reads.js';
import { scopeForms } from '../../oracle/syntax/forms/scopes.js';
import { statementForms } from '../../oracle/syntax/forms/statements.js';
import { storageForms } from '../../oracle/syntax/forms/storage.js';
import { subjectForms } from '../../oracle/syntax/forms/subjects.js';

/** How a line starts, and the words for those of its facts that do not speak for themselves. */
type Part = [start: string, words?: Record<string, string>];

const namesOf = (forms: Record<string, { name: string }>): Record<string, string> =>
  Object.fromEntries(keysOf(forms).map((key) => [key, forms[key]?.name ?? key]));

const layouts = {
  nontrivial: 'needs cleaning up',
  'address-only': 'is address-only',
  noncopyable: 'is noncopyable',
};

const patternWords = {
  case: 'an enum case',
  optional: "a '?'",
  '?': "a '?'",
  expression: 'an expression',
  binding: 'a binding',
  cast: 'a cast',
  tuple: 'a tuple',
  label: 'a label',
  qualifier: 'a type name before a case',
  "qualifier with '?'": 'an optional type name before a case',
  custom: "a custom '~='",
  promoted: "a tuple that leaves out its '?'",
  payload: 'a payload',
  'payload of several': 'a payload of several elements',
  'payload left out': 'a case without its payload',
  'payload as one tuple': 'several payload elements, matched as one tuple',
  'tuple payload as several': 'a tuple payload, matched without its parentheses',
  'certain cast': 'a cast that always succeeds',
  'certain cast through optional': 'a cast that fails only on nil',
  ...Object.fromEntries(['let', 'var', 'is', 'as', 'nil', '.some', '.none'].map((word) => [word, `'${word}'`])),
};

const statementWords: Record<string, string> = {
  access: 'a use of a binding',
  take: 'a consuming use',
  change: "an 'inout' use",
  capture: 'a closure that captures',
  exit: 'an early exit',
  match: 'a match of its own',
  branch: "an 'if'",
  ...namesOf(readForms),
  assign: 'an assignment',
  loop: 'a loop',
  later: 'a closure',
  declare: 'a local variable',
  swap: "'swap'",
  repeat: "'repeat'",
  move: 'a variable that is consumed and set again',
  clear: "an assignment of 'nil'",
  append: "'append'",
  each: "a 'for case' over an array",
  rearrange: 'a mutating method of an array',
  indices: "a loop over an array's indices",
  invoke: 'a function that is declared and called',
  raise: 'a value that is thrown',
  attempt: "'do' and 'catch'",
  scope: 'a scope of its own',
  ...namesOf(scopeForms),
};

const parts: Record<string, Part> = {
  pattern: ['The patterns have', patternWords],
  fault: [
    'The wrong pattern is',
    { ...patternWords, outermost: 'the outermost', 'not the only one': 'not the only wrong one' },
  ],
  rule: ['The code is invalid because of', ruleDescriptions],
  type: ['The types have'],
  decl: [
    'A declaration has',
    {
      'shared base name': 'two cases of one base name',
      payload: 'a payload',
      'payload of several': 'a payload of several elements',
      'labelled payload': 'a labelled payload',
      imported: 'a module of its own',
      'second file': 'a file of its own',
      nonexhaustive: "'@nonexhaustive'",
      indirect: "'indirect'",
      subclass: 'a superclass',
      deinit: "a 'deinit'",
    },
  ],
  layout: ['The matched value', layouts],
  binding: ['A binding', { ...layouts, several: 'is one of several', shared: 'is shared by several patterns' }],
  arms: ['The match has', { several: 'several arms', 'unknown default': "'@unknown default'" }],
  arm: ['An arm has', { guard: "a 'where' clause", unreachable: 'a pattern that no value reaches' }],
  guard: [
    "A 'where' clause has",
    { binding: 'a use of a binding', capture: 'a closure', several: 'several conditions', match: 'a match of its own' },
  ],
  body: ['A body has', statementWords],
  ownership: ['The parameter is', { stated: 'marked with an ownership' }],
  caller: ['The caller is', { optimized: 'optimised too' }],
  origin: ['The matched value is one that', namesOf(originForms)],
  optimize: ['The code is optimised'],
  flow: [
    'Around the match there is',
    {
      ...statementWords,
      use: 'a use of a variable',
      'other match': 'a match with other patterns',
      match: 'a variable that is matched',
      'several matches': 'another match',
      'guard assigns': "an assignment in a 'where' clause",
      'arm assigns': 'an assignment in an arm',
      'generic call': 'a generic call',
      'literal value': 'a literal value',
      'class property': 'a property of a class',
    },
  ],
  value: [
    'An expression has',
    {
      some: 'an optional that is built',
      tuple: 'a tuple that is built',
      array: 'an array literal',
      fresh: 'a literal value',
      built: 'a case or a struct that is built from other values',
      upcast: 'a conversion to an existential or a superclass',
      relayed: 'a value that a generic function gives back',
      hold: 'a generic struct that is built',
      held: 'a property of a generic struct',
      part: 'an element of a tuple',
      member: 'a property of a struct',
      unwrapped: 'an optional chain that is assigned through',
    },
  ],
  route: ['A value passes through', namesOf(routeForms)],
  callee: ['There is', namesOf(calleeForms)],
  handing: ['A function has', namesOf(handingForms)],
  throwing: ["A function or a 'do' has", namesOf(throwingForms)],
  storage: ['A variable is', namesOf(storageForms)],
  places: ['The number of separate matches is at least'],
  statement: ['The statement is', namesOf(statementForms)],
  subject: ['The match is on', namesOf(subjectForms)],
  scope: ['The match is in', namesOf(scopeForms)],
};

const nouns: Record<string, string> = {
  ...namesOf(holderForms),
  leaf: 'a type such as Int or a class',
  'trivial leaf': 'a type of plain bits, such as Int',
  'sized number': 'a number type of fixed size',
};

/** What a finding needs, as a sentence for each part of a program. */
export function needsInWords(needs: string[]): string[] {
  return [...groupBy(needs, (fact) => fact.replace(/:.*/, ''))].map(([part, facts]) => {
    const [start, words = {}] = parts[part] ?? [`${part}:`];
    const names = facts.map((fact) => fact.slice(part.length + 1));
    const telling = names.filter((name) => !names.some((other) => implies(other, name)));
    const phrases = telling.map((name) =>
      part === 'type' ? typePhrase(name) : (words[name] ?? phraseOf(name, words)),
    );
    return `${start} ${[...new Set(phrases)].join('; ')}.`;
  });
}

// "A tuple in a payload" says all that "a tuple" does, and "255 cases" all that "over 16 cases" does.
function implies(name: string, other: string): boolean {
  const [cases, otherCases] = [name, other].map((one) => Number(/(\d+) cases$/.exec(one)?.[1]));
  if (other === 'several cases' || other.startsWith('over ')) return (cases ?? 0) > (otherCases || 1);
  if (other === 'leaf' && name === 'trivial leaf') return true;
  if (other.endsWith('leaf') && /^[A-Z]/.test(name)) return true;
  return /^(.*) (?:in|on) /.exec(name)?.[1] === other;
}

// Such as `tuple in payload`, `cast on enum` or `around label`.
function phraseOf(name: string, words: Record<string, string>): string {
  const [, first, link, second = ''] = /^(?:(.*?) )?(in|on|around) (.*)/.exec(name) ?? [];
  if (!link) return name;
  const rest = link === 'on' ? `matched against ${nounOf(second)}` : `${link} ${words[second] ?? second}`;
  return first ? `${words[first] ?? first} ${rest}` : rest;
}

function typePhrase(name: string): string {
  return name.split(' in ').map(nounOf).join(' in ');
}

// The name of a type starts with a capital, and takes no article.
function nounOf(name: string): string {
  return nouns[name] ?? (/^[A-Z]\w*$/.test(name) ? name : `${/^[aeiou]/.test(name) ? 'an' : 'a'} ${name}`);
}
