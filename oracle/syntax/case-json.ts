import { z } from 'zod';
import { UserError } from '../errors.js';
import { at } from '../lists.js';
import { printFlow } from './flow.js';
import { origins } from './forms/origins.js';
import { scopes } from './forms/scopes.js';
import { statements } from './forms/statements.js';
import { subjects } from './forms/subjects.js';
import { limits } from './limits.js';
import { parseArm, parseBody, parseDecls, parseFlow, parseType } from './parser/parse.js';
import { ParseError } from './parser/tokens.js';
import { printArm, printBody, printDecl, printType } from './print.js';
import type { Case, Context } from './case.js';
import { ownerships, type Decl } from './tree.js';
import { bodyOf, hasBodies, withBody } from './walk-body.js';

export const caseSchema = z.object({
  decls: z.string().optional(),
  type: z.string(),
  patterns: z.array(z.string()).min(1).max(limits.patterns),
  statement: z.enum(statements).optional(),
  scope: z.enum(scopes).optional(),
  subject: z.enum(subjects).optional(),
  languageMode: z.literal([5, 6]).optional(),
  bodies: z.array(z.string()).optional(),
  ownership: z.enum(ownerships).optional(),
  generics: z.array(z.string()).optional(),
  imported: z.array(z.string()).optional(),
  unknownDefault: z.boolean().optional(),
  origin: z.enum(origins).optional(),
  flow: z.string().optional(),
  optimizeForSize: z.boolean().optional(),
});

/** A case as scripts read and write it: Swift text in a JSON object. */
export type CaseJson = z.infer<typeof caseSchema>;

/** Parses a case object. Errors name the field at fault. */
export function caseFromJson(json: unknown): Case {
  const fields = parseWith(caseSchema, json);
  const { decls, type, patterns, bodies, ownership, generics = [], unknownDefault, origin, optimizeForSize } = fields;
  if (bodies && bodies.length !== patterns.length)
    throw new UserError(`bodies: expected one for each of the ${patterns.length} arms, got ${bodies.length}`);
  const arms = patterns.map((text, index) => parseField(`patterns[${index}]`, parseArm, text));
  return {
    decls: withImported(withGenerics(parseField('decls', parseDecls, decls ?? ''), generics), fields.imported ?? []),
    type: parseField('type', parseType, type),
    arms:
      bodies?.map((text, index) => withBody(at(arms, index), parseField(`bodies[${index}]`, parseBody, text))) ?? arms,
    ...(ownership && { ownership }),
    ...(unknownDefault && { unknownDefault }),
    ...(origin && { origin }),
    ...(fields.flow && { flow: parseField('flow', parseFlow, fields.flow) }),
    ...(optimizeForSize && { optimizeForSize }),
    ...contextFromJson(fields),
  };
}

/** Where a case object's match stands. It parses no Swift. */
export function contextFromJson({ statement, scope, subject, languageMode }: CaseJson): Context {
  return {
    statement: statement ?? 'switch',
    scope: scope ?? 'function',
    subject: subject ?? 'variable',
    languageMode: languageMode ?? 5,
  };
}

/** Prints a case as the object that scripts read, with its context spelled out. */
export function caseToJson(testCase: Case): CaseJson {
  const { decls, type, arms, statement, scope, subject, languageMode, ownership, unknownDefault } = testCase;
  const { origin, optimizeForSize, flow } = testCase;
  const generics = genericsOf(decls);
  const imported = decls.filter(isImported).map(({ name }) => name);
  return {
    ...(decls.length > 0 && { decls: decls.map((decl) => printDecl(decl)).join('; ') }),
    type: printType(type),
    patterns: arms.map(printArm),
    statement,
    scope,
    subject,
    ...(languageMode !== 5 && { languageMode }),
    ...(hasBodies(testCase) && { bodies: arms.map((arm) => printBody(bodyOf(arm))) }),
    ...(ownership && { ownership }),
    ...(generics.length > 0 && { generics }),
    ...(imported.length > 0 && { imported }),
    ...(unknownDefault && { unknownDefault }),
    ...(origin && { origin }),
    ...(optimizeForSize && { optimizeForSize }),
    ...(flow && { flow: printFlow(flow) }),
  };
}

/** The names that the function under test takes as generic parameters. */
export function genericsOf(decls: Decl[]): string[] {
  return decls.flatMap((decl) => (decl.kind === 'typealias' && decl.isGeneric ? decl.name : []));
}

/** Whether a declaration is in the module that a case imports. */
export function isImported(decl: Decl | undefined): boolean {
  return decl?.kind === 'enum' && decl.isImported === true;
}

/** A case as one line of JSON, which is equal for equal cases only. */
export function caseKey(testCase: Case): string {
  return JSON.stringify(caseToJson(testCase));
}

/** Checks outside input against a schema, and says in one line what is wrong with it. */
export function parseWith<T>(schema: z.ZodType<T>, json: unknown): T {
  const result = schema.safeParse(json);
  if (result.success) return result.data;
  const problems = result.error.issues.map(({ path, message }) => [path.join('.'), message].filter(Boolean).join(': '));
  throw new UserError(problems.slice(0, 3).join('; '));
}

function withGenerics(decls: Decl[], generics: string[]): Decl[] {
  const unknown = generics.find((name) => !decls.some((decl) => decl.kind === 'typealias' && decl.name === name));
  if (unknown !== undefined)
    throw new UserError(`generics: expected a typealias '${unknown}' in decls, to say what it is called with`);
  return decls.map((decl) =>
    decl.kind === 'typealias' && generics.includes(decl.name) ? { ...decl, isGeneric: true } : decl,
  );
}

function withImported(decls: Decl[], imported: string[]): Decl[] {
  const unknown = imported.find((name) => !decls.some((decl) => decl.kind === 'enum' && decl.name === name));
  if (unknown !== undefined) throw new UserError(`imported: expected an enum '${unknown}' in decls`);
  return decls.map((decl) =>
    decl.kind === 'enum' && imported.includes(decl.name) ? { ...decl, isImported: true } : decl,
  );
}

function parseField<T>(field: string, parse: (source: string) => T, source: string): T {
  try {
    return parse(source);
  } catch (error) {
    if (error instanceof ParseError) error.message = `${field}, ${error.message}`;
    throw error;
  }
}
