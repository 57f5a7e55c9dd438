import { uniq } from 'es-toolkit';
import { flatMap } from '../../lists.js';
import type { Case } from '../case.js';
import type { Decl, Type } from '../tree.js';
import { exitsOf, nodesIn } from '../walk-nodes.js';
import { partsOf, typesInDecl, typesInMatch } from '../walk.js';
import { libraryTypeOf } from './library.js';
import { opaqueTypeOf, opaqueTypes, type OpaqueType } from './opaque-types.js';
import type { Effect, Row } from './row.js';
import { scopeForms } from './scopes.js';
import { statementForms } from './statements.js';
import { subjectForms } from './subjects.js';

/** Every row of every table. */
export const allRows: Row[] = [...opaqueTypes.values(), ...Object.values(subjectForms), ...Object.values(scopeForms)];

const rowsByCase = new WeakMap<Case, Row[]>();

/** The rows that a case uses: those of its types, its subject and its scopes. */
export function rowsOf(testCase: Case): Row[] {
  const known = rowsByCase.get(testCase);
  if (known) return known;
  const { decls, subject, scope } = testCase;
  const parts = flatMap([...typesInMatch(testCase), ...flatMap(decls, typesInDecl)], (type) => partsOf(type));
  const ofTypes = parts
    .map((part) => opaqueTypeOf(decls, part) ?? libraryTypeOf(part))
    .filter((row) => row !== undefined);
  const nested = nodesIn(testCase).flatMap((node) => (node.kind === 'scope' ? scopeForms[node.scope] : []));
  const rows = uniq<Row>([...ofTypes, subjectForms[subject], scopeForms[scope], ...nested]);
  rowsByCase.set(testCase, rows);
  return rows;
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
  const awaits = nodesIn(testCase).some((node) => node.kind === 'call' && node.access === 'awaited');
  const throws = leaves === 'throw' || leaves === 'typed throw' || exitsOf(testCase).includes('throw');
  return [
    ...(awaits || effects.includes('async') ? (['async'] as const) : []),
    ...(throws || effects.includes('throws') ? (['throws'] as const) : []),
  ];
}
