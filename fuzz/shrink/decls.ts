import { difference, omit, range, uniq } from 'es-toolkit';
import { at } from '../../oracle/lists.js';
import { isNamed, substitute } from '../../oracle/reference/types.js';
import { mapValues, named, payloadType, unlabelled } from '../../oracle/syntax/build.js';
import type { Case } from '../../oracle/syntax/case.js';
import type { Decl, DeclOf, EnumCase, Labelled, Pattern, Type } from '../../oracle/syntax/tree.js';
import { mapCaseTypes } from '../../oracle/syntax/walk-types.js';
import { mapArms, mapChildren, patternsIn, partsOf, typesInDecl, typesInMatch } from '../../oracle/syntax/walk.js';
import { payloadPart } from './lens.js';
import { simplerMatches } from './match.js';
import { simplerStructs } from './structs.js';
import { simplerElements } from './pattern.js';

const longEnum = 8;

/** The case with one declaration simpler, and its patterns to suit. */
export function* simplerDecls(testCase: Case): Generator<Case> {
  for (const [index, decl] of testCase.decls.entries()) {
    const withDecl = (changed: Decl, base = testCase): Case => ({ ...base, decls: base.decls.with(index, changed) });
    switch (decl.kind) {
      case 'enum':
        yield* simplerEnums(testCase, decl, withDecl);
        break;
      case 'class':
        if (decl.inherits.length > 0) yield withDecl({ ...decl, inherits: [] });
        break;
      case 'struct':
        yield* simplerStructs(testCase, decl, withDecl);
        break;
      case 'protocol':
        break;
      case 'typealias':
        yield mapCaseTypes(testCase, (type) => (isNamed(type, decl.name) ? decl.type : type));
        for (const { type } of simplerMatches([], { type: decl.type, patterns: [] })) yield withDecl({ ...decl, type });
    }
  }
}

