import { plainArm, wildcard } from '../build.js';
import type { Cursor } from '../parser/cursor.js';
import { readArm, readGuard, readPattern } from '../parser/pattern.js';
import type { Case } from '../case.js';
import type { Arm, Item, Pattern } from '../tree.js';
import { nodesOf } from '../walk.js';
import { readSequence, readSubject, typeFromCompiler, type Reading, type ReadSubject } from './subject.js';
import type { Site } from './survey.js';

export type Match = ReadSubject & Pick<Case, 'arms' | 'statement' | 'unknownDefault'>;

/** Reads the statement at a site: its patterns, and the type and form of its subject. */
export function readMatch(reading: Reading, { position, keyword }: Site): Match {
  const { cursor } = reading;
  cursor.position = position;
  if (keyword === 'catch') return readCatch(reading);
  const isValue = cursor.sees('=', -1) || cursor.sees('return', -1);
  cursor.next();
  if (keyword === 'switch')
    return { ...readSubject(reading), statement: isValue ? 'switch-expr' : 'switch', ...readArms(cursor) };

  const pattern = readPattern(cursor);
  if (keyword === 'for') {
    cursor.expect('in');
    const sequence = readSequence(reading);
    const guard = cursor.take('where') ? readGuard(cursor) : null;
    cursor.expect('{');
    return { ...sequence, statement: 'for', arms: [[{ pattern, guard }]] };
  }
  cursor.expect('=');
  if (keyword !== 'if' && keyword !== 'guard' && keyword !== 'while')
    return { ...readSubject(reading, true), statement: 'let', arms: [plainArm(pattern)] };
  return {
    ...readSubject(reading),
    statement: keyword,
    arms: [[{ pattern, guard: readLastCondition(cursor, pattern) }]],
  };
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
  return isSimple && (isComparison || isBoolean) ? readGuard(cursor) : null;
}

function readCatch(reading: Reading): Match {
  const { cursor, known } = reading;
  const type = typeFromCompiler(reading, known?.ofCaught(cursor.peek()), cursor.peek());
  const arms: Arm[] = [];
  while (cursor.take('catch')) {
    if (cursor.sees('{')) return { type, subject: 'variable', statement: 'catch', arms };
    arms.push(readArm(cursor));
    if (!cursor.sees('{')) cursor.expected("'{'");
    cursor.skip();
  }
  return { type, subject: 'variable', statement: 'catch-rethrow', arms };
}

/** Whether a declaration takes a tuple apart, or opens the body that an exported file gives its match. */
export function isMatchingDeclaration(cursor: Cursor, { position, isInTest }: Site): boolean {
  cursor.position = position;
  return (
    cursor.sees('(', 1) || (isInTest && cursor.sees('{', -1) && !['closure', 'inputs'].includes(cursor.peek(1).text))
  );
}

// A `default` is dropped: patfuzz adds its own wherever the arms need one.
function readArms(cursor: Cursor): Pick<Case, 'arms' | 'unknownDefault'> {
  const arms: Arm[] = [];
  let isOpen = false;
  const seesLabel = (): boolean =>
    (cursor.sees('case') && !['if', 'guard', 'while', 'for', ','].some((word) => cursor.sees(word, -1))) ||
    cursor.sees('default');
  cursor.expect('{');
  if (cursor.sees('}')) cursor.fail('a switch with no arms is not supported');
  while (!cursor.take('}')) {
    if (cursor.take('@'))
      isOpen = cursor.takeWord('unknown') && (cursor.sees('default') || cursor.expected("'default'"));
    if (!cursor.take('default')) {
      cursor.expect('case');
      arms.push(readArm(cursor));
    }
    cursor.expect(':');
    while (
      !cursor.sees('}') &&
      !(seesLabel() && !cursor.sees('.', -1)) &&
      !(cursor.sees('@') && cursor.peek(1).text === 'unknown')
    ) {
      if (cursor.peek().kind === 'end') cursor.expected("'}'");
      if (cursor.sees('#') && cursor.peek().startsLine && /^(if|else|elseif|endif)$/.test(cursor.peek(1).text))
        cursor.fail("'#if' among the arms is not supported");
      cursor.skip();
    }
  }
  return { arms: arms.length > 0 ? arms : [plainArm(wildcard)], ...(isOpen && { unknownDefault: true }) };
}
