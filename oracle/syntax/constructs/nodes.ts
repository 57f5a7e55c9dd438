// The tree. Its types follow from the entries, so a new entry needs no line here.

import * as aidConstructs from './aids.js';
import * as arrayConstructs from './arrays.js';
import type { ExpressionRules, StatementRules } from './construct.js';
import * as expressionConstructs from './expressions.js';
import type { Field, Fields } from './fields.js';
import * as functionConstructs from './functions.js';
import * as matchConstructs from './match.js';
import * as statementConstructs from './statements.js';
import * as valueConstructs from './values.js';

type NodesOf<Table extends Record<string, { fields: Field[] }>> = {
  [Kind in keyof Table]: { kind: Kind } & Pick<Fields, Table[Kind]['fields'][number]>;
}[keyof Table];

/**
 * Stands for the case's own match, wherever the code around it makes that match. So its arms are drawn and shrunk once.
 * Here each guard may end in one more condition, and each arm start with some statements.
 */
const caseMatch = { fields: ['subject', 'afterGuards', 'beforeBodies'] satisfies Field[] };

const plainStatements = { ...statementConstructs, ...arrayConstructs, ...functionConstructs };

/** The statements that a case may have. */
export const writableStatements = { ...plainStatements, match: matchConstructs.match, caseMatch };

/** The expressions that a case may have. */
export const expressions = { ...expressionConstructs, ...valueConstructs };

const loweredStatements = { ...plainStatements, ...matchConstructs, ...aidConstructs };

export type Statement = NodesOf<typeof writableStatements> | NodesOf<typeof loweredStatements>;
export type Expression = NodesOf<typeof expressions>;
export type Node = Statement | Expression;
export type NodeOf<Kind extends Node['kind']> = Extract<Node, { kind: Kind }>;

/** Whether a node is one of the statements that a case may have. */
export function isStatement(node: Node): node is Statement {
  return node.kind in writableStatements;
}

/** The entry of a statement of a lowered tree. */
export function statementRules({ kind }: Statement): StatementRules<Statement> {
  if (kind === 'caseMatch') throw new Error("Expected the case's match to have been lowered.");
  return loweredStatements[kind] as StatementRules<unknown>;
}

/** The entry of an expression. */
export function expressionRules({ kind }: Expression): ExpressionRules<Expression> {
  return expressions[kind] as ExpressionRules<unknown>;
}
