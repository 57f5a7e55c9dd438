import { named } from '../build.js';
import { limits } from '../limits.js';
import { printType } from '../print.js';
import type { Decl, DeclOf, EnumCase, Literal, StaticMember, Type } from '../tree.js';
import type { Cursor } from './cursor.js';
import { readLiteral } from './literal.js';
import { readType } from './type.js';

const modifiers = ['public', 'internal', 'fileprivate', 'private', 'final', 'indirect'];
const unavailable = ['@', 'available', '(', '*', ',', 'unavailable', ')'];
const introducers = ['enum', 'struct', 'class', 'protocol', 'typealias'];

/** Reads type declarations up to the end of the text. */
export function readDecls(cursor: Cursor): Decl[] {
  const decls: Decl[] = [];
  while (cursor.peek().kind !== 'end') if (!cursor.take(';')) decls.push(readDecl(cursor));
  return decls;
}

/** How many tokens ahead the name of a type declaration is, if one starts here. */
export function seesDecl(cursor: Cursor, from = 0): number | null {
  if (cursor.position + from < 0) return null;
  let ahead = from;
  while (modifiers.includes(cursor.peek(ahead).text)) ahead++;
  const isDecl = introducers.some((word) => cursor.sees(word, ahead)) && cursor.peek(ahead + 1).kind === 'name';
  return isDecl ? ahead + 1 : null;
}

/** Reads one enum, struct, class or typealias. */
export function readDecl(cursor: Cursor): Decl {
  const isNonexhaustive = takeAll(cursor, ['@', 'nonexhaustive']);
  const indirect = readModifiers(cursor).includes('indirect');
  if (cursor.take('enum')) return { ...readEnum(cursor, indirect), ...(isNonexhaustive && { isNonexhaustive }) };
  if (isNonexhaustive) cursor.expected('an enum');
  if (cursor.take('struct')) return readStruct(cursor);
  for (const kind of ['class', 'protocol'] as const) {
    if (!cursor.take(kind)) continue;
    const decl: Decl = { kind, name: cursor.name(), inherits: readInherits(cursor) };
    readMembers(cursor, () => unsupportedMember(cursor, `a ${kind}`));
    return decl;
  }
  if (!cursor.take('typealias')) cursor.expected('an enum, struct, class, protocol or typealias');
  const name = cursor.name();
  cursor.expect('=');
  return { kind: 'typealias', name, type: readType(cursor) };
}

function readEnum(cursor: Cursor, indirect: boolean): DeclOf<'enum'> {
  const name = cursor.name();
  const parameters = cursor.take('<') ? cursor.commaSeparated(() => readParameter(cursor)) : [];
  if (parameters.length > 0) cursor.expect('>');
  const decl: DeclOf<'enum'> = { kind: 'enum', name, parameters, inherits: readInherits(cursor), indirect, cases: [] };
  if (cursor.isFile && cursor.sees('where')) cursor.skipTo('{');
  readMembers(cursor, () => {
    const isUnavailable = cursor.isFile ? skipAttributes(cursor) : takeAll(cursor, unavailable);
    if (cursor.takeWord('indirect')) decl.indirect = true;
    if (cursor.take('case')) {
      const cases = cursor.commaSeparated(() => readEnumCase(cursor), limits.patterns);
      return void decl.cases.push(...cases.map((one) => (isUnavailable ? { ...one, isUnavailable } : one)));
    }
    if (!cursor.isFile && takeAll(cursor, ['static', 'let']))
      return void (decl.statics ??= []).push(readAlias(cursor, name));
    // Under `#if`, or from a macro, it is not known which cases there are.
    if (!cursor.isFile || cursor.seesEnd('#')) unsupportedMember(cursor, 'an enum');
    cursor.skipped++;
    cursor.skip();
  });
  return decl;
}

// A constraint only narrows the types that the enum is used with.
function readParameter(cursor: Cursor): string {
  const name = cursor.name('a generic parameter');
  if (!cursor.isFile || !cursor.take(':')) return name;
  if (cursor.sees('~')) cursor.fail('a noncopyable parameter is not supported');
  readType(cursor);
  return name;
}

// Says whether they make a member unavailable everywhere.
function skipAttributes(cursor: Cursor): boolean {
  let isUnavailable = false;
  while (cursor.sees('@')) {
    isUnavailable ||= unavailable.slice(0, -1).every((text, ahead) => cursor.peek(ahead).text === text);
    cursor.position += 2;
    if (cursor.sees('(')) cursor.skip();
  }
  return isUnavailable;
}

