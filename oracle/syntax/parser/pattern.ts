import { at } from '../../lists.js';
import { optionalPattern, parenthesise } from '../build.js';
import { choices } from '../constructs/fields.js';
import type { Expression, NodeOf } from '../constructs/nodes.js';
import { limits } from '../limits.js';
import type { Arm, Pattern, Type } from '../tree.js';
import { guardOf } from '../walk-nodes.js';
import type { Cursor } from './cursor.js';
import { readLiteral, seesLiteral } from './literal.js';
import { spelled } from './tokens.js';
import { readType } from './type.js';

/** Reads what follows `case`: patterns, each with its own `where` clause. */
export function readArm(cursor: Cursor): Arm {
  return cursor.commaSeparated(() => ({ pattern: readPattern(cursor), guard: readWhere(cursor) }), limits.patterns);
}

/** What stands for an expression in a file's pattern, and for a guard, that is not read. Neither covers anything. */
export const unreadPattern: Pattern = { kind: 'custom', id: 0, answer: false };
export const unreadGuard: Expression = { kind: 'check', answer: false, passing: 'reading', argument: null };

const patternEnders = [',', ')', ':', '=', '{', '}', 'where', 'in'];
const guardEnders = [',', ':', '{', '}'];

/** Reads a `where` clause, if one comes. */
export function readWhere(cursor: Cursor): Expression | null {
  if (!cursor.take('where')) return null;
  if (!cursor.isFile) return readGuard(cursor);
  const guard = cursor.attempt(
    () => readGuard(cursor),
    () => cursor.seesEnd(...guardEnders),
  );
  if (!guard) skipCondition(cursor);
  return guard ?? unreadGuard;
}

// A `{` that ends the clause has a block after it. One that starts a trailing closure has more of the clause.
function skipCondition(cursor: Cursor): void {
  for (;;) {
    const passed = cursor.skipTo(...guardEnders, '?');
    const isTernary = cursor.sees('?') && /\s/.test(cursor.source[cursor.peek().offset - 1] ?? '');
    const isClosure =
      cursor.sees('{') &&
      passed.length > 0 &&
      [':', ',', '.', '&', '|'].some((text) => cursor.sees(text, cursor.closerOf() + 1));
    if (isTernary) cursor.skipTo(':');
    else if (!cursor.sees('?') && !isClosure) return;
    cursor.skip();
  }
}

/** Reads one pattern, without a `where` clause. */
export function readPattern(cursor: Cursor): Pattern {
  if (!cursor.isFile) return readKnown(cursor);
  const pattern = cursor.attempt(
    () => readKnown(cursor),
    () => cursor.seesEnd(...patternEnders),
  );
  return pattern ?? skipExpression(cursor);
}

function skipExpression(cursor: Cursor): Pattern {
  const start = cursor.peek();
  const tokens = cursor.skipTo(...patternEnders);
  if (tokens.length === 0) cursor.expected('a pattern');
  const isPattern = tokens.some(({ kind, text }) => kind === 'keyword' && ['let', 'var', '_', 'is'].includes(text));
  if (isPattern) cursor.fail(`patfuzz does not read the pattern '${spelled(tokens).slice(0, 60)}'`, start);
  cursor.unreadExpressions.push(spelled(tokens));
  return { ...unreadPattern };
}

function readKnown(cursor: Cursor): Pattern {
  return cursor.nested((): Pattern => {
    for (const introducer of ['let', 'var'] as const) {
      if (cursor.take(introducer)) return { kind: 'binding', introducer, pattern: readPattern(cursor) };
    }
    if (cursor.take('is')) return { kind: 'is', type: readType(cursor) };
    const pattern = optionalPattern(readPrimary(cursor), cursor.questionMarks());
    return cursor.take('as') ? { kind: 'as', pattern, type: readType(cursor) } : pattern;
  });
}

/** Reads the condition after `where`. */
export function readGuard(cursor: Cursor): Expression {
  const guards = [readCondition(cursor)];
  while (cursor.take('&')) {
    cursor.expect('&');
    if (guards.length >= limits.elements) cursor.fail(`expected at most ${limits.elements} conditions`);
    guards.push(readCondition(cursor));
  }
  return guardOf(guards) ?? at(guards, 0);
}

/** Reads `pattern = name`, which follows `case` in a condition. */
export function readCaseCondition(cursor: Cursor): { pattern: Pattern; name: string } {
  const pattern = readPattern(cursor);
  cursor.expect('=');
  return { pattern, name: cursor.name('a binding') };
}

