import { at } from '../../lists.js';
import { mapValues, named, optional, payloadType } from '../build.js';
import { Cursor } from '../parser/cursor.js';
import { readDecl, typeOfLiteral } from '../parser/decl.js';
import { readLiteral, seesLiteral } from '../parser/literal.js';
import { ParseError, type Token } from '../parser/tokens.js';
import { readType } from '../parser/type.js';
import { printType } from '../print.js';
import type { FilePart } from '../several-files.js';
import type { Case } from '../case.js';
import { ownerships, type Type } from '../tree.js';
import type { Survey } from './survey.js';
import { findDeclaration } from './variable.js';

export type ReadSubject = Pick<Case, 'type' | 'subject' | 'ownership'>;

/** What a compiler says of a file's types, as text, by the places of tokens. */
export interface KnownTypes {
  ofExpression: (first: Token, last: Token) => string | undefined;
  /** Of the pattern of a `catch` or a `for`. */
  ofPattern: (keyword: Token) => string | undefined;
}

/** A file that is being read. */
export interface Reading {
  cursor: Cursor;
  survey: Survey;
  files: FilePart[];
  /** Without a compiler, a type is known only where the file writes it. */
  known?: KnownTypes;
}

const enders = ['{', '}', ',', ')', ']', ';', 'else', 'where'];

/** Reads an expression up to its end, and gives its type. `endsWithLine` is for one that ends its statement. */
export function readSubject(reading: Reading, endsWithLine = false): ReadSubject {
  const { cursor } = reading;
  return cursor.nested(() => {
    const end = endOf(cursor, endsWithLine);
    const subject = isBracketed(cursor, '(', end) ? readTuple(reading) : readWhole(reading, end);
    cursor.position = end;
    return subject;
  });
}

/** Reads what a loop goes over, and gives its element. */
export function readSequence(reading: Reading, loop?: Token): ReadSubject {
  const { cursor, known } = reading;
  const start = cursor.peek();
  if (!isBracketed(cursor, '[', endOf(cursor, false))) {
    const { type } = readSubject(reading);
    const isArray = type.kind === 'named' && ['[]', 'Array'].includes(type.name);
    const element = isArray ? at(type.arguments, 0) : typeFromCompiler(reading, loop && known?.ofPattern(loop), start);
    return { type: element, subject: 'variable' };
  }
  cursor.next();
  const elements = cursor.commaSeparated(() => readSubject(reading));
  cursor.expect(']');
  const { type, subject } = at(elements, 0);
  if (elements.some((other) => printType(other.type) !== printType(type)))
    cursor.fail('the elements have different types', start);
  return { type, subject: subject === 'tuple' || subject === 'literal' ? subject : 'array-literal' };
}

/** Parses a type as a compiler printed it, or fails at the token that it is about. */
export function typeFromCompiler({ cursor, known }: Reading, text: string | undefined, about: Token): Type {
  if (text === undefined)
    return cursor.fail(
      known ? 'the compiler gives no type for the subject' : 'only a compiler can tell the type of the subject',
      about,
    );
  const own = new Cursor(text, true);
  const type = own.attempt(
    () => readType(own),
    () => own.seesEnd(),
  );
  return type ?? cursor.fail(`patfuzz does not read the type '${text}'`, about);
}

function endOf(cursor: Cursor, endsWithLine: boolean): number {
  let ahead = 0;
  const isEnd = (): boolean =>
    cursor.peek(ahead).kind === 'end' ||
    enders.some((word) => cursor.sees(word, ahead)) ||
    (endsWithLine && ahead > 0 && cursor.peek(ahead).startsLine && !cursor.sees('.', ahead));
  for (let angles = 0; angles > 0 ? cursor.peek(ahead).kind !== 'end' && !cursor.sees('{', ahead) : !isEnd(); ahead++) {
    const before = cursor.peek(ahead - 1);
    if (
      cursor.sees('<', ahead) &&
      before.offset + before.text.length === cursor.peek(ahead).offset &&
      /^\p{Lu}/u.test(before.text)
    )
      angles++;
    if (cursor.sees('>', ahead) && angles > 0) angles--;
    if (cursor.sees('(', ahead) || cursor.sees('[', ahead)) ahead = cursor.closerOf(ahead);
  }
  if (ahead === 0) cursor.expected('an expression');
  return cursor.position + ahead;
}

function isBracketed(cursor: Cursor, opener: string, end: number): boolean {
  return cursor.sees(opener) && cursor.position + cursor.closerOf() === end - 1;
}

