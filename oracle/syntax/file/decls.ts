import { partition, sortBy } from 'es-toolkit';
import { declaredName, named, tupleOf } from '../build.js';
import { libraryTypes } from '../forms/library.js';
import { readDecl } from '../parser/decl.js';
import type { Token } from '../parser/tokens.js';
import { unreadMark } from '../parser/type.js';
import { printType } from '../print.js';
import type { Case } from '../case.js';
import type { Decl, Type, TypeOf } from '../tree.js';
import { mapCaseTypes, mapDeclTypes } from '../walk-types.js';
import { mapType } from '../walk.js';
import { lookUp } from './names.js';
import type { Reading } from './subject.js';
import type { Spot, TypeSite } from './survey.js';

/** A match with the declarations that it needs. */
export interface Declared extends Pick<Case, 'decls' | 'type' | 'arms'> {
  /** The types that were not read, by the name of the empty struct that holds the place of each. One `mayBeEnum` if it may have cases. */
  unread: Map<string, { mayBeEnum: boolean }>;
  /** What the file calls each of those, and each type that had to be given another name. */
  realNames: Map<string, string>;
  /** Whether a type may have members or conformances that were not read. */
  isPartial: boolean;
}

const understood = ['Error', 'Equatable', 'Hashable', 'Sendable', 'CaseIterable', '~Copyable'];

/** Reads the declarations that a match reaches. Each type gets a name of its own, without those of the types around it. */
export function readNeededDecls(
  reading: Reading,
  match: Pick<Case, 'type' | 'arms'>,
  from: Spot,
  about: Token,
): Declared {
  const { cursor, survey } = reading;
  const names = new Map<TypeSite | string, string>();
  const found: { position: number; decl: Decl }[] = [];
  const unread: Declared['unread'] = new Map();
  const realNames = new Map<string, string>();
  const skippedBefore = cursor.skipped;
  let isPartial = false;

  function readAt(site: TypeSite | undefined): Decl | undefined {
    if (!site || site.isParameter) return undefined;
    cursor.position = site.position;
    return cursor.attempt(
      () => readDecl(cursor),
      () => true,
    );
  }

  function newName(key: TypeSite | string, wanted: string): string {
    const taken = new Set(names.values());
    let name = wanted;
    for (let number = 2; taken.has(name) || libraryTypes.has(name); number++) name = `${wanted}${number}`;
    names.set(key, name);
    return name;
  }

  function standInFor(type: TypeOf<'named'>, site: TypeSite | undefined): Type {
    const isPlain = !type.name.startsWith(unreadMark);
    const typeArguments = type.arguments.map((one) => withRealNames(printType(one), realNames)).join(', ');
    const text = (isPlain ? type.name : type.name.slice(unreadMark.length)) + (typeArguments && `<${typeArguments}>`);
    const key = `${site?.position} ${text}`;
    const known = names.get(key);
    if (known) return named(known);
    const name = newName(key, isPlain ? (declaredName(type).split('.').at(-1) ?? '') : 'Unread');
    const keywords =
      site && !site.isParameter ? [0, 1, 2].map((ahead) => cursor.tokenAt(site.position + ahead).text) : [];
    realNames.set(name, text);
    unread.set(name, { mayBeEnum: !keywords.includes('struct') && !keywords.includes('class') });
    found.push({
      position: site?.position ?? -1,
      decl: { kind: 'struct', name, inherits: ['Error'], properties: [], statics: [] },
    });
    return named(name);
  }

  // Only a qualifier may leave out its generic arguments.
  function reach(type: Type, spot: Spot, mayBeBare = false): Type {
    if (type.kind !== 'named') return type;
    const written = declaredName(type);
    const [site, twin] = lookUp(reading, written, spot);
    if (twin) cursor.fail(`'${written}' may mean more than one type`, about);
    isPartial ||= survey.extended.has(written.split('.').at(-1) ?? '');
    const fits = (arity?: number): boolean =>
      type.arguments.length === arity || (mayBeBare && arity !== undefined && type.arguments.length === 0);
    if (!site) return fits(libraryArityOf(written)) ? type : standInFor(type, site);
    const decl = readAt(site);
    // Inside a generic enum, its name alone stands for it with its own parameters.
    const isOwn = type.arguments.length === 0 && spot.position === site.position && decl?.kind === 'enum';
    // In a protocol, `Self` is some type that conforms to it.
    if (!decl || (written === 'Self' && decl.kind !== 'enum')) return standInFor(type, site);
    if (!isOwn && !fits(decl.kind === 'enum' ? decl.parameters.length : 0)) return standInFor(type, site);
    const name = names.get(site) ?? declare(site, decl);
    return named(
      type.name.replace(written, name),
      ...(isOwn ? decl.parameters.map((one) => named(one)) : type.arguments),
    );
  }

  function declare(site: TypeSite, decl: Decl): string {
    const name = newName(site, decl.name);
    const inside = { position: site.position, path: [...site.path, decl.name] };
    if (name !== decl.name) realNames.set(name, inside.path.join('.'));
    const parameters = decl.kind === 'enum' ? decl.parameters : [];
    const changed = mapDeclTypes(decl, (part) =>
      part.kind === 'named' && parameters.includes(part.name) ? part : reach(part, inside),
    );
    const inherits = 'inherits' in decl && { inherits: inheritedBy(decl, site) };
    found.push({ position: site.position, decl: { ...changed, name, ...inherits } });
    return name;
  }

  function inheritedBy({ kind, name, inherits }: Decl & { inherits: string[] }, site: TypeSite): string[] {
    const isReadable = (parent: string): boolean =>
      ['class', 'protocol'].includes(readAt(lookUp(reading, parent, site)[0])?.kind ?? '');
    const [declared, others] = partition(inherits, isReadable);
    const parents = declared.map((parent) => printType(reach(named(parent), site)));
    // A conformance may rest on a member that was skipped, and only a static member needs one.
    const isWhole = cursor.skipped === skippedBefore && unread.size === 0;
    const kept = others.filter((one) =>
      (isWhole || kind === 'struct' ? understood : ['Error', '~Copyable']).includes(one),
    );
    isPartial ||=
      others.some((one) => !understood.includes(one) && !libraryTypes.has(one)) ||
      declared.some((one) => survey.extended.has(one));
    const isErrorElsewhere =
      !kept.includes('Error') && (survey.errors.has(name) || others.some((one) => one.endsWith('Error')));
    return [...parents, ...kept, ...(isErrorElsewhere ? ['Error'] : [])];
  }

  const type = mapType(match.type, (part) => reach(part, from));
  const { arms } = mapCaseTypes({ ...match, type: tupleOf([]), decls: [] }, (part) => reach(part, from, true));
  const decls = sortBy(found, ['position']).map(({ decl }) => decl);
  return { decls, type, arms, unread, realNames, isPartial: isPartial || cursor.skipped > skippedBefore };
}

/** Some Swift with each type under the name that its file has for it. */
export function withRealNames(text: string, realNames: Declared['realNames']): string {
  return text.replace(/"(?:[^"\\]|\\.)*"|\.?[\p{L}\p{N}_]+/gu, (word) => realNames.get(word) ?? word);
}

// Those that patfuzz itself declares are in no library.
function libraryArityOf(name: string): number | undefined {
  const row = libraryTypes.get(name.replace(/^Swift\./, ''));
  return row && !row.helpers && !row.imports ? row.arity : undefined;
}
