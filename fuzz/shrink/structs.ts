import { omit } from 'es-toolkit';
import { at } from '../../oracle/lists.js';
import { isNamed } from '../../oracle/reference/types.js';
import { tupleOf } from '../../oracle/syntax/build.js';
import type { Case } from '../../oracle/syntax/case.js';
import type { Expression, NodeOf } from '../../oracle/syntax/constructs/nodes.js';
import type { Decl, DeclOf } from '../../oracle/syntax/tree.js';
import { mapCode } from '../../oracle/syntax/walk-nodes.js';
import { mapCaseTypes } from '../../oracle/syntax/walk-types.js';
import { typesInDecl } from '../../oracle/syntax/walk.js';
import { simplerTypes } from './match.js';

type Struct = DeclOf<'struct'>;

/** The case with a simpler struct, or with none, and its code to suit. */
export function* simplerStructs(
  testCase: Case,
  decl: Struct,
  withDecl: (changed: Decl, base?: Case) => Case,
): Generator<Case> {
  const { statics, properties } = decl;
  for (const index of statics.keys()) yield withDecl({ ...decl, statics: statics.toSpliced(index, 1) });
  yield withDecl(omit(decl, ['hasDeinit']));
  yield withDecl({ ...decl, inherits: [] });
  for (const [index, { label, value }] of properties.entries()) {
    for (const simpler of simplerTypes(value))
      yield withDecl({ ...decl, properties: properties.with(index, { label, value: simpler }) });
    if (properties.length > 1)
      yield withDecl({ ...decl, properties: properties.toSpliced(index, 1) }, withoutProperty(testCase, decl, index));
  }
  yield withDecl({ ...decl, properties: [], statics: statics.map(({ name }) => ({ name, arguments: [] })) });
  if (properties.length > 0) yield withPropertiesInPlace(testCase, decl);
}

// Code that reads the property then reads the next, which the checker refuses unless the types agree.
function withoutProperty(testCase: Case, decl: Struct, gone: number): Case {
  return mapUses(testCase, decl, (node) =>
    node.kind === 'built'
      ? { ...node, operands: node.operands.toSpliced(gone, 1) }
      : { ...node, index: node.index > gone ? node.index - 1 : node.index },
  );
}

// A tuple stands for a struct of several properties, and the only property for any other.
function withPropertiesInPlace(testCase: Case, decl: Struct): Case {
  const types = typesInDecl(decl);
  const isOne = types.length === 1;
  const changed = mapUses(testCase, decl, (node) => {
    if (node.kind === 'built') return isOne ? at(node.operands, 0) : { kind: 'tuple', operands: node.operands };
    return isOne ? node.value : { kind: 'part', value: node.value, index: node.index };
  });
  return mapCaseTypes(changed, (type) => (!isNamed(type, decl.name) ? type : isOne ? at(types, 0) : tupleOf(types)));
}

function mapUses(testCase: Case, { name }: Struct, change: (node: NodeOf<'built' | 'member'>) => Expression): Case {
  return mapCode(testCase, {
    expression: (node) =>
      (node.kind === 'built' || node.kind === 'member') && isNamed(node.type, name) ? change(node) : node,
  });
}
