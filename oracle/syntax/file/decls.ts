import { partition, sortBy } from 'es-toolkit';
import { declaredName, named } from '../build.js';
import { libraryTypes } from '../forms/library.js';
import { readDecl } from '../parser/decl.js';
import type { Token } from '../parser/tokens.js';
import { unreadMark } from '../parser/type.js';
import { printType } from '../print.js';
import type { Case } from '../case.js';
import type { Decl, Type, TypeOf } from '../tree.js';
import { mapCaseTypes, mapDeclTypes } from '../walk-types.js';
import { lookUp } from './names.js';
import type { Reading } from './subject.js';
import type { Spot, TypeSite } from './survey.js';

/** A match with the declarations that it needs. */
export interface Declared extends Pick<Case, 'decls' | 'type' | 'arms'> {
  /** The types that were not read, each under the name of the empty struct that holds its place. */
  unread: Map<string, UnreadType>;
  /** Whether a type may have members or conformances that were not read. */
  isPartial: boolean;
}

export interface UnreadType {
  /** As the file or the compiler writes it. */
  text: string;
  /** Whether it may have cases, or be another name for any type. */
  mayBeEnum: boolean;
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
  const unread = new Map<string, UnreadType>();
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
    const text = withUnread(printType(type).replace(/^\?|^`\?(.*)`$/, '$1'), unread);
    const key = `${site?.position} ${text}`;
    const known = names.get(key);
    if (known) return named(known);
    const isPlain = !type.name.startsWith(unreadMark);
    const name = newName(key, isPlain ? (declaredName(type).split('.').at(-1) ?? '') : 'Unread');
    const keywords =
      site && !site.isParameter
        ? [0, 1, 2].map((ahead) => cursor.peek(site.position + ahead - cursor.position).text)
        : [];
    unread.set(name, { text, mayBeEnum: !keywords.includes('struct') && !keywords.includes('class') });
    found.push({
      position: site?.position ?? -1,
      decl: { kind: 'struct', name, inherits: ['Error'], properties: [], statics: [] },
    });
    return named(name);
  }

  function reach(type: Type, spot: Spot): Type {
    if (type.kind !== 'named') return type;
    const written = declaredName(type);
    const [site, twin] = lookUp(reading, written, spot);
    if (twin) cursor.fail(`'${written}' may mean more than one type`, about);
    isPartial ||= survey.extended.has(written.split('.').at(-1) ?? '');
    if (!site) return isOfLibrary(type) ? type : standInFor(type, site);
    const decl = readAt(site);
    const arity = decl?.kind === 'enum' ? decl.parameters.length : 0;
    // A qualifier may leave out its generic arguments. In a protocol, `Self` is some type that conforms to it.
    const fits =
      (type.arguments.length === arity || type.arguments.length === 0) &&
      !(written === 'Self' && decl?.kind !== 'enum');
    if (!decl || !fits) return standInFor(type, site);
    const name = names.get(site) ?? declare(site, decl);
    // Inside a generic enum, its name alone stands for it with its own parameters.
    const isOwn = type.arguments.length === 0 && spot.position === site.position && decl.kind === 'enum';
    return named(
      type.name.replace(written, name),
      ...(isOwn ? decl.parameters.map((one) => named(one)) : type.arguments),
    );
  }

  function declare(site: TypeSite, decl: Decl): string {
    const name = newName(site, decl.name);
    const inside = { position: site.position, path: [...site.path, decl.name] };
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

  const { type, arms } = mapCaseTypes({ ...match, decls: [] }, (part) => reach(part, from));
  const decls = sortBy(found, ['position']).map(({ decl }) => decl);
  return { decls, type, arms, unread, isPartial: isPartial || cursor.skipped > skippedBefore };
}

/** Some Swift with each type that was not read as its file has it. */
export function withUnread(text: string, unread: Declared['unread']): string {
  return text.replace(/"(?:[^"\\]|\\.)*"|\.?[\p{L}\p{N}_]+/gu, (word) => unread.get(word)?.text ?? word);
}

// Those that patfuzz itself declares are in no library. A qualifier may leave out its generic arguments.
function isOfLibrary(type: TypeOf<'named'>): boolean {
  const row = libraryTypes.get(declaredName(type).replace(/^Swift\./, ''));
  return row !== undefined && !row.helpers && !row.imports && [0, row.arity].includes(type.arguments.length);
}
