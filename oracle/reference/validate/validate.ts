import { memoize, uniq } from 'es-toolkit';
import { UserError } from '../../errors.js';
import { flatMap, groupBy } from '../../lists.js';
import { declaredName, named } from '../../syntax/build.js';
import { genericsOf, isImported, isNonexhaustive } from '../../syntax/case-json.js';
import { isHolder } from '../../syntax/forms/holders.js';
import { libraryTypes } from '../../syntax/forms/library.js';
import { opaqueTypeOf, opaqueTypes } from '../../syntax/forms/opaque-types.js';
import { opaqueTypesIn } from '../../syntax/forms/rows.js';
import { printType } from '../../syntax/print.js';
import type { Case } from '../../syntax/case.js';
import type { Decl, EnumCase, Type } from '../../syntax/tree.js';
import { typesInNodes } from '../../syntax/walk-nodes.js';
import { patternsIn, partsOf, typesInDecl, typesInside } from '../../syntax/walk.js';
import { staticValue } from '../evaluation/values.js';
import {
  descendsFrom,
  findDecl,
  instantiate,
  isCopyable,
  isNamed,
  isOpaque,
  isRawType,
  labelsOf,
  resolveType,
} from '../types.js';
import { contextProblem } from './context.js';
import { caseProblem, nameProblem, parentProblem, storageProblem } from './decls.js';
import { expansionProblem } from './expansion.js';
import { sizeProblem } from './size.js';

// The programs that patfuzz writes lean on these.
const harnessTypes = ['Int', 'Bool', 'String', 'Any', 'Void', 'Never', 'Optional', 'Result'];

const keptDeclProblem = memoize(declProblem, { cache: new WeakMap() as Map<Decl[], string | undefined> });

/** Refuses a case that is too large to work on, or is no Swift program whatever its patterns are. */
export function validateCase(testCase: Case): Case {
  const problem = sizeProblem(testCase) ?? expansionProblem(testCase) ?? problemWith(testCase);
  if (problem) throw new UserError(problem);
  return testCase;
}

/** Why a case is no Swift program whatever its patterns are, or undefined if it is one. */
export function problemWith(testCase: Case): string | undefined {
  return keptDeclProblem(testCase.decls) ?? matchProblem(testCase) ?? contextProblem(testCase);
}

/** Whether the reference knows all that Swift asks of a declaration. It does not know what the library's protocols require. */
export function isChecked(decls: Decl[], decl: Decl): boolean {
  const inherits = 'inherits' in decl ? decl.inherits : [];
  const isKnown = (name: string): boolean =>
    name === '~Copyable' || decls.some((one) => one.name === name && isChecked(decls, one));
  return inherits.every(isKnown) && !('statics' in decl && decl.statics?.length);
}

function partsOfAll(types: Type[]): Type[] {
  return flatMap(types, (type) => partsOf(type));
}

function matchProblem(testCase: Case): string | undefined {
  const { decls, type } = testCase;
  const nodes = patternsIn(testCase);
  const qualifiers = flatMap(nodes, (node) => (node.kind === 'case' && node.qualifier ? [node.qualifier] : []));
  const loose = qualifiers.find(
    (one) => one.kind === 'named' && (['->', '.Type'].includes(one.name) || one.name !== declaredName(one)),
  );
  if (loose) return `'${printType(loose)}' as a qualifier is not supported`;
  // A qualifier may leave out its generic arguments.
  const isBare = (qualifier: Type): boolean =>
    qualifier.kind === 'named' && qualifier.arguments.length === 0 && arityOf(decls, qualifier.name) !== undefined;
  const casts = flatMap(nodes, (node) => (node.kind === 'is' || node.kind === 'as' ? [node.type] : []));
  const written = [...casts, ...typesInNodes(testCase), ...qualifiers.filter((qualifier) => !isBare(qualifier))];
  return typeProblem(decls, [type, ...written], []) ?? failureProblem(decls, [type, ...written]);
}

