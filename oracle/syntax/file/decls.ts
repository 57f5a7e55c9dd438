import { partition, sortBy } from 'es-toolkit';
import { declaredName, named } from '../build.js';
import { libraryTypes } from '../forms/library.js';
import { Cursor } from '../parser/cursor.js';
import { readDecl } from '../parser/decl.js';
import { ParseError, type Token } from '../parser/tokens.js';
import type { Case } from '../case.js';
import type { Decl, Type } from '../tree.js';
import { mapCaseTypes, mapDeclTypes } from '../walk-types.js';
import { partsOf } from '../walk.js';
import type { Reading } from './subject.js';

/** A match with the declarations that it needs. */
export interface Declared extends Pick<Case, 'decls' | 'type' | 'arms'> {
  /** The types that could not be read, and that an empty struct stands in for. */
  standIns: string[];
  /** Whether a type may have members or conformances that were not read. */
  isPartial: boolean;
}

const understood = ['Error', 'Equatable', 'Hashable', 'Sendable', 'CaseIterable', '~Copyable'];

/** Reads the declarations that a match reaches, and gives each type its own name without those of the types around it. */
export function readNeededDecls(
  { cursor, survey }: Reading,
  match: Pick<Case, 'type' | 'arms'>,
  about: Token,
): Declared {
  const found = new Map<string, { written: string; position: number; decl?: Decl }>();
  const standIns: string[] = [];
  const skippedBefore = cursor.skipped;
  let isPartial = false;
  const mustBeWhole = partsOf(match.type).flatMap((part) =>
    part.kind === 'named' && part.arguments.length === 0 ? part.name : [],
  );

  function reach(type: Type, parameters: string[]): Type {
    if (type.kind !== 'named' || parameters.includes(type.name)) return type;
    const written = declaredName(type);
    const path = written.split('.');
    const name = path.at(-1) ?? '';
    isPartial ||= survey.extended.has(name);
    const candidates = (survey.types.get(name) ?? []).filter((one) =>
      `.${[...one.path, name].join('.')}`.endsWith(`.${written}`),
    );
    const arity = candidates.length === 0 ? libraryTypes.get(written.replace(/^Swift\./, ''))?.arity : undefined;
    // A qualifier may leave out its generic arguments.
    if (arity === type.arguments.length || (arity && type.arguments.length === 0 && !mustBeWhole.includes(written)))
      return type;
    if (arity) cursor.fail(`this '${name}' is not the library's, and is not declared in this file`, about);
    if (arity === 0) return type;
    const [declared, twin] = candidates;
    const earlier = found.get(name);
    if (
      twin ||
      (declared && survey.genericParameters.has(name)) ||
      (earlier && earlier.position !== (declared?.position ?? -1)) ||
      libraryTypes.has(name)
    )
      cursor.fail(`'${name}' may mean more than one type`, about);
    if (!earlier) {
      const entry = { written, position: declared?.position ?? -1 };
      found.set(name, entry);
      const decl = declared && readOrSkip(cursor, declared.position);
      if (!decl) standIns.push(name);
      found.set(name, {
        ...entry,
        decl: decl ? withReach(decl) : { kind: 'struct', name, inherits: ['Error'], properties: [], statics: [] },
      });
    }
    return standIns.includes(name) ? named(name) : { ...type, name: type.name.replace(written, name) };
  }

  function withReach(decl: Decl): Decl {
    const parameters = decl.kind === 'enum' ? decl.parameters : [];
    const changed = mapDeclTypes(decl, (part) => reach(part, parameters));
    if (!('inherits' in changed)) return changed;
    const isReadable = (name: string): boolean => {
      const [only, twin] = survey.types.get(name) ?? [];
      return (
        only !== undefined && !twin && ['class', 'protocol'].includes(readOrSkip(cursor, only.position)?.kind ?? '')
      );
    };
    const [declared, others] = partition(changed.inherits, isReadable);
    for (const name of declared) reach(named(name), []);
    // A conformance may rest on a member that was skipped, and only a static member needs one.
    const isWhole = cursor.skipped === skippedBefore && standIns.length === 0;
    const kept = others.filter((name) =>
      (isWhole || decl.kind === 'struct' ? understood : ['Error', '~Copyable']).includes(name),
    );
    isPartial ||=
      others.some((name) => !understood.includes(name) && !libraryTypes.has(name)) ||
      declared.some((name) => survey.extended.has(name));
    return { ...changed, inherits: changed.inherits.filter((name) => declared.includes(name) || kept.includes(name)) };
  }

  const { type, arms } = mapCaseTypes({ ...match, decls: [] }, (part) => reach(part, []));
  const decls = sortBy([...found.values()], ['position']).flatMap(({ decl }) => decl ?? []);
  return { decls, type, arms, standIns, isPartial: isPartial || cursor.skipped > skippedBefore };
}

function readOrSkip(cursor: Cursor, position: number): Decl | undefined {
  cursor.position = position;
  try {
    return readDecl(cursor);
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}
