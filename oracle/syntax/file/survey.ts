import type { Scope } from '../forms/scopes.js';
import { Cursor } from '../parser/cursor.js';
import { seesDecl } from '../parser/decl.js';

/** Where a match starts, as a cursor position: at `switch`, at the `case` of a condition, at a first `catch`, or at `let`. */
export interface Site {
  position: number;
  /** The keyword of its statement. */
  keyword: string;
  scope: Scope;
  /** It comes after `func test`, as in an exported file. */
  isInTest: boolean;
}

/** Where things are in a file. Nothing is parsed until a match needs it. */
export interface Survey {
  /** Each declaration of a type, under its own name, with the names of the types around it. */
  types: Map<string, { position: number; path: string[] }[]>;
  extended: Set<string>;
  genericParameters: Set<string>;
  /** Whether it declares a `~=`, or extends a protocol, either of which may make any pattern valid. */
  hasOverloads: boolean;
  hasImports: boolean;
  matches: Site[];
  /** Each `let` and `var`. */
  declarations: Site[];
}

const conditionKeywords = ['if', 'guard', 'while', 'for'];
const blockKeywords = [...conditionKeywords, 'switch', 'else', 'do', 'catch', 'repeat', 'defer'];
const typeKeywords = ['struct', 'class', 'enum', 'extension', 'actor', 'protocol'];
const bodyKeywords = ['func', 'init', 'subscript', 'get', 'set', ...typeKeywords];

/** What a pair of braces holds. */
interface Block {
  scope: Scope;
  path: string[];
  /** The words of the statement so far, which tell what its next `{` opens. */
  words: string[];
  parentheses: number;
  opener: string | undefined;
}

/** Goes through a file once, and notes where its types and matches are. */
export function surveyFile(cursor: Cursor): Survey {
  const survey: Survey = {
    ...{ types: new Map(), extended: new Set(), genericParameters: new Set() },
    ...{ hasOverloads: false, hasImports: false, matches: [], declarations: [] },
  };
  const builders = new Set<string>();
  const outer: Block[] = [];
  let block: Block = { scope: 'function', path: [], words: [], parentheses: 0, opener: undefined };
  let closed: Block | undefined;
  let isInTest = false;

  for (; cursor.peek().kind !== 'end'; cursor.next()) {
    const token = cursor.peek();
    isInTest ||= cursor.sees('func') && cursor.peek(1).text === 'test';
    if (token.startsLine && block.parentheses === 0 && !continuesStatement(cursor)) block.words = [];
    const { words } = block;
    noteDeclarations(cursor, block, survey, builders);

    const keyword = matchKeyword(cursor, words, closed);
    const site = { position: cursor.position, scope: block.scope, isInTest };
    if (keyword) survey.matches.push({ ...site, keyword });
    if ((cursor.sees('let') || cursor.sees('var')) && !words.includes('let'))
      survey.declarations.push({ ...site, keyword: 'let' });

    if (cursor.sees('(') || cursor.sees('[')) block.parentheses++;
    if (cursor.sees(')') || cursor.sees(']')) block.parentheses = Math.max(0, block.parentheses - 1);
    if (cursor.sees('{')) {
      outer.push(block);
      block = blockOpenedIn(block, builders);
    } else if (cursor.sees('}')) {
      closed = block;
      block = outer.pop() ?? block;
      if (block.parentheses === 0 && !cursor.sees(',', 1)) block.words = [];
    } else if (cursor.sees(';')) block.words = [];
    else if (!cursor.sees('.', -1) || token.kind === 'name') words.push(token.text);
  }
  survey.hasOverloads ||= [...survey.extended].some((name) =>
    /^(Equatable|Hashable|Comparable|Error|Optional)$/.test(name),
  );
  return survey;
}

function continuesStatement(cursor: Cursor): boolean {
  return (
    cursor.sees('{') ||
    cursor.sees('@', -2) ||
    cursor.sees(',', -1) ||
    cursor.sees(',') ||
    conditionKeywords.some((word) => cursor.sees(word, -1))
  );
}

function matchKeyword(cursor: Cursor, words: string[], closed: Block | undefined): string | undefined {
  if (cursor.sees('.', -1) || cursor.sees(':', 1)) return undefined;
  if (cursor.sees('switch')) return 'switch';
  if (cursor.sees('catch')) return closed?.opener === 'do' && !cursor.sees('{', 1) ? 'catch' : undefined;
  const isCondition = cursor.sees('case') && [',', 'await', ...conditionKeywords].includes(cursor.peek(-1).text);
  return isCondition ? words.findLast((word) => conditionKeywords.includes(word)) : undefined;
}

function noteDeclarations(
  cursor: Cursor,
  { words, path, parentheses }: Block,
  survey: Survey,
  builders: Set<string>,
): void {
  const { text } = cursor.peek();
  const nameAhead = seesDecl(cursor);
  if (nameAhead !== null && seesDecl(cursor, -1) === null) {
    const name = cursor.peek(nameAhead).text;
    survey.types.set(name, [...(survey.types.get(name) ?? []), { position: cursor.position, path }]);
    if (words.includes('resultBuilder')) builders.add(name);
  }
  if (words[0] !== 'import' && words.includes('extension') && !words.includes(':')) survey.extended.add(text);
  const isGeneric =
    words.includes('<') &&
    !words.includes('>') &&
    words.some((word) => bodyKeywords.includes(word)) &&
    parentheses === 0;
  if (cursor.sees('associatedtype', -1) || (isGeneric && (cursor.sees('<', -1) || cursor.sees(',', -1))))
    survey.genericParameters.add(text);
  survey.hasOverloads ||= cursor.sees('func') && cursor.sees('~', 1);
  survey.hasImports ||= cursor.sees('import');
  // A function with a builder parameter passes it on to its trailing closure.
  if (parentheses > 0 && cursor.sees('@', -1) && builders.has(text))
    builders.add(words[words.indexOf('func') + 1] ?? '');
}

function blockOpenedIn({ words, scope: outer, path, parentheses }: Block, builders: Set<string>): Block {
  const opener = parentheses === 0 ? words.findLast((word) => blockKeywords.includes(word)) : undefined;
  const fresh = { words: [], parentheses: 0, opener, path: [] };
  const introducer =
    parentheses > 0
      ? -1
      : words.findIndex((word) => bodyKeywords.includes(word) || (word === 'var' && !words.includes('=')));
  if (opener && !bodyKeywords.includes(words[introducer] ?? '')) return { ...fresh, scope: outer };
  const attributes = introducer < 0 ? words : words.slice(0, introducer);
  const scope = attributes.some((word) => builders.has(word)) ? 'builder' : introducer < 0 ? 'closure' : 'function';
  if (!typeKeywords.includes(words[introducer] ?? '') || words.includes('func') || words.includes('var'))
    return { ...fresh, scope };
  const name = /^[^ ]+( \. [^ ]+)*/.exec(words.slice(introducer + 1).join(' '))?.[0] ?? '';
  return { ...fresh, scope, path: [...path, ...name.split(' . ')] };
}
