import { optionalPattern, parenthesise } from '../build.js';
import { limits } from '../limits.js';
import type { Arm, Guard, Pattern, Type } from '../tree.js';
import type { Cursor } from './cursor.js';
import { readLiteral, seesLiteral } from './literal.js';
import { readType } from './type.js';

/** Reads what follows `case`: patterns, each with its own `where` clause. */
export function readArm(cursor: Cursor): Arm {
  return cursor.commaSeparated(
    () => ({ pattern: readPattern(cursor), guard: cursor.take('where') ? readGuard(cursor) : null }),
    limits.patterns,
  );
}

/** Reads one pattern, without a `where` clause. */
export function readPattern(cursor: Cursor): Pattern {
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
export function readGuard(cursor: Cursor): Guard {
  if (cursor.sees('true') || cursor.sees('false')) return { kind: 'constant', value: cursor.next().text === 'true' };
  const start = cursor.peek();
  const name = cursor.next();
  const operator = cursor.next().text;
  if (name.kind !== 'name' || (operator !== '==' && operator !== '!=') || !seesLiteral(cursor)) {
    return cursor.fail(
      "conditions other than 'true', 'false', 'name == literal' and 'name != literal' are not supported",
      start,
    );
  }
  return { kind: 'compare', name: name.text, operator, value: readLiteral(cursor) };
}

function readPrimary(cursor: Cursor): Pattern {
  if (cursor.take('_')) return { kind: 'wildcard' };
  if (cursor.take('nil')) return { kind: 'nil' };
  if (seesLiteral(cursor) || seesRange(cursor)) return readLiteralOrRange(cursor);
  if (cursor.sees('.')) return readCase(cursor, null);
  if (seesQualifier(cursor)) return readCase(cursor, readType(cursor));
  if (cursor.sees('(')) return parenthesise(cursor.elements(readPattern));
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
  if (cursor.peek().kind !== 'name' && !cursor.sees('(')) return false;
  let ahead = cursor.sees('(') ? cursor.closerOf() + 1 : 1;
  if (cursor.sees('<', ahead)) return true;
  while (cursor.sees('?', ahead)) ahead++;
  return cursor.sees('.', ahead);
}

function readCase(cursor: Cursor, qualifier: Type | null): Pattern {
  cursor.expect('.');
  const name = cursor.peek().kind === 'keyword' ? cursor.next().text : cursor.name('a case name');
  return { kind: 'case', qualifier, name, payload: cursor.sees('(') ? cursor.elements(readPattern) : null };
}