function readPayloadType(cursor: Cursor): Type {
  const type = readType(cursor);
  if (cursor.isFile && cursor.take('=')) cursor.skipTo(',', ')');
  return type;
}

function takeAll(cursor: Cursor, texts: string[]): boolean {
  if (!texts.every((text, ahead) => cursor.peek(ahead).text === text)) return false;
  texts.forEach(() => cursor.next());
  return true;
}

function readAlias(cursor: Cursor, owner: string): { name: string; caseName: string } {
  const name = cursor.name();
  if (!takeAll(cursor, ['=', owner, '.'])) cursor.expected(`'= ${owner}.' and one of its cases`);
  return { name, caseName: cursor.name('a case name') };
}

function readEnumCase(cursor: Cursor): EnumCase {
  const name = cursor.name('a case name');
  const payload = cursor.sees('(') ? cursor.elements(readPayloadType) : null;
  if (payload?.length === 0) cursor.fail("a payload cannot be empty: write 'Void' or no parentheses", cursor.peek(-1));
  const labels = payload?.flatMap(({ label }) => label ?? []) ?? [];
  const repeated = labels.find((label, index) => labels.indexOf(label) < index);
  if (repeated) cursor.fail(`the payload of '${name}' repeats the label '${repeated}'`, cursor.peek(-1));
  // Patterns never see a raw value.
  if (cursor.take('=')) {
    if (cursor.isFile) cursor.position += cursor.sees('-') ? 2 : 1;
    else readLiteral(cursor);
  }
  return { name, payload };
}

function readStruct(cursor: Cursor): Decl {
  const name = cursor.name();
  const decl: DeclOf<'struct'> = { kind: 'struct', name, inherits: readInherits(cursor), properties: [], statics: [] };
  readMembers(cursor, () => {
    readModifiers(cursor);
    if (cursor.take('deinit')) {
      readMembers(cursor, () => unsupportedMember(cursor, 'a deinit'));
      decl.hasDeinit = true;
      return;
    }
    const isStatic = cursor.take('static');
    if (!cursor.take('let') && !cursor.take('var')) unsupportedMember(cursor, 'a struct');
    if (isStatic) decl.statics.push(readStatic(cursor, name));
    else decl.properties.push({ label: cursor.name(), value: readPropertyType(cursor) });
  });
  return decl;
}

function readPropertyType(cursor: Cursor): Type {
  if (cursor.take('=')) return typeOfLiteral(readLiteral(cursor));
  cursor.expect(':');
  return readType(cursor);
}

function readStatic(cursor: Cursor, owner: string): StaticMember {
  const name = cursor.name();
  if (cursor.take(':') && !cursor.takeWord(owner) && !cursor.take('Self'))
    cursor.fail(`a static member of another type than '${owner}' is not supported`);
  cursor.expect('=');
  if (!cursor.takeWord(owner) && !cursor.take('Self')) cursor.expected(`'${owner}(...)'`);
  return { name, arguments: cursor.elements(readLiteral) };
}

/** The type that a literal has by default: Int, Double, Bool or String. */
export function typeOfLiteral(literal: Literal): Type {
  if (typeof literal === 'number') return named(Number.isInteger(literal) ? 'Int' : 'Double');
  return named(typeof literal === 'boolean' ? 'Bool' : 'String');
}

function readModifiers(cursor: Cursor): string[] {
  const found: string[] = [];
  while (modifiers.includes(cursor.peek().text)) found.push(cursor.next().text);
  return found;
}

function readInherits(cursor: Cursor): string[] {
  const readOne = (): string =>
    (cursor.take('~') ? '~' : '') +
    (cursor.isFile ? printType(readType(cursor)).replace(/^Swift\./, '') : cursor.name('a protocol or a superclass'));
  return cursor.take(':') ? cursor.commaSeparated(readOne) : [];
}

function readMembers(cursor: Cursor, readMember: () => void): void {
  cursor.expect('{');
  while (!cursor.take('}')) if (!cursor.take(';')) readMember();
}

function unsupportedMember(cursor: Cursor, owner: string): never {
  if (cursor.peek().kind === 'end') cursor.expected("'}'");
  return cursor.fail(`'${cursor.peek().text}' in ${owner} is not supported`);
}
