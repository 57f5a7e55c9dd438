import { at } from '../../lists.js';
import { loopsOverLiteral } from '../../syntax/forms/subjects.js';
import { printType } from '../../syntax/print.js';
import type { Case } from '../../syntax/case.js';
import type { Decl, PatternOf, Type } from '../../syntax/tree.js';
import { withoutWrapping } from '../../syntax/walk.js';
import { staticValue } from '../evaluation/values.js';
import {
  constructorsOf,
  descendsFrom,
  findDecl,
  isNamed,
  isOpaque,
  labelsOf,
  numbersOf,
  peel,
  resolveType,
  sameType,
  type Constructor,
} from '../types.js';
import type { ConstraintOf } from './constraints.js';
import type { Objection, Deduction } from './deduction.js';
import { loneLabel } from './tuple-objections.js';

/** The type in which a `.name` pattern is looked up, and how the subject gets there. */
interface Owner {
  type: Type;
  layers: number;
  isCast: boolean;
}

// Initialisers, nested types, hidden names, and the static members that the library or a conformance gives some type.
const suppliedMember = /^(init|self|[A-Z_].*|allCases|bitWidth|isSigned|random|decodeCString)$/;

/** Resolves `.name(payload)` to an enum case or a static member. */
export function solveCase(testCase: Case, constraint: ConstraintOf<'case'>, type: Type): Deduction | Objection {
  const { decls } = testCase;
  const site = { ...constraint.site, payload: constraint.written };
  const isOptionalCase = type.kind === 'optional' && !site.qualifier && ['some', 'none'].includes(site.name);
  if (isNamed(peel(type).inner, 'AnyHashable') && !isOptionalCase)
    return { rule: 'qualifier-conversion', message: "any Hashable value converts to 'AnyHashable'" };
  const owner = site.qualifier ? qualifiedOwner(testCase, constraint, site.qualifier, type) : implicitOwner(site, type);
  if ('rule' in owner) return owner;

  const candidates = casesNamed(decls, owner.type, site.name);
  if (candidates.length === 0) return solveStatic(decls, site, owner);
  const chosen = chooseCase(candidates, site);
  if ('rule' in chosen) return chosen;
  return (
    payloadObjection(chosen, site) ?? {
      assignments: chosen.fields.map((field) => ({ variable: constraint.payload, type: field })),
      layers: owner.layers,
      choice: { tag: chosen.tag, castTo: owner.isCast ? owner.type : null },
    }
  );
}

// Optional's own cases win over those of the type inside it.
function implicitOwner({ name }: PatternOf<'case'>, type: Type): Owner {
  if (name === 'some' || name === 'none') return { type, layers: 0, isCast: false };
  const { inner, layers } = peel(type);
  return { type: inner, layers, isCast: false };
}

function qualifiedOwner(
  { decls, statement, subject }: Case,
  { site, converts }: ConstraintOf<'case'>,
  written: Type,
  type: Type,
): Owner | Objection {
  const text = printType(written);
  const qualifier = resolveType(decls, written);
  const isOptional = qualifier.kind === 'optional' || isNamed(qualifier, 'Optional');
  const isBare = isBareGeneric(decls, qualifier);
  const isSameGeneric = isOptional
    ? type.kind === 'optional'
    : qualifier.kind === 'named' && isNamed(type, qualifier.name);
  if (isBare ? isSameGeneric : sameType(qualifier, type)) return { type, layers: 0, isCast: false };

  // A static member is an expression, which looks through optionals as a literal does.
  const { inner, layers } = peel(type);
  const isCase = isOptional || casesNamed(decls, qualifier, site.name).length > 0;
  if (!isCase && sameType(qualifier, inner)) return { type: inner, layers, isCast: false };
  if (isCase && !isBare && (isOpaque(decls, type) || isNamed(type, 'AnyObject'))) {
    if (isNamed(type, 'Any') || descendsFrom(decls, qualifier, type))
      return { type: qualifier, layers: 0, isCast: true };
    return { rule: 'qualifier-conversion', message: `'${printType(type)}' might hold a '${text}'` };
  }

  const isArrayLiteral = loopsOverLiteral({ statement, subject });
  if (converts && isCase && (isArrayLiteral || (isOptional && !isBare && layers > 0))) {
    return { rule: 'qualifier-conversion', message: `'${printType(type)}' might convert to suit '${text}'` };
  }
  const rule = isOptional && layers === 0 ? 'optional-depth' : 'qualifier-mismatch';
  return { rule, message: `a member of '${text}' cannot match '${printType(type)}'` };
}

