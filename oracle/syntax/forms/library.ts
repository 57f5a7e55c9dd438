import { at } from '../../lists.js';
import { declaredName, named, optional } from '../build.js';
import { parseDecls } from '../parser/parse.js';
import type { Decl, Literal, Type } from '../tree.js';
import { holderForms, type Holder } from './holders.js';
import type { Row } from './row.js';

/** A value that is more than plain bits holds references that are counted, or is handled only through its address. */
export type Layout = 'counted' | 'address-only';

/** All that patfuzz knows of one type of the standard library. */
export interface LibraryType extends Row {
  /** How many generic arguments it takes. */
  arity: number;
  /** The type that it is another spelling of. */
  means?: (typeArguments: Type[]) => Type | undefined;
  /** Its declaration, if it is an enum like any other. */
  decl?: Decl;
  /** The literals that generated patterns use, in ascending order. */
  literals?: Literal[];
  /** For a number other than Int: the range in which it holds whole numbers exactly. Only those, and a float's quarters, are its values and its literals. */
  numbers?: { min: number; max: number; isFloat?: boolean };
  /** The static members that the reference knows, with their values. */
  statics?: Record<string, Literal>;
  /** Whether a later version of its module may add cases, so that no list of them is exhaustive. */
  isResilient?: boolean;
  /** For a type whose values are made from those of its argument: each as a list of such values, and its Swift. */
  holder?: {
    lengths: number[];
    write: (parts: string[], type: string) => string;
  };
  /** How the compiler lays it out, if it is more than bits that may be copied. */
  layout?: Layout;
  /** For the shrinker, which prefers the smaller. The default is that of a declared type. */
  size?: number;
}

const declared = (source: string): Decl => at(parseDecls(source), 0);

function integer(bits: number, isSigned: boolean): LibraryType {
  const min = isSigned ? -(2 ** (bits - 1)) : 0;
  const max = min + 2 ** bits - 1;
  return { arity: 0, numbers: { min, max }, literals: [...(isSigned ? [min, -1] : []), 0, 1, 7, max - 3] };
}

const float: LibraryType = {
  arity: 0,
  numbers: { min: -1e6, max: 1e6, isFloat: true },
  literals: [-1, 0, 0.5, 1, 2.25, 7],
};

// A number type as a user would write it. It owns an array, so that each literal in a pattern has to be destroyed.
function madeFromLiterals(name: string, ...more: string[]): LibraryType {
  const members = [
    'let digits: [Int]',
    'init(integerLiteral value: Int) { digits = [value] }',
    'var description: String { String(digits[0]) }',
    'static func < (left: Self, right: Self) -> Bool { left.digits[0] < right.digits[0] }',
    ...more,
  ];
  const head = `struct ${name}: ExpressibleByIntegerLiteral, Hashable, Comparable, CustomStringConvertible {`;
  const declaration = [head, ...members.map((text) => `  ${text}`), '}'].join('\n');
  return { ...integer(16, true), helpers: [declaration], layout: 'counted', size: 9 + more.length };
}

function holding(row: Holder, name: string, place: number): [string, LibraryType] {
  const holder = { lengths: [1], write: (parts: string[], type: string) => `${type}(${parts.join()})` };
  return [name, { ...row, arity: 1, holder, size: 8 + place }];
}

/** The library types that a case may use, by name, and the holders. */
export const libraryTypes = new Map([
  ...Object.entries<LibraryType>({
    Int: { arity: 0, literals: [-1, 0, 1, 2, 7], statics: { zero: 0, max: 2 ** 63, min: -(2 ** 63) }, size: 4 },
    Bool: { arity: 0, literals: [false, true], size: 5 },
    String: { arity: 0, literals: ['', 'a', 'b'], layout: 'counted', size: 6 },
    Any: { arity: 0, layout: 'address-only' },
    ...{ Int8: integer(8, true), Int16: integer(16, true), Int32: integer(32, true) },
    ...{ UInt8: { ...integer(8, false), size: 6 }, UInt16: integer(16, false), UInt32: integer(32, false) },
    // A JavaScript number holds 53 bits, so larger literals are left unspecified.
    Int64: integer(53, true),
    UInt64: integer(52, false),
    Int128: { ...integer(53, true), since: '6.0', size: 8 },
    ...{ Float: float, Double: float },
    Character: { arity: 0, literals: ['a', 'b', 'é'], layout: 'counted', size: 8 },
    LiteralNumber: madeFromLiterals('LiteralNumber'),
    MatchedNumber: madeFromLiterals(
      'MatchedNumber',
      'static func ~= (pattern: Int, value: Self) -> Bool { value.digits == [pattern] }',
    ),
    AnyObject: { arity: 0, layout: 'counted', size: 8 },
    AnyHashable: { arity: 0, layout: 'address-only', size: 9 },
    '.Type': { arity: 1, size: 4 },
    Void: { arity: 0, means: () => ({ kind: 'tuple', elements: [] }) },
    Never: { arity: 0, decl: declared('enum Never: Error {}') },
    Optional: { arity: 1, means: ([wrapped]) => wrapped && optional(wrapped) },
    Result: { arity: 2, decl: declared('enum Result<Success, Failure> { case success(Success), failure(Failure) }') },
    Array: {
      arity: 1,
      means: (typeArguments) => (typeArguments.length === 1 ? named('[]', ...typeArguments) : undefined),
    },
    '[]': {
      arity: 1,
      layout: 'counted',
      holder: {
        lengths: [1, 0],
        write: (parts, type) => `([${parts.join()}] as ${type})`,
      },
    },
    '->': {
      arity: 1,
      layout: 'counted',
      holder: { lengths: [1], write: (parts) => `constant(${parts.join()})` },
    },
    Error: { arity: 0, decl: declared('protocol Error {}'), layout: 'counted', size: 9 },
    FloatingPointSign: { arity: 0, decl: declared('enum FloatingPointSign { case plus, minus }') },
    FloatingPointRoundingRule: {
      arity: 0,
      decl: declared(
        'enum FloatingPointRoundingRule { case up, down, towardZero, awayFromZero, toNearestOrEven, toNearestOrAwayFromZero }',
      ),
      isResilient: true,
      size: 9,
      layout: 'address-only',
    },
  }),
  ...Object.entries(holderForms).map(([name, row], place) => holding(row, name, place)),
]);

/** What the library says of a type, if it is one of its own. */
export function libraryTypeOf(type: Type): LibraryType | undefined {
  return type.kind === 'named' ? libraryTypes.get(declaredName(type)) : undefined;
}