function* simplerEnums(
  testCase: Case,
  decl: DeclOf<'enum'>,
  withDecl: (changed: Decl, base?: Case) => Case,
): Generator<Case> {
  const types = [...typesInMatch(testCase), ...testCase.decls.flatMap(typesInDecl)].flatMap((type) => partsOf(type));
  const use = types.find((type) => isNamed(type, decl.name));
  if (use?.kind === 'named' && use.arguments.length > 0) {
    const cases = decl.cases.map((one) => ({
      ...one,
      payload: one.payload && mapValues(one.payload, (type) => substitute(type, decl.parameters, use.arguments)),
    }));
    yield mapCaseTypes(withDecl({ ...decl, parameters: [], cases }), (type) =>
      isNamed(type, decl.name) ? named(decl.name) : type,
    );
  }
  if (decl.inherits.length > 0 && decl.parameters.length === 0)
    yield withDecl({ kind: 'struct', name: decl.name, inherits: decl.inherits, properties: [], statics: [] });
  const isRecursive = typesInDecl(decl).some((type) => partsOf(type).some((part) => isNamed(part, decl.name)));
  if (decl.statics) yield withDecl(omit(decl, ['statics']));
  if (decl.isImported) yield withDecl(omit(decl, ['isImported', 'isNonexhaustive']));
  if (decl.isNonexhaustive) yield withDecl(omit(decl, ['isNonexhaustive']));
  if (decl.indirect && !isRecursive) yield withDecl({ ...decl, indirect: false });
  if (decl.inherits.length > 0 && !types.some((type) => isNamed(type, 'Result')))
    yield withDecl({ ...decl, inherits: [] });

  // A long enum matters by the number of its cases, so those that nothing names go together.
  const written = new Set(patternsIn(testCase).flatMap((node) => (node.kind === 'case' ? node.name : [])));
  const filler =
    decl.cases.length > longEnum ? decl.cases.filter(({ name, payload }) => !payload && !written.has(name)) : [];
  for (const total of shorterLengths(decl.cases.length, decl.cases.length - filler.length))
    yield withDecl({ ...decl, cases: difference(decl.cases, filler.slice(0, decl.cases.length - total)) });

  for (const [index, enumCase] of decl.cases.entries()) {
    if (filler.includes(enumCase)) continue;
    const withCase = (changed: EnumCase, base?: Case): Case =>
      withDecl({ ...decl, cases: decl.cases.with(index, changed) }, base);
    const mentions = (pattern: Pattern): boolean => pattern.kind === 'case' && pattern.name === enumCase.name;
    const without = withDecl({ ...decl, cases: decl.cases.toSpliced(index, 1) });
    yield without;
    yield { ...without, arms: testCase.arms.filter((arm) => !patternsIn({ arms: [arm] }).some(mentions)) };
    yield withDecl({ ...decl, cases: [enumCase] });
    if (enumCase.isUnavailable) yield withCase(omit(enumCase, ['isUnavailable']));

    const renamed = { ...enumCase, name: `${enumCase.name}${index}` };
    const sites = patternsIn(testCase).filter(mentions);
    yield withCase(renamed);
    yield withCase(
      renamed,
      replaceSites(testCase, sites, (site) => (site.kind === 'case' ? { ...site, name: renamed.name } : site)),
    );
    if (!enumCase.payload) continue;
    // Cases of one base name, and their patterns, lose an element together.
    for (const place of enumCase.payload.length > 1 ? enumCase.payload.keys() : []) {
      const shorten = <T extends { name: string; payload: unknown[] | null }>(one: T): T =>
        one.name === enumCase.name && one.payload && one.payload.length > 1
          ? { ...one, payload: one.payload.toSpliced(place, 1) }
          : one;
      const base = replaceSites(testCase, sites, (site) => (site.kind === 'case' ? shorten(site) : site));
      yield withDecl({ ...decl, cases: decl.cases.map(shorten) }, base);
    }
    yield withCase(
      { ...enumCase, payload: null },
      replaceSites(testCase, sites, (site) => (site.kind === 'case' ? { ...site, payload: null } : site)),
    );
    for (const [payload, base] of simplerPayloads(testCase, enumCase.name, enumCase.payload, sites)) {
      yield withCase({ ...enumCase, payload: payload.length > 0 ? payload : null }, base);
    }
  }
}

// Layouts change at the powers of two, and a few optionals each take one more value.
function shorterLengths(length: number, least: number): number[] {
  const edges = range(1, Math.log2(length + 1) + 1).flatMap((bits) => range(-3, 2).map((step) => 2 ** bits + step));
  return uniq([least, least + 1, ...edges, length - 1]).filter((total) => total >= least && total < length);
}

function* simplerPayloads(
  testCase: Case,
  name: string,
  payload: Labelled<Type>[],
  sites: Pattern[],
): Generator<[Labelled<Type>[], Case]> {
  for (const simpler of simplerElements(payload)) yield [simpler, testCase];
  const lenses = sites.map(payloadPart(name));
  const match = { type: payloadType(payload), patterns: lenses.map((lens) => lens?.part ?? null) };
  for (const { type, patterns } of simplerMatches(testCase.decls, match)) {
    const isSpread = payload.length > 1 && type.kind === 'tuple';
    const elements = isSpread
      ? type.elements
      : [payload.length === 1 ? { ...at(payload, 0), value: type } : unlabelled(type)];
    yield [
      elements,
      replaceSites(
        testCase,
        sites,
        (site, index) => at(lenses, index)?.put(at(patterns, index) ?? { kind: 'wildcard' }) ?? site,
      ),
    ];
  }
}

function replaceSites(testCase: Case, sites: Pattern[], change: (site: Pattern, index: number) => Pattern): Case {
  const visit = (node: Pattern): Pattern =>
    sites.includes(node) ? change(node, sites.indexOf(node)) : mapChildren(node, visit);
  return { ...testCase, arms: mapArms(testCase.arms, visit) };
}
