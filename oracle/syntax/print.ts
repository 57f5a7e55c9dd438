import { isRawName, keywords } from './parser/tokens.js';
import type { Decl, EnumCase, Labelled, Literal, Pattern, PatternOf, Type } from './tree.js';

/** A type as Swift text. */
export function printType(type: Type): string {
  switch (type.kind) {
    case 'named':
      if (type.name === '[]') return `[${type.arguments.map(printType).join()}]`;
      if (type.name === '->') return `() -> ${type.arguments.map(printType).join()}`;
      if (type.name === '.Type') return `${type.arguments.map(printType).join()}.Type`;
      return printName(type.name) + printGenerics(type.arguments.map(printType));
    case 'optional': {
      const wrapped = printType(type.wrapped);
      return /^(any |\(\) -> )/.test(wrapped) ? `(${wrapped})?` : `${wrapped}?`;
    }
    case 'tuple':
      return printElements(type.elements, printType);
  }
}

/** A pattern as Swift text. */
export function printPattern(pattern: Pattern): string {
  switch (pattern.kind) {
    case 'wildcard':
      return '_';
    case 'nil':
      return 'nil';
    case 'name':
      return printName(pattern.name);
    case 'binding':
      return `${pattern.introducer} ${printPattern(pattern.pattern)}`;
    case 'literal':
      return printLiteral(pattern.value);
    case 'range':
      return printRange(pattern);
    case 'optional':
      return `${printPattern(pattern.pattern)}?`;
    case 'paren':
      return `(${printPattern(pattern.pattern)})`;
    case 'tuple':
      return printElements(pattern.elements, printPattern);
    case 'case': {
      const payload = pattern.payload ? printElements(pattern.payload, printPattern) : '';
      return `${pattern.qualifier ? printType(pattern.qualifier) : ''}.${printName(pattern.name)}${payload}`;
    }
    case 'is':
      return `is ${printType(pattern.type)}`;
    case 'as':
      return `${printPattern(pattern.pattern)} as ${printType(pattern.type)}`;
    case 'custom':
      return `Probe(${pattern.id}, ${pattern.answer})`;
  }
}

/** A declaration as one line of Swift. `counting` is what a class, or a struct with a `deinit`, gets in order to count its instances. */
export function printDecl(decl: Decl, counting = ''): string {
  const name = printName(decl.name);
  const inherits = 'inherits' in decl && decl.inherits.length > 0 ? `: ${decl.inherits.map(printName).join(', ')}` : '';
  switch (decl.kind) {
    case 'typealias':
      return `typealias ${name} = ${printType(decl.type)}`;
    case 'class':
      return `class ${name}${inherits} ${printBraces(counting)}`;
    case 'protocol':
      return `protocol ${name}${inherits} {}`;
    case 'struct': {
      const members = [
        ...decl.properties.map(({ label, value }) => `var ${printName(label ?? '')}: ${printType(value)}`),
        ...decl.statics.map(
          (member) => `static let ${printName(member.name)} = ${name}${printElements(member.arguments, printLiteral)}`,
        ),
        ...(decl.hasDeinit ? [counting || 'deinit {}'] : []),
      ];
      return `struct ${name}${inherits} ${printBraces(members.join('; '))}`;
    }
    case 'enum': {
      const statics = (decl.statics ?? []).map(
        (member) => `static let ${printName(member.name)} = ${name}.${printName(member.caseName)}`,
      );
      const modifiers = `${decl.isNonexhaustive ? '@nonexhaustive ' : ''}${decl.indirect ? 'indirect ' : ''}`;
      const head = `${modifiers}enum ${name}${printGenerics(decl.parameters.map(printName))}`;
      return `${head}${inherits} ${printBraces([...printCases(decl.cases), ...statics].join('; '))}`;
    }
  }
}

function printCases(cases: EnumCase[]): string[] {
  const printCase = ({ name, payload }: EnumCase): string =>
    printName(name) + (payload ? printElements(payload, printType) : '');
  if (cases.some(({ isUnavailable }) => isUnavailable))
    return cases.map((one) => `${one.isUnavailable ? '@available(*, unavailable) ' : ''}case ${printCase(one)}`);
  return cases.length > 0 ? [`case ${cases.map(printCase).join(', ')}`] : [];
}

/** A literal as Swift text, with invisible characters escaped. */
export function printLiteral(literal: Literal): string {
  if (typeof literal !== 'string') return String(literal);
  const escaped = literal
    .replace(/["\\]/g, '\\$&')
    .replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
  return `"${escaped}"`;
}

/** A name as Swift text, in backticks if it is a keyword, or has spaces or the like. */
export function printName(name: string): string {
  return keywords.has(name) || isRawName(name) ? `\`${name}\`` : name;
}

/** The elements of a tuple or payload in parentheses, each after its label. */
export function printElements<T>(elements: Labelled<T>[], print: (value: T) => string): string {
  return `(${elements.map(({ label, value }) => (label === null ? '' : `${printName(label)}: `) + print(value)).join(', ')})`;
}

function printRange({ lower, upper, closed }: PatternOf<'range'>): string {
  const operator = closed ? '...' : '..<';
  const [from, to] = [lower, upper].map((bound) => (bound === null ? '' : printLiteral(bound)));
  // Swift would read `...-` as one operator.
  return to?.startsWith('-') ? `${from} ${operator} ${to}` : `${from}${operator}${to}`;
}

function printGenerics(names: string[]): string {
  return names.length > 0 ? `<${names.join(', ')}>` : '';
}

/** Statements in braces, on one line. */
export function printBraces(body: string): string {
  return body ? `{ ${body} }` : '{}';
}

/** One part as it is, and several as a tuple. */
export function together(parts: string[]): string {
  return parts.length > 1 ? `(${parts.join(', ')})` : parts.join('');
}