/** Reads `check(value)`, with the binding that it may be handed. */
export function readCheck(cursor: Cursor): NodeOf<'check'> {
  if (!cursor.takeWord('check')) cursor.expected("'check'");
  cursor.expect('(');
  const answer = readBoolean(cursor);
  if (cursor.take(')')) return { kind: 'check', answer, passing: 'reading', argument: null };
  cursor.expect(',');
  const passings = choices.passing;
  const passing = passings.find((word) => cursor.takeWord(word)) ?? cursor.expected(`one of ${passings.join(', ')}`);
  cursor.expect(':');
  if (passing === 'capturing') cursor.expect('{');
  const name = cursor.name('a binding');
  if (passing === 'capturing') cursor.expect('}');
  cursor.expect(')');
  return { kind: 'check', answer, passing, argument: { kind: 'name', name } };
}

function readBoolean(cursor: Cursor): boolean {
  return cursor.take('true') || (!cursor.take('false') && cursor.expected("'true' or 'false'"));
}

function readProbe(cursor: Cursor): Pattern {
  cursor.expect('(');
  const id = readLiteral(cursor);
  if (typeof id !== 'number') cursor.fail('expected a number as the id of a Probe', cursor.peek(-1));
  cursor.expect(',');
  const answer = readBoolean(cursor);
  cursor.expect(')');
  return { kind: 'custom', id, answer };
}

function readCondition(cursor: Cursor): Expression {
  if (cursor.take('case')) {
    const { pattern, name } = readCaseCondition(cursor);
    return { kind: 'matches', pattern, subject: { kind: 'name', name } };
  }
  if (cursor.peek().text === 'check' && cursor.sees('(', 1)) return readCheck(cursor);
  if (cursor.sees('true') || cursor.sees('false')) return { kind: 'constant', answer: cursor.next().text === 'true' };
  const start = cursor.peek();
  const name = cursor.next();
  const operator = cursor.next().text;
  if (name.kind !== 'name' || (operator !== '==' && operator !== '!=') || !seesLiteral(cursor)) {
    return cursor.fail(
      "conditions other than 'true', 'false', 'name == literal', 'name != literal', 'check(...)' and 'case pattern = name' are not supported",
      start,
    );
  }
  return { kind: 'compare', value: { kind: 'name', name: name.text }, operator, literal: readLiteral(cursor) };
}

function readPrimary(cursor: Cursor): Pattern {
  if (cursor.take('_')) return { kind: 'wildcard' };
  if (cursor.take('nil')) return { kind: 'nil' };
  if (seesLiteral(cursor) || seesRange(cursor)) return readLiteralOrRange(cursor);
  if (cursor.sees('.')) return readCase(cursor, null);
  if (seesQualifier(cursor)) return readCase(cursor, readType(cursor));
  if (cursor.sees('(')) return parenthesise(cursor.elements(readPattern));
  if (cursor.sees('(', 1) && cursor.takeWord('Probe')) return readProbe(cursor);
  if (cursor.peek().kind === 'name' && cursor.sees('(', 1)) cursor.fail('calls in a pattern are not supported');
  return { kind: 'name', name: cursor.name('a pattern') };
}

function seesRange(cursor: Cursor): boolean {
  return cursor.sees('...') || cursor.sees('..<');
}

function readLiteralOrRange(cursor: Cursor): Pattern {
  const lower = seesRange(cursor) ? null : readLiteral(cursor);
  if (lower !== null && !seesRange(cursor)) return { kind: 'literal', value: lower };
  const closed = cursor.next().text === '...';
  const isOpenEnded = lower !== null && closed && !seesLiteral(cursor);
  // Swift reads `-1...` as `-(1...)`, and `...-` as one operator.
  if (lower === null ? cursor.sees('-') : isOpenEnded && typeof lower === 'number' && lower < 0) {
    cursor.fail('a one-sided range with a negative bound is not supported');
  }
  return { kind: 'range', lower, upper: isOpenEnded ? null : readLiteral(cursor), closed };
}

// A type looks like a pattern until the dot after it.
function seesQualifier(cursor: Cursor): boolean {
  const isBracketed = cursor.sees('(') || cursor.sees('[');
  if (cursor.peek().kind !== 'name' && !isBracketed && !cursor.sees('Self')) return false;
  let ahead = isBracketed ? cursor.closerOf() + 1 : 1;
  if (cursor.sees('<', ahead)) return true;
  while (cursor.sees('?', ahead)) ahead++;
  return cursor.sees('.', ahead);
}

function readCase(cursor: Cursor, qualifier: Type | null): Pattern {
  cursor.expect('.');
  const name = cursor.peek().kind === 'keyword' ? cursor.next().text : cursor.name('a case name');
  return { kind: 'case', qualifier, name, payload: cursor.sees('(') ? cursor.elements(readPattern) : null };
}
