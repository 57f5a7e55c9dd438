import { libraryTypes } from '../forms/library.js';
import { Cursor } from '../parser/cursor.js';
import { ParseError, type Token } from '../parser/tokens.js';
import { filesOf } from '../several-files.js';
import type { Case } from '../case.js';
import { readNeededDecls, type Declared } from './decls.js';
import { isMatchingDeclaration, readMatch, type Match } from './match.js';
import type { KnownTypes } from './subject.js';
import { surveyFile } from './survey.js';

/** One match of a file: as a case, or why it cannot be read. */
export type FoundMatch = { token: Token } & (ReadMatch | { problem: ParseError });

export interface ReadMatch
  extends Pick<Declared, 'unread' | 'realNames' | 'isPartial'>, Pick<Match, 'hasDefault' | 'spans'> {
  testCase: Case;
  /** The first expression in its patterns that was not read. */
  unreadExpression?: string;
  /** Whether the file imports a module, which may add members and operators to the library's types. */
  hasImports: boolean;
}

/** Reads each match of a Swift file by itself. Their bodies, and code that they don't depend on, may be anything. */
export function findMatches(source: string, known?: KnownTypes): FoundMatch[] {
  return matchReaders(source, known).map((read) => read());
}

/** Whether some Swift text has a pattern to match. Text that cannot be read may. */
export function hasMatch(source: string): boolean {
  try {
    return matchReaders(source).length > 0;
  } catch (error) {
    if (error instanceof ParseError) return true;
    throw error;
  }
}

/** The first token of each match that is no declaration. */
export function matchStarts(source: string): Token[] {
  const cursor = new Cursor(source, true);
  return surveyFile(cursor).matches.map(({ position }) => cursor.tokenAt(position));
}

/** For each match, a function that reads it. A caller can then pause between them. */
export function matchReaders(source: string, known?: KnownTypes): (() => FoundMatch)[] {
  const cursor = new Cursor(source, true);
  const survey = surveyFile(cursor);
  // The library's own interface declares the types that the reference knows already.
  if (/^\/\/ swift-module-flags: .*-module-name Swift\b/m.test(source))
    for (const name of libraryTypes.keys()) survey.types.delete(name);
  // Every file has declarations, so one counts only where there is no other match.
  const sites =
    survey.matches.length > 0
      ? survey.matches
      : survey.declarations.filter((site) => isMatchingDeclaration(cursor, site));
  const reading = { cursor, survey, known, files: filesOf(source) };
  const languageMode = languageModeOf(source);
  return sites.map((site) => (): FoundMatch => {
    cursor.position = site.position;
    const token = cursor.peek();
    try {
      cursor.unreadExpressions.length = 0;
      const { hasDefault, spans, ...match } = readMatch(reading, site);
      const { unread, realNames, isPartial, ...declared } = readNeededDecls(reading, match, site, token);
      return {
        ...{ token, hasDefault, spans, unread, realNames, unreadExpression: cursor.unreadExpressions[0] },
        ...{ isPartial: isPartial || survey.hasOverloads, hasImports: survey.hasImports },
        testCase: { ...match, ...declared, scope: site.scope, languageMode },
      };
    } catch (error) {
      if (error instanceof ParseError) return { token, problem: error };
      throw error;
    }
  });
}

/** The language mode that a file's comments ask for, as in a `RUN` line. One file of a module cannot choose it for all. */
export function languageModeOf(source: string): 5 | 6 {
  const head = source.slice(0, filesOf(source)[0]?.offset);
  return /-(swift-version|language-mode) 6\b/.test(head) ? 6 : 5;
}
