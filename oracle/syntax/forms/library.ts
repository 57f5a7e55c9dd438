import { at } from '../../lists.js';
import { optional } from '../build.js';
import { parseDecls } from '../parser/parse.js';
import type { Decl, Literal, Type } from '../tree.js';

/** All that patfuzz knows of one type of the standard library. */
export interface LibraryType {
  /** How many generic arguments it takes. */
  arity: number;
  /** The type that it is another spelling of. */
  means?: (typeArguments: Type[]) => Type | undefined;
  /** Its declaration, if it is an enum like any other. */
  decl?: Decl;
  /** The literals that generated patterns use, in ascending order. */
  literals?: Literal[];
  /** The static members that the reference knows, with their values. */
  statics?: Record<string, Literal>;
  /** For the shrinker, which prefers the smaller. The default is that of a declared type. */
  size?: number;
}

const declared = (source: string): Decl => at(parseDecls(source), 0);

/** The library types that a case may use, by name. */
export const libraryTypes = new Map(
  Object.entries<LibraryType>({
    Int: { arity: 0, literals: [-1, 0, 1, 2, 7], statics: { zero: 0, max: 2 ** 63, min: -(2 ** 63) }, size: 4 },
    Bool: { arity: 0, literals: [false, true], size: 5 },
    String: { arity: 0, literals: ['', 'a', 'b'] },
    Any: { arity: 0 },
    Void: { arity: 0, means: () => ({ kind: 'tuple', elements: [] }) },
    Never: { arity: 0, decl: declared('enum Never: Error {}') },
    Optional: { arity: 1, means: ([wrapped]) => wrapped && optional(wrapped) },
    Result: { arity: 2, decl: declared('enum Result<Success, Failure> { case success(Success), failure(Failure) }') },
  }),
);

/** What the library says of a type, if it is one of its own. */
export function libraryTypeOf(type: Type): LibraryType | undefined {
  return type.kind === 'named' ? libraryTypes.get(type.name) : undefined;
}
