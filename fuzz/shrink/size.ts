import { sum, sumBy } from 'es-toolkit';
import { libraryTypeOf } from '../../oracle/syntax/forms/library.js';
import { opaqueTypes } from '../../oracle/syntax/forms/opaque-types.js';
import { origins } from '../../oracle/syntax/forms/origins.js';
import { scopes } from '../../oracle/syntax/forms/scopes.js';
import { statements } from '../../oracle/syntax/forms/statements.js';
import { subjects } from '../../oracle/syntax/forms/subjects.js';
import type { Case } from '../../oracle/syntax/case.js';
import { blockFields, choiceFields, choices, optionalFields } from '../../oracle/syntax/constructs/fields.js';
import { writableStatements, type Node } from '../../oracle/syntax/constructs/nodes.js';
import {
  ownerships,
  type Arm,
  type Decl,
  type Labelled,
  type Literal,
  type Pattern,
  type Type,
} from '../../oracle/syntax/tree.js';
import { bodyOf, expressionsInside, fieldsOf, hasBodies } from '../../oracle/syntax/walk-nodes.js';
import { patternsIn } from '../../oracle/syntax/walk.js';

// Sizes ignore the names that a user chooses. Among things of one shape, the more usual is the smaller.

/** The measure that every step of shrinking lowers: declarations, type, arms and context together. */
export function caseSize(testCase: Case): number {
  const { decls, type, arms, statement, scope, subject, languageMode, ownership, unknownDefault } = testCase;
  const context = statements.indexOf(statement) + scopes.indexOf(scope) + subjects.indexOf(subject) + languageMode - 5;
  const extras =
    (ownership ? 1 + ownerships.indexOf(ownership) : 0) + (unknownDefault ? 2 : 0) + (testCase.secondFile ? 10 : 0);
  const running = (testCase.origin ? 1 + origins.indexOf(testCase.origin) : 0) + Number(testCase.optimizeForSize ?? 0);
  // Without bodies of its own, a case gets ones that check each binding.
  const checks = hasBodies(testCase) ? 1 : 5 * patternsIn({ arms }).filter(({ kind }) => kind === 'name').length;
  return (
    sumBy(decls, declSize) +
    typeSize(type) +
    armsSize(arms) +
    context +
    extras +
    running +
    checks +
    sumBy(testCase.flow ?? [], nodeSize)
  );
}

/** The share of a case's size that its patterns, guards and bodies make. */
export function armsSize(arms: Arm[]): number {
  return sumBy(
    arms,
    (arm) =>
      sumBy(arm, ({ pattern, guard }) => patternSize(pattern) + (guard ? nodeSize(guard) : 0) + 2) +
      sumBy(bodyOf(arm), nodeSize) -
      1,
  );
}

// The smaller cases of a case share most of its nodes.
const nodeSizes = new WeakMap<Node, number>();

function nodeSize(node: Node): number {
  const size = nodeSizes.get(node) ?? measure(node);
  nodeSizes.set(node, size);
  return size;
}

function measure(node: Node): number {
  const fields = fieldsOf(node);
  const { arms = [], pattern, literal, type, slot = 1, index } = fields;
  const sizes = [
    ownSize(node),
    sumBy(expressionsInside(node), nodeSize),
    sumBy(blockFields, (field) => sumBy(fields[field] ?? [], nodeSize)),
    sumBy(optionalFields, (field) => (fields[field] ? 1 : 0)),
    sumBy(choiceFields, (field) =>
      Math.max(
        0,
        choices[field].findIndex((choice) => choice === fields[field]),
      ),
    ),
    armsSize(arms),
    pattern ? patternSize(pattern) : 0,
    // A type that is written out must not outweigh the nodes that it takes to build a value of it.
    type ? Math.ceil(typeSize(type) / 2) : 0,
    literal === undefined ? 0 : literalSize(literal),
    Math.min(slot - 1, 3) + Math.min(index ?? 0, 3),
  ];
  return sum(sizes);
}

// A name, a variable and a list of conditions are free. Of other expressions, the one with fewer fields is the simpler.
function ownSize(node: Node): number {
  if (['name', 'variable', 'all'].includes(node.kind)) return 0;
  return node.kind in writableStatements ? 3 : 2 + Object.keys(node).length;
}

/** The share of a case's size that one type makes. */
export function typeSize(type: Type): number {
  switch (type.kind) {
    case 'optional':
      return 4 + typeSize(type.wrapped);
    case 'tuple':
      return 6 + elementsSize(type.elements, typeSize);
    case 'named':
      return (
        (libraryTypeOf(type)?.size ?? (opaqueTypes.has(type.name) ? 20 : 7)) +
        sumBy(type.arguments, typeSize) +
        (type.name.includes('.') ? 1 : 0)
      );
  }
}

/** The share of a case's size that one pattern makes. */
export function patternSize(pattern: Pattern): number {
  switch (pattern.kind) {
    case 'wildcard':
      return 2;
    case 'name':
      return 5;
    case 'nil':
      return 6;
    case 'literal':
      return literalSize(pattern.value);
    case 'range':
      return 10;
    case 'custom':
      return pattern.id === 0 && pattern.answer ? 7 : 8;
    case 'binding':
      return (pattern.introducer === 'let' ? 3 : 4) + patternSize(pattern.pattern);
    case 'optional':
    case 'paren':
      return 3 + patternSize(pattern.pattern);
    case 'tuple':
      return 4 + elementsSize(pattern.elements, patternSize);
    case 'case':
      return (
        7 + (pattern.qualifier ? typeSize(pattern.qualifier) : 0) + elementsSize(pattern.payload ?? [], patternSize)
      );
    case 'is':
      return 6 + typeSize(pattern.type);
    case 'as':
      return 6 + typeSize(pattern.type) + patternSize(pattern.pattern);
  }
}

function literalSize(literal: Literal): number {
  return literal === 0 ? 3 : literal === true || typeof literal === 'number' ? 4 : 5;
}

function declSize(decl: Decl): number {
  const base = 8 + ('inherits' in decl ? 2 * decl.inherits.length : 0);
  switch (decl.kind) {
    case 'typealias':
      return base + typeSize(decl.type);
    case 'class':
    case 'protocol':
      return base;
    case 'struct':
      return base + elementsSize(decl.properties, typeSize) + 4 * decl.statics.length + (decl.hasDeinit ? 3 : 0);
    case 'enum': {
      const caseSizes = sumBy(
        decl.cases,
        ({ name, payload }) => (name === 'some' || name === 'none' ? 6 : 4) + elementsSize(payload ?? [], typeSize),
      );
      const repeats = decl.cases.length - new Set(decl.cases.map(({ name }) => name)).size;
      return (
        base +
        Math.max(1, caseSizes) +
        3 * repeats +
        3 * decl.cases.filter(({ isUnavailable }) => isUnavailable).length +
        4 * (decl.statics?.length ?? 0) +
        40 * decl.parameters.length +
        (decl.indirect ? 2 : 0) +
        (decl.isImported ? 10 : 0) +
        (decl.isNonexhaustive ? 2 : 0)
      );
    }
  }
}

function elementsSize<T>(elements: Labelled<T>[], sizeOf: (value: T) => number): number {
  return sumBy(elements, ({ label, value }) => sizeOf(value) + (label === null ? 0 : 2));
}
