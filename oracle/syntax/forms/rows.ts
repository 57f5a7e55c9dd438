import { uniq } from 'es-toolkit';
import { flatMap } from '../../lists.js';
import { isImported, isNonexhaustive } from '../case-json.js';
import type { Case } from '../case.js';
import { rowFields } from '../constructs/fields.js';
import type { Node } from '../constructs/nodes.js';
import type { Decl, Type } from '../tree.js';
import { exitsOf, nodesIn } from '../walk-nodes.js';
import { partsOf, typesInDecl, typesInMatch } from '../walk.js';
import { calleeNamed, raising } from './calls.js';
import { libraryTypeOf, libraryTypes } from './library.js';
import { opaqueTypeOf, opaqueTypes, type OpaqueType } from './opaque-types.js';
import type { Effect, Row } from './row.js';
import { scopeForms } from './scopes.js';
import { statementForms } from './statements.js';
import { subjectForms } from './subjects.js';

/** Every row of every table. */
export const allRows: Row[] = [
  ...opaqueTypes.values(),
  ...libraryTypes.values(),
  ...[subjectForms, scopeForms, ...Object.values(rowFields)].flatMap((table) => Object.values<Row>(table)),
];

/** The rows that the fields of a node name, each with its field. */
export function choicesOf(node: Node): { field: string; choice: string; row: Row }[] {
  return flatMap(Object.entries<unknown>(node), ([field, choice]) => {
    const row = typeof choice === 'string' && rowFields[field]?.[choice];
    return row ? [{ field, choice, row }] : [];
  });
}

function rowsOfNode(node: Node): Row[] {
  if (node.kind === 'scope') return [scopeForms[node.scope]];
  return node.kind === 'raise' ? [raising] : choicesOf(node).map(({ row }) => row);
}

const nonexhaustive: Row = { since: '6.2.3' };

const rowsByCase = new WeakMap<Case, Row[]>();

/** The rows that a case uses: those of its types, its subject, its scope and its nodes. */
export function rowsOf(testCase: Case): Row[] {
  const known = rowsByCase.get(testCase);
  if (known) return known;
  const { decls, subject, scope } = testCase;
  const parts = flatMap([...typesInMatch(testCase), ...flatMap(decls, typesInDecl)], (type) => partsOf(type));
  const ofTypes = parts
    .map((part) => opaqueTypeOf(decls, part) ?? libraryTypeOf(part))
    .filter((row) => row !== undefined);
  const nested = flatMap(nodesIn(testCase), rowsOfNode);
  const ofDecls = decls.some(isNonexhaustive) ? [nonexhaustive] : [];
  const rows = uniq<Row>([...ofTypes, subjectForms[subject], scopeForms[scope], ...nested, ...ofDecls]);
  rowsByCase.set(testCase, rows);
  return rows;
}

/** Whether a case has a type or a function from a second module. */
export function hasImports(testCase: Case): boolean {
  return testCase.decls.some(isImported) || rowsOf(testCase).some(({ imports }) => imports);
}

/** The opaque types that are written in a type, each with its name. */
export function opaqueTypesIn(decls: Decl[], type: Type): [name: string, OpaqueType][] {
  return flatMap(partsOf(type), (part): [string, OpaqueType][] => {
    const opaque = opaqueTypeOf(decls, part);
    return opaque && part.kind === 'named' ? [[part.name, opaque]] : [];
  });
}

/** What the statements of a case do that the function around them must allow. */
export function effectsOfMatch(testCase: Case): Effect[] {
  const { effects = [] } = subjectForms[testCase.subject];
  const { leaves } = statementForms[testCase.statement];
  const awaits = nodesIn(testCase).some(isAwaited);
  const throws = leaves === 'throw' || leaves === 'typed throw' || exitsOf(testCase).includes('throw');
  return [
    ...(awaits || effects.includes('async') ? (['async'] as const) : []),
    ...(throws || effects.includes('throws') ? (['throws'] as const) : []),
  ];
}

function isAwaited(node: Node): boolean {
  return node.kind === 'invoke'
    ? calleeNamed(node.callee).isAsync === true
    : node.kind === 'call' && node.access === 'awaited';
}
