import { at } from '../../oracle/lists.js';
import { alwaysSucceeds } from '../../oracle/reference/coverage/coverage.js';
import { constructorsOf, peel, resolveType } from '../../oracle/reference/types.js';
import { promotionsOf, typeCheck } from '../../oracle/reference/checking/type-check.js';
import type { Typing } from '../../oracle/reference/typing/typing.js';
import { optional, wildcard } from '../../oracle/syntax/build.js';
import { typeOfLiteral } from '../../oracle/syntax/parser/decl.js';
import { printType } from '../../oracle/syntax/print.js';
import type { Case } from '../../oracle/syntax/case.js';
import type { Decl, Labelled, Pattern, Type } from '../../oracle/syntax/tree.js';
import { innerPatternsOf, mapCode } from '../../oracle/syntax/walk-nodes.js';
import { childrenOf, replaceNode, withoutWrapping } from '../../oracle/syntax/walk.js';
import { factsWhere } from './facts-where.js';
import { typeNames } from './type-facts.js';

/** What is true of a case's patterns: each form, what it stands in and is matched against, and where the fault is. */
export function patternFacts(testCase: Case, typing: Typing, typeAt: Map<Pattern, Type>): string[] {
  const { decls, arms } = testCase;
  const fault = typing.verdict === 'accept' ? null : typing.failure.site;
  const facts: string[] = [];

  function visit(node: Pattern, ancestors: string[], isInFault: boolean): void {
    const type = typeAt.get(node);
    const names = [...formNames(node), ...(type ? meaningNames(decls, node, type) : [])];
    const [general] = names;
    const [parent] = ancestors;
    const on = type ? typeNames(decls, type) : [];
    facts.push(...names.map((name) => `pattern:${name}`));
    if (general && parent) facts.push(`pattern:${general} in ${parent}`);
    if (general) facts.push(...on.map((name) => `pattern:${general} on ${name}`));
    if (isInFault) facts.push(...names.map((name) => `fault:around ${name}`));
    if (node === fault) {
      const depth = ancestors.filter((name) => name === 'tuple').length;
      facts.push(
        ...[...names, ...on.map((name) => `on ${name}`), ...ancestors.map((name) => `in ${name}`)].map(
          (name) => `fault:${name}`,
        ),
        ...factsWhere('fault', { outermost: ancestors.length === 0, 'in two tuples': depth > 1 }),
      );
    }
    const inner = [...containerNames(node), ...ancestors];
    for (const child of childrenOf(node)) visit(child, inner, isInFault || node === fault);
  }

  for (const pattern of [...arms.flat().map((item) => item.pattern), ...innerPatternsOf(testCase)])
    visit(pattern, [], false);
  if (typing.verdict === 'accept') {
    return [...facts, ...factsWhere('pattern', { promoted: promotionsOf(typing).length > 0 })];
  }
  const mended = mapCode(testCase, { pattern: (pattern) => replaceNode(pattern, typing.failure.site, wildcard) });
  const hasAnother = typeCheck(mended, 'promotion').verdict === 'reject';
  return [...facts, `rule:${typing.failure.rule}`, ...factsWhere('fault', { 'not the only one': hasAnother })];
}

// From the most general word to the most specific.
function formNames(node: Pattern): string[] {
  const labels = (elements: Labelled<Pattern>[]): string[] => (elements.some(({ label }) => label) ? ['label'] : []);
  switch (node.kind) {
    case 'wildcard':
      return [];
    case 'paren':
      return ['parentheses'];
    case 'name':
      return ['binding'];
    case 'binding':
      return [node.introducer];
    case 'literal':
      return ['expression', 'literal', `${printType(typeOfLiteral(node.value))} literal`];
    case 'range':
      return ['expression', 'range', node.closed ? 'closed range' : 'half-open range'];
    case 'custom':
      return ['expression', 'custom'];
    case 'nil':
      return ['nil'];
    case 'optional':
      return ['optional', '?'];
    case 'tuple':
      return ['tuple', ...labels(node.elements), ...(node.elements.length === 0 ? ['empty tuple'] : [])];
    case 'is':
    case 'as':
      return ['cast', node.kind];
    case 'case':
      return [
        'case',
        ...(node.name === 'some' || node.name === 'none' ? [`.${node.name}`] : []),
        ...(node.payload
          ? ['payload', ...labels(node.payload), ...(node.payload.length > 1 ? ['payload of several'] : [])]
          : []),
        ...(node.qualifier ? ['qualifier', ...(node.qualifier.kind === 'optional' ? ["qualifier with '?'"] : [])] : []),
      ];
  }
}

// What a pattern does that shows only beside its type.
function meaningNames(decls: Decl[], node: Pattern, type: Type): string[] {
  const { inner, layers } = peel(type);
  if (node.kind === 'is' || node.kind === 'as') {
    const target = resolveType(decls, node.type);
    const looksThrough = layers > peel(target).layers;
    const isCertain = alwaysSucceeds(decls, optional(inner, Math.min(layers, peel(target).layers)), target);
    return [
      ...(isCertain ? ['certain cast'] : []),
      ...(isCertain && looksThrough ? ['certain cast through optional'] : []),
    ];
  }
  if (node.kind === 'literal')
    return layers > 0 && typeof node.value === 'boolean' ? ['Bool literal for optional'] : [];
  if (node.kind !== 'case') return [];
  const owner = node.name === 'some' ? type : inner;
  const declared = constructorsOf(decls, owner)?.find(({ name }) => name === node.name)?.payload;
  if (!declared) return [];
  if (!node.payload) return ['payload left out'];
  const only = node.payload.length === 1 ? at(node.payload, 0) : null;
  if (!only) return declared.length === 1 ? ['tuple payload as several'] : [];
  if (only.label !== null || withoutWrapping(only.value).kind !== 'tuple') return [];
  if (declared.length > 1) return ['payload as one tuple'];
  return at(declared, 0).label ? ['tuple payload without its label'] : [];
}

function containerNames(node: Pattern): string[] {
  if (node.kind === 'case') return node.name === 'some' ? ['payload', '.some'] : ['payload'];
  return node.kind === 'paren' || node.kind === 'binding' ? [] : formNames(node).slice(0, 1);
}
