import { Cursor } from '../parser/cursor.js';
import { readDecl } from '../parser/decl.js';
import type { Case, Decl } from '../tree.js';
import { partsOf, typesInDecl, typesInMatch } from '../walk.js';
import { isMatchingDeclaration, readMatch, type Match } from './match.js';
import { surveyFile, type Survey } from './survey.js';

/** The matches of a Swift file, as cases. Their bodies, and code that they don't depend on, may be anything. */
export function parseSwiftFile(source: string): Case[] {
  const cursor = new Cursor(source);
  const survey = surveyFile(cursor);
  // Every file has declarations, so one counts only where there is no other match.
  const sites =
    survey.matches.length > 0
      ? survey.matches
      : survey.declarations.filter((site) => isMatchingDeclaration(cursor, site));
  if (sites.length === 0)
    cursor.fail("expected a 'switch', or an 'if', 'guard', 'while' or 'for' with 'case'", cursor.peek(-Infinity));
  const languageMode = /-(swift-version|language-mode) 6\b/.test(source) ? 6 : 5;
  return sites.map((site) => {
    const match = readMatch(cursor, survey, site);
    return { decls: readNeededDecls(cursor, survey, match), ...match, scope: site.scope, languageMode };
  });
}

function readNeededDecls(cursor: Cursor, { types, extensions }: Survey, match: Match): Decl[] {
  const namesIn = (list: Match['type'][]): string[] =>
    list.flatMap((type) => partsOf(type)).flatMap((part) => (part.kind === 'named' ? part.name : []));
  const names = new Set(namesIn(typesInMatch(match)));
  const found: { position: number; decl: Decl }[] = [];
  for (const name of names) {
    const extension = extensions.get(name);
    if (extension) cursor.fail(`an extension of '${name}' is not supported`, extension);
    const position = types.get(name);
    if (position === undefined) continue;
    cursor.position = position;
    const decl = readDecl(cursor);
    found.push({ position, decl });
    for (const needed of [...namesIn(typesInDecl(decl)), ...('inherits' in decl ? decl.inherits : [])])
      names.add(needed);
  }
  return found.sort((left, right) => left.position - right.position).map(({ decl }) => decl);
}