function failureProblem(decls: Decl[], types: Type[]): string | undefined {
  const unfit = types
    .flatMap((type) => partsOf(resolveType(decls, type)))
    .flatMap((part) => (isNamed(part, 'Result') && part.arguments[1]) || [])
    .find((failure) => !descendsFrom(decls, failure, named('any Error')));
  return unfit && `a Result's failure must be an Error, got '${printType(unfit)}'`;
}

function declProblem(decls: Decl[]): string | undefined {
  const circular = decls.find((decl) => definesItself(decls, decl));
  if (circular) return `'${circular.name}' is defined in terms of itself`;
  for (const [place, decl] of decls.entries()) {
    if (harnessTypes.includes(decl.name)) return `declaring a type named '${decl.name}' is not supported`;
    if (decls.findIndex(({ name }) => name === decl.name) < place) return `'${decl.name}' is declared twice`;

    const repeated = [...groupBy(decl.kind === 'enum' ? decl.cases : [], ({ name }) => name).values()]
      .filter(({ length }) => length > 1)
      .flatMap((alike) => alike.find((one, index) => alike.slice(0, index).some((other) => clashes(one, other))) ?? [])
      .at(0);
    if (repeated) return `'${decl.name}' declares '${repeated.name}' twice`;
    const problem =
      typeProblem(decls, typesInDecl(decl), decl.kind === 'enum' ? decl.parameters : []) ??
      memberProblem(decls, decl) ??
      importProblem(decls, decl) ??
      nameProblem(decl) ??
      caseProblem(decl) ??
      parentProblem(decls, decl) ??
      storageProblem(decls, decl);
    if (problem) return problem;
  }
  return undefined;
}

function memberProblem(decls: Decl[], decl: Decl): string | undefined {
  const self = named(decl.name);
  const members = typesInDecl(decl);
  const generic = partsOfAll(members).find((part) => part.kind === 'named' && genericsOf(decls).includes(part.name));
  if (generic && !(decl.kind === 'enum' && decl.parameters.includes(printType(generic))))
    return `'${decl.name}' cannot use the generic parameter '${printType(generic)}'`;
  const [dependent] = flatMap(members, (type) => opaqueTypesIn(decls, type)).find(([, row]) => row.dependent) ?? [];
  if (dependent) return `'${decl.name}' cannot use '${dependent}', which only the function under test can spell`;
  const canHaveRawValues = decl.kind === 'enum' && decl.cases.length > 0 && members.length === 0 && !decl.indirect;
  if ('inherits' in decl && decl.inherits.some(isRawType) && !canHaveRawValues)
    return `'${decl.name}' has raw values, so it must be an enum of cases without payloads`;
  const holdsNoncopyable = members.some((type) => !isCopyable(decls, resolveType(decls, type)));
  if (decl.kind === 'typealias') {
    const meaning = resolveType(decls, decl.type);
    return decl.isGeneric && (holdsNoncopyable || meaning.kind === 'optional')
      ? `'${decl.name}' must be called with a copyable type that is not optional`
      : undefined;
  }
  if (isCopyable(decls, self) && (holdsNoncopyable || (decl.kind === 'struct' && decl.hasDeinit)))
    return `'${decl.name}' must be '~Copyable'`;
  if (
    !isCopyable(decls, self) &&
    (decl.inherits.length > 1 || (decl.kind === 'enum' ? decl.indirect : decl.kind !== 'struct'))
  )
    return `'${decl.name}' cannot be '~Copyable'`;
  const unfit = decl.kind === 'struct' && decl.statics.find(({ name }) => !staticValue(decls, self, name));
  return unfit ? `the arguments of '${unfit.name}' do not fit the properties of '${decl.name}'` : undefined;
}

