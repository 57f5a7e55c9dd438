// The tree as JSON: each node is an object with its `kind` and its fields, and each pattern and type is Swift text.

import { mapValues } from 'es-toolkit';
import { z } from 'zod';
import { parseWith, UserError } from '../errors.js';
import { at } from '../lists.js';
import { blockFields, choices, expressionFields, isAmong, optionalFields, type Field } from './constructs/fields.js';
import { expressions, writableStatements, type Expression, type Node, type Statement } from './constructs/nodes.js';
import { limits } from './limits.js';
import { parseArm, parseField, parseName, parsePattern, parseType } from './parser/parse.js';
import { printName, printPattern, printType } from './print.js';
import type { Arm } from './tree.js';
import { bodyOf, fieldsOf, hasBodies, withBody } from './walk-nodes.js';

const nodes = z.array(z.unknown());
const constructs: Record<string, { fields: Field[] }> = { ...writableStatements, ...expressions };

/** Some arms: the text of each one's patterns, a guard or null for each pattern, and a body for each arm. */
export const armsSchema = z.object({
  patterns: z.array(z.string()).min(1).max(limits.patterns),
  guards: z.array(nodes).optional(),
  bodies: z.array(nodes).optional(),
});

type ArmsJson = z.infer<typeof armsSchema>;

/** Where in a case object a node is, for an error to say. */
type Path = (string | number)[];

/** The steps of a path that lead from a node to one inside it. */
const nestingFields = new Set<Path[number]>([...blockFields, ...expressionFields, 'operands', 'bodies', 'guards']);

const scalars: Record<string, z.ZodType> = {
  ...mapValues(choices, (words) => z.literal(words)),
  literal: z.union([z.int(), z.number().multipleOf(0.25).min(-1e6).max(1e6), z.boolean(), z.string()]),
  slot: z.int().min(1).max(limits.parts),
  index: z.int().min(0),
};

/** Some arms as JSON. */
export function armsToJson(arms: Arm[]): ArmsJson {
  const guards = arms.map((arm) => arm.map(({ guard }) => guard && nodeToJson(guard)));
  return {
    patterns: arms.map((arm) => arm.map(({ pattern }) => printPattern(pattern)).join(', ')),
    ...(guards.flat().some(Boolean) && { guards }),
    ...(hasBodies({ arms }) && { bodies: arms.map((arm) => bodyOf(arm).map(nodeToJson)) }),
  };
}

/** A node as JSON, with its fields in the order of its entry. */
export function nodeToJson(node: Node): unknown {
  const own = fieldsOf(node);
  function valueOf(field: Field): unknown {
    if (isAmong(blockFields, field) || field === 'operands') return own[field]?.map(nodeToJson);
    if (isAmong(expressionFields, field)) return own[field] && nodeToJson(own[field]);
    if (field === 'arms') return armsToJson(own.arms ?? []);
    if (field === 'pattern') return own.pattern && printPattern(own.pattern);
    if (field === 'type') return own.type && printType(own.type);
    return field === 'name' ? printName(own.name ?? '') : own[field];
  }
  const fields = constructs[node.kind]?.fields ?? [];
  return { kind: node.kind, ...Object.fromEntries(fields.map((field) => [field, valueOf(field)])) };
}

/** Reads some arms. */
export function armsFromJson({ patterns, guards, bodies }: ArmsJson, path: Path): Arm[] {
  for (const [field, list] of Object.entries({ guards, bodies }))
    if (list && list.length !== patterns.length)
      fail([...path, field], `expected one for each of the ${patterns.length} arms, got ${list.length}`);
  // The case's own patterns stand beside its `program`.
  const prefix = path.length > 1 ? `${path.join('.')}.` : '';
  return patterns.map((text, arm) => {
    const items = parseField(`${prefix}patterns[${arm}]`, parseArm, text);
    const own = guards?.[arm] ?? [];
    if (own.length > items.length)
      fail([...path, 'guards', arm], `expected at most ${items.length}, one for each pattern`);
    const guarded = items.map((item, index) =>
      own[index] ? { ...item, guard: expressionFromJson(own[index], [...path, 'guards', arm, index]) } : item,
    );
    return bodies ? withBody(guarded, blockFromJson(at(bodies, arm), [...path, 'bodies', arm])) : guarded;
  });
}

/** Reads some statements. */
export function blockFromJson(json: unknown, path: Path): Statement[] {
  const list = parseWith(nodes, json, path);
  return list.map((one, index) => nodeFromJson(writableStatements, one, [...path, index]) as Statement);
}

function expressionFromJson(json: unknown, path: Path): Expression {
  return nodeFromJson(expressions, json, path) as Expression;
}

function nodeFromJson(table: Record<string, { fields: Field[] }>, json: unknown, path: Path): unknown {
  // The first two steps lead from the case to its outermost nodes.
  const levels = path.slice(2).filter((step) => nestingFields.has(step)).length;
  if (levels > limits.nesting) fail(path.slice(0, 2), `expected at most ${limits.nesting} levels of nesting`);
  const { kind, ...given } = parseWith(z.looseObject({ kind: z.enum(Object.keys(table)) }), json, path);
  const fields = table[kind]?.fields ?? [];
  const unknown = Object.keys(given).find((field) => !isAmong(fields, field));
  if (unknown !== undefined) fail(path, `'${kind}' has no field '${unknown}'`);
  const missing = fields.find((field) => !(field in given) && !isAmong([...blockFields, ...optionalFields], field));
  if (missing !== undefined) fail(path, `'${kind}' needs '${missing}'`);
  const entries = fields.map((field) => [field, fieldFromJson(field, given[field], [...path, field])]);
  return { kind, ...Object.fromEntries(entries) };
}

function fieldFromJson(field: Field, json: unknown, path: Path): unknown {
  if (isAmong(blockFields, field)) return blockFromJson(json ?? [], path);
  if (isAmong(optionalFields, field) && !json) return null;
  if (isAmong(expressionFields, field)) return expressionFromJson(json, path);
  if (field === 'operands')
    return parseWith(nodes.min(1), json, path).map((one, index) => expressionFromJson(one, [...path, index]));
  if (field === 'arms') return armsFromJson(parseWith(armsSchema, json, path), path);
  if (field === 'pattern') return parseField(path.join('.'), parsePattern, parseWith(z.string(), json, path));
  if (field === 'type') return parseField(path.join('.'), parseType, parseWith(z.string(), json, path));
  if (field === 'name') return parseField(path.join('.'), parseName, parseWith(z.string(), json, path));
  return parseWith(scalars[field] ?? z.never(), json, path);
}

function fail(path: Path, problem: string): never {
  throw new UserError(`${path.join('.')}: ${problem}`);
}
