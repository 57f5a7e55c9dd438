/** Input beyond these is refused before any work is done on it. */
export const limits = {
  /** Characters in one field of a case. */
  characters: 200_000,
  /** Characters in one Swift file. */
  fileCharacters: 10_000_000,
  /** Levels of nesting in a type or a pattern; each `?` is a level. */
  nesting: 100,
  /** Parts of a case's types, once aliases, payloads, properties and generic arguments are written out. */
  expandedParts: 200_000,
  /** Levels of nesting in such a type. */
  expandedNesting: 400,
  /** Patterns in one case. */
  patterns: 500,
  /** Elements of one tuple or payload. */
  elements: 100,
  /** Statements, expressions and patterns in a program, once its match is written out wherever it is made. */
  parts: 10_000,
  /** The most of those that it could come to on one input, with every loop taking all its turns. */
  steps: 50_000,
  /** Parts of the type of a value that a program makes of others. */
  madeTypeParts: 400,
  /** Bytes in any file that is read. */
  fileBytes: 100_000_000,
} as const;
