import { plainArm, wildcard } from '../build.js';
import type { Cursor } from '../parser/cursor.js';
import { readArm, readGuard, readPattern } from '../parser/pattern.js';
import type { Arm, Case } from '../tree.js';
import { readSequence, readSubject } from './subject.js';
import type { Site, Survey } from './survey.js';

export type Match = Pick<Case, 'type' | 'arms' | 'statement' | 'subject'>;

/** Reads the statement at a site: its patterns, and the type and form of its subject. */
export function readMatch(cursor: Cursor, survey: Survey, { position }: Site): Match {
  cursor.position = position;
  const isValue = cursor.sees('=', -1) || cursor.sees('return', -1);
  const keyword = cursor.next().text;
  if (keyword === 'switch')
    return { ...readSubject(cursor, survey), statement: isValue ? 'switch-expr' : 'switch', arms: readArms(cursor) };

  const isCondition = cursor.take('case');
  const pattern = readPattern(cursor);
  if (keyword === 'for') {
    cursor.expect('in');
    const sequence = readSequence(cursor, survey);
    const guard = cursor.take('where') ? readGuard(cursor) : null;
    cursor.expect('{');
    return { ...sequence, statement: 'for', arms: [[{ pattern, guard }]] };
  }
  cursor.expect('=');
  const subject = readSubject(cursor, survey);
  if (!isCondition || (keyword !== 'if' && keyword !== 'guard' && keyword !== 'while')) {
    return { ...subject, statement: 'let', arms: [plainArm(pattern)] };
  }
  const guard = cursor.take(',') ? readGuard(cursor) : null;
  cursor.expect(keyword === 'guard' ? 'else' : '{');
  return { ...subject, statement: keyword, arms: [[{ pattern, guard }]] };
}

/** Whether a declaration takes a tuple apart, or opens the body that an exported file gives its match. */
export function isMatchingDeclaration(cursor: Cursor, { position, isInTest }: Site): boolean {
  cursor.position = position;
  return (
    cursor.sees('(', 1) || (isInTest && cursor.sees('{', -1) && !['closure', 'inputs'].includes(cursor.peek(1).text))
  );
}

// A `default` is dropped: patfuzz adds its own wherever the arms need one.
function readArms(cursor: Cursor): Arm[] {
  const arms: Arm[] = [];
  const seesLabel = (): boolean =>
    (cursor.sees('case') && !['if', 'guard', 'while', 'for', ','].some((word) => cursor.sees(word, -1))) ||
    cursor.sees('default');
  cursor.expect('{');
  if (cursor.sees('}')) cursor.fail('a switch with no arms is not supported');
  while (!cursor.take('}')) {
    if (cursor.sees('@')) cursor.fail("'@unknown default' is not supported");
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
      cursor.skip();
    }
  }
  return arms.length > 0 ? arms : [plainArm(wildcard)];
}