function isBareGeneric(decls: Decl[], type: Type): boolean {
  if (type.kind !== 'named' || type.arguments.length > 0) return false;
  const decl = findDecl(decls, type);
  return type.name === 'Optional' || (decl?.kind === 'enum' && decl.parameters.length > 0);
}

function casesNamed(decls: Decl[], type: Type, name: string): Constructor[] {
  if (isNamed(type, 'Bool')) return [];
  return constructorsOf(decls, type)?.filter((constructor) => constructor.name === name) ?? [];
}

function solveStatic(
  decls: Decl[],
  { name, payload }: PatternOf<'case'>,
  { type, layers }: Owner,
): Deduction | Objection {
  const value = staticValue(decls, type, name);
  if (!value && (name === 'some' || name === 'none')) {
    return { rule: 'optional-depth', message: `'.${name}' needs an optional, and '${printType(type)}' is not one` };
  }
  if (!value && (suppliedMember.test(name) || numbersOf(decls, type)))
    return { rule: 'library-member', message: `'${printType(type)}' may have a member '${name}'` };
  if (!value) return { rule: 'unknown-member', message: `'${printType(type)}' has no member '${name}'` };
  if (payload) return { rule: 'unexpected-payload', message: `'${name}' is a static member, with no payload` };
  const decl = findDecl(decls, type);
  if (decl && !isEquatable(decl)) return { rule: 'not-equatable', message: `'${decl.name}' is not Equatable` };
  return { assignments: [], layers, test: { kind: 'equals', value } };
}

function isEquatable(decl: Decl): boolean {
  if (decl.kind === 'enum' && decl.cases.every(({ payload }) => !payload)) return true;
  return 'inherits' in decl && decl.inherits.some((protocol) => protocol === 'Equatable' || protocol === 'Hashable');
}

// Among cases that share a base name, the labels decide.
function chooseCase(candidates: Constructor[], { name, payload }: PatternOf<'case'>): Constructor | Objection {
  if (candidates.length === 1) return at(candidates, 0);
  return (
    candidates.find((candidate) => labelsOf(candidate.payload) === labelsOf(payload)) ?? {
      rule: 'ambiguous-case',
      message: `several cases are named '${name}', and none has exactly these labels`,
    }
  );
}

// Patterns of several elements are checked afterwards, as a tuple against the whole payload.
function payloadObjection({ name, payload: declared }: Constructor, { payload }: PatternOf<'case'>): Objection | null {
  if (!payload) return null;
  if (!declared) return { rule: 'unexpected-payload', message: `'${name}' has no payload` };
  const declaredLabel = declared.length === 1 ? at(declared, 0).label : null;
  if (payload.length !== 1) {
    return declaredLabel === null ? null : { rule: 'payload-arity', message: `'${name}' has one labelled element` };
  }
  const { label, value } = at(payload, 0);
  if (label === null && declaredLabel !== null && withoutWrapping(value).kind === 'tuple')
    return {
      rule: 'payload-label',
      message: `a tuple pattern for the payload of '${name}' needs the label '${declaredLabel}'`,
    };
  if (label === null || label === declaredLabel) return null;
  if (declaredLabel === null) return loneLabel(label);
  return { rule: 'payload-label', message: `the label of '${name}' is '${declaredLabel}', not '${label}'` };
}
