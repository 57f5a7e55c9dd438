import { plainArm, wildcard } from '../build.js';
import type { Cursor } from '../parser/cursor.js';
import { readArm, readGuard, readPattern, readWhere } from '../parser/pattern.js';
import type { Token } from '../parser/tokens.js';
import type { Case } from '../case.js';
import type { Item, Pattern } from '../tree.js';
import { nodesOf } from '../walk.js';
import { directiveAt } from './layout.js';
import { readSequence, readSubject, typeFromCompiler, type Reading, type ReadSubject } from './subject.js';
import type { Site } from './survey.js';

/** The first and the last token of some text. */
export type Span = [first: Token, last: Token];

export interface Match extends ReadSubject, Pick<Case, 'arms' | 'statement' | 'unknownDefault'> {
  /** Whether it is a `switch` with a `default`, which its case leaves out. */
  hasDefault: boolean;
  /** Where it stands, without its bodies. */
  spans: Span[];
}

type Arms = Pick<Match, 'arms' | 'unknownDefault' | 'hasDefault' | 'spans'>;

/** Reads the statement at a site: its patterns, and the type and form of its subject. */
export function readMatch(reading: Reading, site: Site): Match {
  const { cursor } = reading;
  const { position, keyword } = site;
  cursor.position = position;
  if (keyword === 'catch') return readCatch(reading, site);
  const isValue = cursor.sees('=', -1) || cursor.sees('return', -1);
  const first = cursor.next();
  const oneArm = (item: Item): Arms => ({ arms: [[item]], hasDefault: false, spans: [[first, cursor.peek(-1)]] });
  if (keyword === 'switch') {
    const subject = readSubject(reading);
    const head: Span = [first, cursor.peek()];
    const arms = readArms(cursor);
    return { ...subject, statement: isValue ? 'switch-expr' : 'switch', ...arms, spans: [head, ...arms.spans] };
  }

  const loop = keyword === 'for' ? cursor.peek(-2) : undefined;
  const pattern = readPattern(cursor);
  if (cursor.sees(':')) cursor.fail('patfuzz does not read a pattern with a written type');
  if (loop) {
    cursor.expect('in');
    const sequence = readSequence(reading, loop);
    return { ...sequence, statement: 'for', ...oneArm({ pattern, guard: readWhere(cursor) }) };
  }
  cursor.expect('=');
  if (keyword !== 'if' && keyword !== 'guard' && keyword !== 'while')
    return { ...readSubject(reading, true), statement: 'let', ...oneArm({ pattern, guard: null }) };
  const subject = readSubject(reading);
  return { ...subject, statement: keyword, ...oneArm({ pattern, guard: readLastCondition(cursor, pattern) }) };
}

// Other conditions say nothing about the pattern, and one with `case` is a match of its own.
function readLastCondition(cursor: Cursor, pattern: Pattern): Item['guard'] {
  const isSimple = cursor.take(',') && [1, 3].some((ahead) => cursor.sees('{', ahead) || cursor.sees('else', ahead));
  const isOwn = nodesOf(pattern).some((node) => node.kind === 'name' && node.name === cursor.peek().text);
  const isComparison =
    isOwn && (cursor.sees('==', 1) || cursor.sees('!=', 1)) && ['number', 'string'].includes(cursor.peek(2).kind);
  const isBoolean = [0, 2].some(
    (ahead) => (ahead === 0 || isOwn) && (cursor.sees('true', ahead) || cursor.sees('false', ahead)),
  );
  const read = (): Item['guard'] => readGuard(cursor);
  return (isSimple && (isComparison || isBoolean) && cursor.attempt(read, () => true)) || null;
}

function readCatch(reading: Reading, { hasTypedThrows }: Site): Match {
  const { cursor, known } = reading;
  const first = cursor.peek();
  const type = typeFromCompiler(reading, known?.ofPattern(first), first);
  const match: Match = { type, subject: 'variable', statement: 'catch', arms: [], hasDefault: false, spans: [] };
  while (cursor.sees('catch')) {
    const keyword = cursor.next();
    if (cursor.sees('{')) return match;
    match.arms.push(cursor.sees('where') ? [{ pattern: wildcard, guard: readWhere(cursor) }] : readArm(cursor));
    match.spans.push([keyword, cursor.peek()]);
    if (!cursor.sees('{')) cursor.expected("'{'");
    cursor.skip();
  }
  if (hasTypedThrows)
    cursor.fail('patfuzz does not read the error type of the function, which takes what is not caught', first);
  return { ...match, statement: 'catch-rethrow' };
}

/** Whether a declaration takes a tuple apart, or opens the body that an exported file gives its match. */
export function isMatchingDeclaration(cursor: Cursor, { position, isInTest }: Site): boolean {
  cursor.position = position;
  return (
    cursor.sees('(', 1) || (isInTest && cursor.sees('{', -1) && !['closure', 'inputs'].includes(cursor.peek(1).text))
  );
}

// A `default` is dropped: patfuzz adds its own wherever the arms need one.
function readArms(cursor: Cursor): Arms {
  const read: Arms = { arms: [], hasDefault: false, spans: [] };
  cursor.expect('{');
  if (cursor.sees('}')) cursor.fail("patfuzz does not read a 'switch' with no arms");
  for (skipBody(cursor); !cursor.take('}'); skipBody(cursor)) {
    const first = cursor.peek();
    if (cursor.take('@') && cursor.takeWord('unknown')) read.unknownDefault = true;
    if (read.unknownDefault ?? cursor.sees('default')) {
      read.hasDefault = true;
      cursor.skipTo(':');
    } else {
      cursor.expect('case');
      read.arms.push(readArm(cursor));
    }
    read.spans.push([first, cursor.peek()]);
    cursor.expect(':');
  }
  return read.arms.length > 0 ? read : { ...read, arms: [plainArm(wildcard)] };
}

function skipBody(cursor: Cursor): void {
  const isCondition = (): boolean =>
    ['if', 'guard', 'while', 'for', ',', 'try', 'await'].includes(cursor.peek(-1).text) && !cursor.sees('.', -2);
  const seesLabel = (): boolean =>
    (cursor.sees('@') && cursor.peek(1).text === 'unknown') ||
    (!cursor.sees('.', -1) && (cursor.sees('default') || (cursor.sees('case') && !isCondition())));
  while (!cursor.sees('}') && !seesLabel()) {
    if (cursor.seesEnd()) cursor.expected("'}'");
    if (directiveAt(cursor)) cursor.fail("only a compiler can tell which branch of an '#if' among the arms counts");
    cursor.skip();
  }
}