function importProblem(decls: Decl[], decl: Decl): string | undefined {
  if (decls.some(isNonexhaustive) && isImported(decl) !== isNonexhaustive(decl))
    return `'${decl.name}' must be both imported and '@nonexhaustive' or neither, since that attribute makes the module one without library evolution`;
  if (decl.kind !== 'enum' || !decl.isImported) return undefined;
  const parts = partsOfAll(typesInDecl(decl));
  const used = parts.flatMap((part) => findDecl(decls, part) ?? []);
  return decl.cases.length === 0 ||
    decl.inherits.length > 0 ||
    parts.some((part) => opaqueTypeOf(decls, part) ?? isHolder(part)) ||
    used.some((one) => decls.includes(one) && !isImported(one))
    ? `'${decl.name}' is imported, so it needs a case, and can have no conformance and no declared type that is not imported`
    : undefined;
}

// Cases may share a base name only if both have payloads, with different labels.
function clashes(one: EnumCase, other: EnumCase): boolean {
  return !one.payload || !other.payload || labelsOf(one.payload) === labelsOf(other.payload);
}

function typeProblem(decls: Decl[], types: Type[], parameters: string[]): string | undefined {
  for (const part of partsOfAll(types)) {
    if (part.kind !== 'optional' && typesInside(part).some((inner) => !isCopyable(decls, inner)))
      return `'${printType(part)}' cannot hold a noncopyable value`;
    const labels = part.kind === 'tuple' ? part.elements.flatMap(({ label }) => label ?? []) : [];
    if (uniq(labels).length < labels.length) return `'${printType(part)}' repeats a label`;
    if (part.kind === 'tuple' && part.elements.length === 1) return `'${printType(part)}' is a tuple of one element`;
    if (part.kind !== 'named') continue;
    if (part.name !== declaredName(part) && findDecl(decls, part)?.kind !== 'protocol')
      return `'${part.name}' needs a protocol`;
    if (part.name === '.Type' && !part.arguments.every((inner) => hasPlainMetatype(decls, inner)))
      return `the metatype '${printType(part)}' is not supported`;
    const arity = parameters.includes(part.name) ? 0 : arityOf(decls, declaredName(part));
    if (arity === undefined) {
      return `the type '${part.name}' is not supported: expected a declared type or one of ${[...libraryTypes.keys(), ...opaqueTypes.keys()].filter((name) => /^\w/.test(name)).join(', ')}`;
    }
    if (arity !== part.arguments.length) {
      return `'${part.name}' takes ${arity} generic arguments, got ${part.arguments.length}`;
    }
  }
  return undefined;
}

// Through an alias or a generic parameter, the metatype of an existential is another type than `any P.Type`.
function hasPlainMetatype(decls: Decl[], type: Type): boolean {
  const meaning = instantiate(decls, resolveType(decls, type));
  const isExistential = isOpaque(decls, meaning) || isNamed(meaning, 'AnyObject');
  const isAlias = findDecl(decls, type)?.kind === 'typealias';
  return (
    meaning.kind === 'named' &&
    meaning.arguments.length === 0 &&
    !(isAlias && isExistential) &&
    !opaqueTypeOf(decls, meaning)
  );
}

function arityOf(decls: Decl[], name: string): number | undefined {
  const decl = decls.find((candidate) => candidate.name === name);
  if (decl) return decl.kind === 'enum' ? decl.parameters.length : 0;
  if (opaqueTypes.has(name)) return 0;
  return libraryTypes.get(name.replace(/^Swift\./, ''))?.arity;
}

// Only an enum may reach itself.
function definesItself(decls: Decl[], start: Decl): boolean {
  const reached = new Set([start]);
  for (const decl of reached) {
    if (decl.kind === 'enum') {
      if (decl === start && decl.inherits.includes(decl.name)) return true;
      continue;
    }
    const types = [...typesInDecl(decl), ...('inherits' in decl ? decl.inherits.map((name) => named(name)) : [])];
    for (const part of partsOfAll(types)) {
      const next = findDecl(decls, part);
      if (next === start) return true;
      if (next) reached.add(next);
    }
  }
  return false;
}