// The type of a tuple expression may be one that the pattern has converted, so its elements are asked for.
function readTuple(reading: Reading): ReadSubject {
  const elements = reading.cursor.elements(() => readSubject(reading));
  const type = payloadType(mapValues(elements, (element) => element.type));
  if (elements.every(({ value }) => value.subject === 'literal')) return { type, subject: 'literal' };
  return elements.length === 1 ? at(elements, 0).value : { type, subject: 'tuple' };
}

function readWhole(reading: Reading, end: number): ReadSubject {
  const { cursor, known } = reading;
  const [first, last] = [cursor.peek(), cursor.peek(end - cursor.position - 1)];
  const written = readWritten(reading, end);
  const told = known?.ofExpression(first, last);
  // The written type keeps the spelling of the file, and is all there is if the compiler crashes.
  if (told === undefined && written) return written;
  if (told?.endsWith('!'))
    return { subject: 'implicitly-unwrapped', type: typeFromCompiler(reading, told.replace(/!$/, '?'), first) };
  return { subject: 'variable', ...written, type: typeFromCompiler(reading, told, first) };
}

// The few expressions whose type is beyond doubt: a variable with a written type, a literal, a case, and a coercion.
function readWritten(reading: Reading, end: number): ReadSubject | undefined {
  const { cursor } = reading;
  try {
    const operator = (['consume', 'copy'] as const).find(
      (word) => cursor.position + 2 === end && cursor.takeWord(word),
    );
    const operand =
      cursor.position + 1 === end && cursor.peek().kind === 'name' ? readVariable(reading) : readConstant(reading);
    return operand && cursor.position === end ? { ...operand, ...(operator && { subject: operator }) } : undefined;
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}

function readConstant({ cursor, survey }: Reading): ReadSubject | undefined {
  let type: Type | undefined;
  if (seesLiteral(cursor)) type = typeOfLiteral(readLiteral(cursor));
  else if (cursor.sees('as', cursor.sees('(') ? cursor.closerOf() + 1 : 1)) cursor.skip();
  else {
    type = readType(cursor);
    const isCase = cursor.take('.');
    if (!isPlainConstructor(cursor, survey, type, isCase ? cursor.next().text : null)) return undefined;
    if (cursor.sees('(') && !cursor.peek().startsLine) cursor.skip();
  }
  if (cursor.take('as')) type = readType(cursor);
  return type && { type, subject: 'literal' };
}

// Whether `Type.member` is a case, or `Type(...)` an initialiser that cannot fail.
function isPlainConstructor(cursor: Cursor, { types, extended }: Survey, type: Type, member: string | null): boolean {
  if (type.kind !== 'named') return false;
  const [declared, twin] = types.get(type.name) ?? [];
  if (!declared)
    return (
      type.arguments.length > 0 &&
      ['Optional.none', 'Optional.some', 'Result.success', 'Result.failure'].includes(`${type.name}.${member}`)
    );
  if (declared.isParameter) return false;
  const position = cursor.position;
  cursor.position = declared.position;
  const decl = readDecl(cursor);
  cursor.position = position;
  if (twin || decl.kind !== 'enum')
    return !twin && member === null && decl.kind !== 'typealias' && !extended.has(type.name);
  return (
    decl.parameters.length === type.arguments.length &&
    decl.cases.some(({ name, payload }) => name === member && (payload !== null) === cursor.sees('('))
  );
}

function readVariable(reading: Reading): ReadSubject | undefined {
  const { cursor } = reading;
  const after = cursor.position + 1;
  const declared = findDeclaration(cursor);
  if (declared === undefined) return undefined;
  cursor.position = declared;
  const isWritten = cursor.next().text === ':';
  const ownership = isWritten ? ownerships.find((word) => cursor.takeWord(word)) : undefined;
  const { type } = isWritten
    ? { type: readType(cursor) }
    : cursor.sees('[')
      ? { type: named('[]', readSequence(reading).type) }
      : readSubject(reading, true);
  const isForced = isWritten && cursor.take('!');
  const isWhole = cursor.peek().startsLine || ['=', ',', ')', ';', '}'].some((word) => cursor.sees(word));
  cursor.position = after;
  if (isWhole && isForced) return { type: optional(type), subject: 'implicitly-unwrapped' };
  return isWhole ? { type, subject: 'variable', ...(ownership && { ownership }) } : undefined;
}
