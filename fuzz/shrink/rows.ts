// A holder, a route or a callee changes everywhere at once: a type has to agree with all that fills it or reads it.

import { uniq, uniqBy } from 'es-toolkit';
import { at } from '../../oracle/lists.js';
import { isNamed } from '../../oracle/reference/types.js';
import { named } from '../../oracle/syntax/build.js';
import type { Case } from '../../oracle/syntax/case.js';
import { rowFields } from '../../oracle/syntax/constructs/fields.js';
import type { Node } from '../../oracle/syntax/constructs/nodes.js';
import { isHolder } from '../../oracle/syntax/forms/holders.js';
import { choicesOf } from '../../oracle/syntax/forms/rows.js';
import { fieldsOf, mapCode, nodesIn } from '../../oracle/syntax/walk-nodes.js';
import { mapCaseTypes } from '../../oracle/syntax/walk-types.js';
import { partsOf, typesInDecl, typesInMatch, typesInside } from '../../oracle/syntax/walk.js';

interface Choice {
  field: string;
  choice: string;
}

/** The case with each other row in place of one that it has. */
export function* withOtherRows(testCase: Case): Generator<Case> {
  const holders = holdersIn(testCase).map((choice) => ({ field: 'holder', choice }));
  const own = [...holders, ...nodesIn(testCase).flatMap(choicesOf)];
  for (const old of uniqBy(own, ({ field, choice }) => `${field}:${choice}`))
    for (const other of Object.keys(rowFields[old.field] ?? {}))
      if (other !== old.choice) yield replaced(testCase, old, other);
}

/** The case with the value itself in place of one of its holders. */
export function withoutHolder(testCase: Case): Case[] {
  return holdersIn(testCase).map((holder) =>
    mapCode(
      mapCaseTypes(testCase, (type) => (isNamed(type, holder) ? at(typesInside(type), 0) : type)),
      { expression: (node) => ('holder' in node && node.holder === holder ? node.value : node) },
    ),
  );
}

function holdersIn(testCase: Case): string[] {
  const types = [...typesInMatch(testCase), ...testCase.decls.flatMap(typesInDecl)].flatMap((type) => partsOf(type));
  const inNodes = nodesIn(testCase).flatMap((node) => fieldsOf(node).holder ?? []);
  return uniq([...types.filter(isHolder).map(({ name }) => name), ...inNodes]);
}

function replaced(testCase: Case, { field, choice }: Choice, other: string): Case {
  const change = <Own extends Node>(node: Own): Own =>
    choicesOf(node).some((own) => own.field === field && own.choice === choice) ? { ...node, [field]: other } : node;
  const retyped = mapCaseTypes(testCase, (type) =>
    field === 'holder' && isNamed(type, choice) ? named(other, ...typesInside(type)) : type,
  );
  return mapCode(retyped, { expression: change, statement: change });
}
