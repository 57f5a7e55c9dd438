// The tree. Its types follow from the entries, so a new entry needs no line here.

import * as aidConstructs from './aids.js';
import type { ExpressionRules, StatementRules } from './construct.js';
import * as expressionConstructs from './expressions.js';
import type { Field, Fields } from './fields.js';
import * as matchConstructs from './match.js';
import * as statementConstructs from './statements.js';

type NodesOf<Table extends Record<string, { fields: Field[] }>> = {
  [Kind in keyof Table]: { kind: Kind } & Pick<Fields, Table[Kind]['fields'][number]>;
}[keyof Table];

/**
 * Stands for the case's own match, wherever the code around it makes that match. So its arms are drawn and shrunk once.
 * Here each guard may end in one more condition, and each arm start with some statements.
 */
const caseMatch = { fields: ['subject', 'afterGuards', 'beforeBodies'] satisfies Field[] };

/** The statements that a case may have. */
export const writableStatements = { ...statementConstructs, match: matchConstructs.match, caseMatch };

const loweredStatements = { ...statementConstructs, ...matchConstructs, ...aidConstructs };

export type Statement = NodesOf<typeof writableStatements> | NodesOf<typeof loweredStatements>;
export type Expression = NodesOf<typeof expressionConstructs>;
export type Node = Statement | Expression;
export type NodeOf<Kind extends Node['kind']> = Extract<Node, { kind: Kind }>;

/** The entry of a statement of a lowered tree. */
export function statementRules({ kind }: Statement): StatementRules<Statement> {
  if (kind === 'caseMatch') throw new Error("Expected the case's match to have been lowered.");
  return loweredStatements[kind] as StatementRules<unknown>;
}

/** The entry of an expression. */
export function expressionRules({ kind }: Expression): ExpressionRules<Expression> {
  return expressionConstructs[kind] as ExpressionRules<unknown>;
}
