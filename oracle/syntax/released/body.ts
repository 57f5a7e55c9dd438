// The text of an arm's body, as a case's field `bodies` has it.

import { choices } from '../constructs/fields.js';
import type { Cursor } from '../parser/cursor.js';
import { readCaseCondition, readCheck, readPattern } from '../parser/pattern.js';
import { printBraces, printName, printPattern } from '../print.js';
import type { Action } from './case.js';

const { access: accesses, exit: exits } = choices;

/** An arm's body as one line of Swift. */
export function printBody(body: Action[]): string {
  return body.map(printAction).join('; ');
}

function printAction(action: Action): string {
  switch (action.kind) {
    case 'access':
      return `${action.access}(${action.access === 'change' ? '&' : ''}${printName(action.name)})`;
    case 'exit':
      return action.exit === 'throw' ? 'throw Stop()' : action.exit;
    case 'later':
    case 'defer':
      return `${action.kind} ${printBraces(printBody(action.body))}`;
    case 'branch':
      return `if check(${action.value}) ${printBraces(printBody(action.body))}`;
    case 'match': {
      const [pattern, name, body] = [printPattern(action.pattern), printName(action.name), printBody(action.body)];
      return action.statement === 'if'
        ? `if case ${pattern} = ${name} ${printBraces(body)}`
        : `switch ${name} { case ${pattern}: ${body || '()'}; default: break }`;
    }
  }
}

/** Reads the actions of an arm's body, up to the end of the text or of their block. */
export function readBody(cursor: Cursor): Action[] {
  return cursor.nested(() => {
    const body: Action[] = [];
    while (cursor.peek().kind !== 'end' && !cursor.sees('}') && !cursor.sees('default')) {
      if (cursor.take('(')) cursor.expect(')');
      else if (!cursor.take(';')) body.push(readAction(cursor));
    }
    return body;
  });
}

function readAction(cursor: Cursor): Action {
  const exit = exits.find((word) => cursor.take(word));
  if (exit === 'throw') expectWords(cursor, 'Stop', '(', ')');
  if (exit) return { kind: 'exit', exit };
  for (const kind of ['later', 'defer'] as const) if (cursor.takeWord(kind)) return { kind, body: readBlock(cursor) };
  if (cursor.take('if')) {
    if (cursor.take('case'))
      return { kind: 'match', statement: 'if', ...readCaseCondition(cursor), body: readBlock(cursor) };
    const { answer: value, argument } = readCheck(cursor);
    if (argument) cursor.fail("in a body, 'check' takes no binding");
    return { kind: 'branch', value, body: readBlock(cursor) };
  }
  if (cursor.take('switch')) {
    const name = cursor.name('a binding');
    expectWords(cursor, '{', 'case');
    const pattern = readPattern(cursor);
    cursor.expect(':');
    const body = readBody(cursor);
    expectWords(cursor, 'default', ':', 'break', '}');
    return { kind: 'match', statement: 'switch', pattern, name, body };
  }
  const access = accesses.find((word) => cursor.takeWord(word));
  if (!access) return cursor.expected(`one of ${[...accesses, 'later', 'defer', 'if', 'switch', ...exits].join(', ')}`);
  expectWords(cursor, '(', ...(access === 'change' ? ['&'] : []));
  const name = cursor.name('a binding');
  cursor.expect(')');
  return { kind: 'access', access, name };
}

function readBlock(cursor: Cursor): Action[] {
  cursor.expect('{');
  const body = readBody(cursor);
  cursor.expect('}');
  return body;
}

function expectWords(cursor: Cursor, ...words: string[]): void {
  for (const word of words) if (!cursor.takeWord(word)) cursor.expected(`'${word}'`);
}
