/** What any row of the tables of subjects, scopes and types may ask for. All else follows from its table. */
export interface Row {
  /** Imports and declarations that a file needs once. */
  helpers?: string[];
  /** Public declarations that it needs from a second module, which has library evolution. */
  imports?: string[];
  /** Its helpers have a `deinit {}`, which counts instances when the program is run. */
  hasDeinit?: boolean;
  /** It makes the code inside it generic. */
  isGeneric?: boolean;
  /** It declares a type inside the function, which Swift allows in no generic code. */
  hasLocalType?: boolean;
  /** The first version of Swift that has it. An older compiler is not asked. */
  since?: string;
  /** A generic parameter that it gives the function under test, and what the caller passes to decide it. */
  generic?: { declaration: string; parameter?: string; argument?: string };
  /** It hands values to another task. Swift 6 mode allows that for few types, so it stands in Swift 5 mode only. */
  isConcurrent?: boolean;
  /** Why it is not run, or not with instances to count: Swift lets it destroy them later than a trace or a count would expect. */
  isLate?: 'in printing' | 'in destroying';
  /** The reference cannot say what a program with it prints. The levels and the compilers must still agree, and nothing may leak. */
  hasOpenOutput?: boolean;
}

/** A row that a title or a list of needs can name. */
export type NamedRow = Row & { name: string };

/** What the function under test may have to be declared with. */
export type Effect = 'async' | 'throws';
