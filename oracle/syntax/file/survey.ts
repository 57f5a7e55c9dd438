import type { Scope } from '../forms/scopes.js';
import type { Cursor } from '../parser/cursor.js';
import { seesDecl } from '../parser/decl.js';
import { continuesStatement, skipDirective } from './layout.js';

/** A cursor position, and the names of the types around it. */
export interface Spot {
  position: number;
  path: string[];
}

/** Where a match starts: at `switch`, at the `case` of a condition, at a first `catch`, or at `let`. */
export interface Site extends Spot {
  /** The keyword of its statement. */
  keyword: string;
  scope: Scope;
  /** It comes after `func test`, as in an exported file. */
  isInTest: boolean;
  /** The function around it names the type of its errors. */
  hasTypedThrows: boolean;
}

/** The positions of a pair of braces. */
export interface Extent {
  start: number;
  end: number;
}

/** Where a type or a generic parameter is declared. */
export interface TypeSite extends Spot {
  /** The body that it is declared in, if that is no type's. */
  body?: Extent;
  isParameter?: boolean;
}

/** Where things are in a file. Nothing is parsed until a match needs it. */
export interface Survey {
  /** Each declaration of a type, under its own name. */
  types: Map<string, TypeSite[]>;
  extended: Set<string>;
  /** The types that an extension makes an error. */
  errors: Set<string>;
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
const accessors = ['get', 'set', 'willSet', 'didSet', '_read', '_modify'];
const bodyKeywords = ['func', 'init', 'deinit', 'subscript', ...accessors, ...typeKeywords];

/** What a pair of braces holds. */
interface Block extends Pick<Site, 'scope' | 'path' | 'hasTypedThrows'> {
  extent: Extent;
  /** The innermost body that it is or is in, other than a type's. */
  body?: Extent;
  opener?: string;
  /** The words of the statement so far, outside its brackets, which tell what its next `{` opens. */
  words: string[];
  brackets: number;
}

/** Goes through a file once, and notes where its types and matches are. */
export function surveyFile(cursor: Cursor): Survey {
  const survey: Survey = {
    ...{ types: new Map(), extended: new Set(), errors: new Set() },
    ...{ hasOverloads: false, hasImports: false, matches: [], declarations: [] },
  };
  const builders = new Set<string>();
  const outer: Block[] = [];
  const extent = { start: 0, end: Infinity };
  let block: Block = { scope: 'function', path: [], hasTypedThrows: false, extent, words: [], brackets: 0 };
  let closed: Block | undefined;
  let isInTest = false;

  for (skipDirective(cursor); cursor.peek().kind !== 'end'; cursor.next(), skipDirective(cursor)) {
    isInTest ||= cursor.sees('func') && cursor.peek(1).text === 'test';
    if (cursor.peek().startsLine && block.brackets === 0 && !continuesStatement(cursor, block.words)) block.words = [];
    const { words, scope, path, hasTypedThrows } = block;
    noteDeclarations(cursor, block, survey, builders);

    const keyword = matchKeyword(cursor, words, closed);
    const site = { position: cursor.position, scope, path, hasTypedThrows, isInTest };
    if (keyword) survey.matches.push({ ...site, keyword });
    if ((cursor.sees('let') || cursor.sees('var')) && !words.includes('let'))
      survey.declarations.push({ ...site, keyword: 'let' });

    if (cursor.sees('{')) {
      outer.push(block);
      block = blockOpenedIn(block, cursor.position, builders);
      noteHeader(words, block, survey);
    } else if (cursor.sees('}')) {
      closed = block;
      if (outer.length > 0) closed.extent.end = cursor.position;
      block = outer.pop() ?? block;
      if (block.brackets === 0 && !cursor.sees(',', 1)) block.words = [];
    } else noteWord(cursor, block);
  }
  survey.hasOverloads ||= [...survey.extended].some((name) =>
    /^(Equatable|Hashable|Comparable|Error|Optional)$/.test(name),
  );
  return survey;
}

function noteWord(cursor: Cursor, block: Block): void {
  const { kind, text } = cursor.peek();
  const endsLabel =
    cursor.sees(':') && block.opener === 'switch' && block.words.some((word) => word === 'case' || word === 'default');
  // A keyword after a dot is a member's name.
  const isWord = kind === 'name' || !cursor.sees('.', -1);
  if (block.brackets === 0 && (cursor.sees(';') || endsLabel)) block.words = [];
  else if (block.brackets === 0 && isWord) block.words.push(text);
  if (cursor.sees('(') || cursor.sees('[')) block.brackets++;
  if (cursor.sees(')') || cursor.sees(']')) block.brackets = Math.max(0, block.brackets - 1);
}

function matchKeyword(cursor: Cursor, words: string[], closed: Block | undefined): string | undefined {
  if (cursor.sees('.', -1) || cursor.sees(':', 1)) return undefined;
  if (cursor.sees('switch')) return 'switch';
  if (cursor.sees('catch')) return closed?.opener === 'do' && !cursor.sees('{', 1) ? 'catch' : undefined;
  const isCondition = cursor.sees('case') && [',', 'await', 'try', ...conditionKeywords].includes(cursor.peek(-1).text);
  return isCondition ? words.findLast((word) => conditionKeywords.includes(word)) : undefined;
}

function noteDeclarations(
  cursor: Cursor,
  { words, path, body, brackets }: Block,
  survey: Survey,
  builders: Set<string>,
): void {
  const { position } = cursor;
  const nameAhead = seesDecl(cursor);
  if (nameAhead !== null && seesDecl(cursor, -1) === null && words[0] !== 'import') {
    const name = cursor.peek(nameAhead).text;
    addType(survey, name, { position, path, body });
    if (words.includes('resultBuilder')) builders.add(name);
  }
  if (cursor.sees('associatedtype')) addType(survey, cursor.peek(1).text, { position, path, isParameter: true });
  survey.hasOverloads ||= cursor.sees('func') && cursor.sees('~', 1);
  survey.hasImports ||= cursor.sees('import');
  // A function with a builder parameter passes it on to its trailing closure.
  if (brackets > 0 && cursor.sees('@', -1) && builders.has(cursor.peek().text))
    builders.add(words[words.indexOf('func') + 1] ?? '');
}

// What the words before a `{` say of the block: the generic parameters that it has, and the type that it extends.
function noteHeader(words: string[], { path, body, extent }: Block, survey: Survey): void {
  const introducer = words.findIndex((word) => bodyKeywords.includes(word));
  const name = path.at(-1) ?? '';
  if (words[introducer] === 'extension') {
    survey.extended.add(name);
    const conformances = / : (.*?)( where |$)/.exec(words.join(' '))?.[1] ?? '';
    if (/Error\b/.test(conformances)) survey.errors.add(name);
  }
  const generics = introducer < 0 ? undefined : /^\S+ (?:\S+ )?< (.*?) >/.exec(words.slice(introducer).join(' '))?.[1];
  for (const parameter of generics?.split(' , ') ?? []) {
    const own = parameter.replace(/^(each|let) | : .*/g, '');
    addType(survey, own, { position: extent.start, path, body, isParameter: true });
  }
}

function addType({ types }: Survey, name: string, site: TypeSite): void {
  const alike = types.get(name) ?? [];
  alike.push(site);
  types.set(name, alike);
}

function blockOpenedIn(around: Block, start: number, builders: Set<string>): Block {
  const words = around.brackets === 0 ? around.words : around.words.filter((word) => builders.has(word));
  const extent = { start, end: Infinity };
  const opener = words.findLast((word) => blockKeywords.includes(word));
  const block = { ...around, extent, body: extent, opener, words: [], brackets: 0 };
  const introducer = words.findIndex((word, place) =>
    word === 'var' ? !words.includes('=') : bodyKeywords.includes(word) && words[place - 1] !== '.',
  );
  const keyword = words[introducer] ?? '';
  if (opener && !bodyKeywords.includes(keyword)) return block;
  const attributes = introducer < 0 ? words : words.slice(0, introducer);
  const scope = attributes.some((word) => builders.has(word)) ? 'builder' : introducer < 0 ? 'closure' : 'function';
  const hasTypedThrows = words.join(' ').includes('throws (');
  if (!typeKeywords.includes(keyword) || words.includes('func') || words.includes('var'))
    return { ...block, scope, hasTypedThrows };
  const name = /^[^ ]+( \. [^ ]+)*/.exec(words.slice(introducer + 1).join(' '))?.[0] ?? '';
  return { ...block, scope, body: around.body, path: [...around.path, ...name.split(' . ')] };
}
