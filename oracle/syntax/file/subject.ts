import { mapValues, payloadType } from '../build.js';
import type { Cursor } from '../parser/cursor.js';
import { typeOfLiteral } from '../parser/decl.js';
import { readLiteral, seesLiteral } from '../parser/literal.js';
import { readType } from '../parser/type.js';
import type { Case, Type } from '../tree.js';
import type { Survey } from './survey.js';

type Subject = Pick<Case, 'type' | 'subject'>;

/** Reads an expression whose type can be told without a type checker. */
export function readSubject(cursor: Cursor, survey: Survey): Subject {
  return cursor.nested(() => {
    if (cursor.sees('nil') && cursor.sees('as', 1)) cursor.next();
    const operand = cursor.sees('as') ? null : readOperand(cursor, survey);
    if (operand && !cursor.sees('as')) return operand;
    cursor.expect('as');
    return { type: readType(cursor), subject: operand?.subject === 'variable' ? 'variable' : 'literal' };
  });
}

/** Reads what a loop goes over, and gives its element. */
export function readSequence(cursor: Cursor, survey: Survey): Subject {
  const fromLiteral = (): Subject => {
    const [first] = cursor.commaSeparated(() => readSubject(cursor, survey));
    cursor.expect(']');
    return first ?? cursor.expected('an element');
  };
  if (cursor.take('[')) {
    const { type, subject } = fromLiteral();
    return { type, subject: subject === 'variable' ? 'array-literal' : subject };
  }
  const type = typeOfVariable(cursor, survey, (isWritten) => {
    cursor.expect('[');
    return isWritten ? readType(cursor) : fromLiteral().type;
  });
  return { type, subject: 'variable' };
}

function readOperand(cursor: Cursor, survey: Survey): Subject {
  if (seesLiteral(cursor)) return { type: typeOfLiteral(readLiteral(cursor)), subject: 'literal' };
  if (cursor.sees('(')) {
    const elements = cursor.elements(() => readSubject(cursor, survey));
    const type = payloadType(mapValues(elements, (element) => element.type));
    if (elements.every(({ value }) => value.subject === 'literal')) return { type, subject: 'literal' };
    return { type, subject: elements.length === 1 ? (elements[0]?.value.subject ?? 'variable') : 'tuple' };
  }
  const { kind, text } = cursor.peek();
  if (kind !== 'name')
    cursor.fail(`'${text}' as a subject is not supported: expected a variable, a tuple or a literal`);
  if (!survey.types.has(text) && !/^(Optional|Result|Int|Bool|String)$/.test(text)) {
    if (cursor.sees('(', 1) && !cursor.peek(1).startsLine) cursor.fail('a call as a subject is not supported');
    if (cursor.sees('.', 1)) cursor.fail('a property as a subject is not supported');
    const type = typeOfVariable(cursor, survey, (isWritten) => {
      cursor.take('inout');
      return isWritten ? readType(cursor) : readSubject(cursor, survey).type;
    });
    return { type, subject: 'variable' };
  }
  // `Suit.club`, `Hand.held(1)` or `Base()`.
  const type = readType(cursor);
  if (cursor.take('.')) cursor.next();
  if (cursor.sees('(') && !cursor.peek().startsLine) cursor.skip();
  return { type, subject: 'literal' };
}

// Visits the nearest declaration before this use, and comes back.
function typeOfVariable(cursor: Cursor, { variables }: Survey, read: (isWritten: boolean) => Type): Type {
  const use = cursor.peek();
  const name = cursor.name('a variable');
  const after = cursor.position;
  const declared = variables.findLast((variable) => variable.name === name && variable.position + 2 < after);
  if (!declared) return cursor.fail(`the type of '${name}' is not written anywhere before this`, use);
  cursor.position = declared.position;
  const type = read(cursor.next().text === ':');
  if (cursor.sees('!')) cursor.fail('implicitly unwrapped optionals are not supported');
  cursor.position = after;
  return type;
}
