import { dropRightWhile } from 'es-toolkit';
import { named, optional, payloadType } from '../build.js';
import type { Type } from '../tree.js';
import type { Cursor } from './cursor.js';
import { spelled } from './tokens.js';

/** The name of a type that a file spells in a way that is not read starts with this, and goes on with its text. */
export const unreadMark = '?';

const enders = [',', ')', ']', '=', '{', '}', ';', ':', 'where', 'in'];

/** Reads one type, with any `?` after it. */
export function readType(cursor: Cursor): Type {
  if (!cursor.isFile) return readKnown(cursor);
  const goesOn = (): boolean =>
    ['&', '->', 'throws'].some((text) => cursor.sees(text)) ||
    (cursor.peek().kind === 'name' && !cursor.peek().startsLine);
  return (
    cursor.attempt(
      () => readKnown(cursor),
      () => !goesOn(),
    ) ?? skipType(cursor)
  );
}

function skipType(cursor: Cursor): Type {
  const start = cursor.position;
  const isNextLine = (): boolean =>
    cursor.position > start &&
    cursor.peek().startsLine &&
    [0, -1].every((at) => !cursor.sees('->', at) && !cursor.sees('&', at));
  for (
    let angles = 0;
    angles > 0 ? !cursor.seesEnd('{') : !cursor.seesEnd(...enders, '>') && !isNextLine();
    cursor.skip()
  )
    angles += Number(cursor.sees('<')) - Number(cursor.sees('>'));
  if (cursor.position === start) cursor.expected('a type');
  const tokens = cursor.since(start);
  // The `?` of a function's result is not the function's.
  const isFunction = tokens.some(({ text }) => text === '->');
  const wrapped = isFunction ? tokens : dropRightWhile(tokens, ({ text }) => text === '?');
  return optional(named(unreadMark + spelled(wrapped)), tokens.length - wrapped.length);
}

function readKnown(cursor: Cursor): Type {
  return cursor.nested(() =>
    optional(cursor.sees('(') ? readTuple(cursor) : readNamed(cursor), cursor.questionMarks()),
  );
}

function readTuple(cursor: Cursor): Type {
  const start = cursor.peek();
  const elements = cursor.elements(readType);
  const labels = elements.flatMap(({ label }) => label ?? []);
  if (elements.length === 1 && labels.length === 1) cursor.fail('a tuple type cannot have just one element', start);
  if (new Set(labels).size < labels.length) cursor.fail('a tuple type cannot repeat a label', start);
  if (!cursor.take('->')) return payloadType(elements);
  if (elements.length > 0) cursor.fail('function types with parameters are not supported', start);
  return named('->', readType(cursor));
}

function readNamed(cursor: Cursor): Type {
  if (cursor.take('[')) {
    const element = readType(cursor);
    if (cursor.sees(':')) cursor.fail('dictionary types are not supported');
    cursor.expect(']');
    return named('[]', element);
  }
  let name = cursor.isFile && cursor.take('Self') ? 'Self' : cursor.name('a type');
  if ((name === 'any' || name === 'some') && !cursor.peek().startsLine && cursor.peek().kind === 'name') {
    if (name === 'some') cursor.fail("'some' types are not supported", cursor.peek(-1));
    return existential(readNamed(cursor));
  }
  if (name === 'Swift' && cursor.take('.')) name = `Swift.${cursor.name('a type')}`;
  for (;;) {
    const typeArguments = cursor.take('<') ? cursor.commaSeparated(() => readType(cursor)) : [];
    if (typeArguments.length > 0) cursor.expect('>');
    if (cursor.sees('.') && cursor.peek(1).text === 'Type') {
      cursor.position += 2;
      return named('.Type', named(name, ...typeArguments));
    }
    if (!cursor.isFile || !cursor.sees('.') || !/^_*\p{Lu}/u.test(cursor.peek(1).text))
      return named(name, ...typeArguments);
    cursor.next();
    name += `.${cursor.next().text}`;
  }
}

// In `any P.Type` the word belongs to the protocol. `Any` and `AnyObject` mean the same without it.
function existential(type: Type): Type {
  if (type.kind !== 'named') return type;
  if (type.name === '.Type') return { ...type, arguments: type.arguments.map(existential) };
  const name = type.name.replace(/^Swift\./, '');
  return { ...type, name: name === 'Any' || name === 'AnyObject' ? name : `any ${name}` };
}
