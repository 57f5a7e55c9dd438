import { named, optional, payloadType } from '../build.js';
import type { Type } from '../tree.js';
import type { Cursor } from './cursor.js';

/** Reads one type, with any `?` after it. */
export function readType(cursor: Cursor): Type {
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
  if (elements.length > 0 && !cursor.isFile) cursor.fail('function types with parameters are not supported', start);
  const result = readType(cursor);
  return elements.length > 0 ? named('Function') : named('->', result);
}

function readNamed(cursor: Cursor): Type {
  if (cursor.take('[')) {
    const element = readType(cursor);
    if (cursor.sees(':') && !cursor.isFile) cursor.fail('dictionary types are not supported');
    const value = cursor.take(':') && readType(cursor);
    cursor.expect(']');
    return value ? named('Dictionary') : named('[]', element);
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
