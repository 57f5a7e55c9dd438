import type { Scope } from '../forms/scopes.js';
import type { Cursor } from '../parser/cursor.js';
import { seesDecl } from '../parser/decl.js';
import type { Token } from '../parser/tokens.js';

/** Where a statement starts, as a cursor position. */
export interface Site {
  position: number;
  scope: Scope;
  /** It comes after `func test`, as in an exported file. */
  isInTest: boolean;
}

/** Where things are in a file. Nothing is parsed until a match needs it. */
export interface Survey {
  types: Map<string, number>;
  extensions: Map<string, Token>;
  /** Each parameter's and variable's name, with the position of the `:` or `=` after it. */
  variables: { name: string; position: number }[];
  matches: Site[];
  /** Each `let` and `var`. */
  declarations: Site[];
}

const conditionKeywords = ['if', 'guard', 'while', 'for'];
const blockKeywords = [...conditionKeywords, 'switch', 'else', 'do', 'catch', 'repeat', 'defer'];
const bodyKeywords = ['func', 'init', 'struct', 'class', 'enum', 'extension'];

/** Goes through a file once, and notes where its types, variables and matches are. */
export function surveyFile(cursor: Cursor): Survey {
  const survey: Survey = { types: new Map(), extensions: new Map(), variables: [], matches: [], declarations: [] };
  const builders = new Set<string>();
  const scopes: Scope[] = [];
  // The words of the statement so far, which tell what its `{` opens.
  let words: string[] = [];
  let parentheses = 0;
  let isInTest = false;

  for (; cursor.peek().kind !== 'end'; cursor.next()) {
    const token = cursor.peek();
    const site: Site = { position: cursor.position, scope: scopes.at(-1) ?? 'function', isInTest };
    isInTest ||= cursor.sees('func') && cursor.peek(1).text === 'test';
    if (token.startsLine && parentheses === 0 && !cursor.sees('{') && !cursor.sees('@', -2)) words = [];
    const nameAhead = seesDecl(cursor);
    if (nameAhead !== null && !survey.types.has(cursor.peek(nameAhead).text)) {
      survey.types.set(cursor.peek(nameAhead).text, cursor.position);
      if (words.includes('resultBuilder')) builders.add(cursor.peek(nameAhead).text);
    }
    if (cursor.sees('extension')) survey.extensions.set(cursor.peek(1).text, token);
    if (cursor.sees('func') && cursor.sees('~', 1)) cursor.fail("a custom '~=' operator is not supported");
    if (cursor.sees('switch') || (conditionKeywords.some((word) => cursor.sees(word)) && cursor.sees('case', 1)))
      survey.matches.push(site);
    if ((cursor.sees('let') || cursor.sees('var')) && !words.includes('let')) survey.declarations.push(site);

    const isVariable = (cursor.sees('let', -1) || cursor.sees('var', -1)) && words.at(-2) !== 'case';
    const isParameter = parentheses > 0 && (words.includes('func') || words[0] === '(');
    if (token.kind === 'name' && (isVariable || isParameter) && (cursor.sees(':', 1) || cursor.sees('=', 1))) {
      survey.variables.push({ name: token.text, position: cursor.position + 1 });
    }
    // A function with a builder parameter passes it on to its trailing closure.
    if (parentheses > 0 && cursor.sees('@', -1) && builders.has(token.text))
      builders.add(words[words.indexOf('func') + 1] ?? '');

    if (cursor.sees('(')) parentheses++;
    if (cursor.sees(')')) parentheses = Math.max(0, parentheses - 1);
    if (cursor.sees('{')) scopes.push(scopeOpenedBy(words, site.scope, builders));
    if (cursor.sees('}')) scopes.pop();
    if (cursor.sees('{') || cursor.sees('}') || cursor.sees(';')) words = [];
    else words.push(token.text);
  }
  return survey;
}

function scopeOpenedBy(words: string[], outer: Scope, builders: Set<string>): Scope {
  if (words.some((word) => blockKeywords.includes(word))) return outer;
  const introducer = words.findIndex((word) => bodyKeywords.includes(word) || (word === 'var' && !words.includes('=')));
  const attributes = introducer < 0 ? words : words.slice(0, introducer);
  if (attributes.some((word) => builders.has(word))) return 'builder';
  return introducer < 0 ? 'closure' : 'function';
}
