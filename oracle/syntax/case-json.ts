import { z } from 'zod';
import { parseWith, UserError } from '../errors.js';
import type { Case, Context } from './case.js';
import { origins } from './forms/origins.js';
import { scopes } from './forms/scopes.js';
import { statements } from './forms/statements.js';
import { subjects } from './forms/subjects.js';
import { armsSchema } from './node-json.js';
import { parseDecls, parseField, parseType } from './parser/parse.js';
import { printDecl, printType } from './print.js';
import { codeFromText, codeToText } from './released/text.js';
import { ownerships, type Decl } from './tree.js';

export const caseSchema = z.object({
  decls: z.string().optional(),
  type: z.string(),
  patterns: armsSchema.shape.patterns,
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
  secondFile: z.boolean().optional(),
  program: z
    .strictObject({ ...armsSchema.omit({ patterns: true }).shape, flow: z.array(z.unknown()).optional() })
    .optional(),
});

/** A case as scripts read and write it: Swift text in a JSON object. */
export type CaseJson = z.infer<typeof caseSchema>;

/** Parses a case object. Errors name the field at fault. */
export function caseFromJson(json: unknown): Case {
  const fields = parseWith(caseSchema, json);
  const { decls, type, ownership, generics = [], unknownDefault, origin, optimizeForSize, secondFile } = fields;
  return {
    decls: withImported(withGenerics(parseField('decls', parseDecls, decls ?? ''), generics), fields.imported ?? []),
    type: parseField('type', parseType, type),
    ...codeFromText(fields),
    ...(ownership && { ownership }),
    ...(unknownDefault && { unknownDefault }),
    ...(origin && { origin }),
    ...(optimizeForSize && { optimizeForSize }),
    ...(secondFile && { secondFile }),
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
  const { decls, type, statement, scope, subject, languageMode, ownership, unknownDefault } = testCase;
  const { origin, optimizeForSize, secondFile } = testCase;
  const { patterns, bodies, flow, program } = codeToText(testCase);
  const generics = genericsOf(decls);
  const imported = decls.filter(isImported).map(({ name }) => name);
  return {
    ...(decls.length > 0 && { decls: decls.map((decl) => printDecl(decl)).join('; ') }),
    type: printType(type),
    patterns,
    statement,
    scope,
    subject,
    ...(languageMode !== 5 && { languageMode }),
    ...(bodies && { bodies }),
    ...(ownership && { ownership }),
    ...(generics.length > 0 && { generics }),
    ...(imported.length > 0 && { imported }),
    ...(unknownDefault && { unknownDefault }),
    ...(origin && { origin }),
    ...(optimizeForSize && { optimizeForSize }),
    ...(secondFile && { secondFile }),
    ...(flow && { flow }),
    ...(program && { program }),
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

/** Whether an imported enum is `@nonexhaustive`. */
export function isNonexhaustive(decl: Decl | undefined): boolean {
  return decl?.kind === 'enum' && decl.isNonexhaustive === true;
}

/** A case as one line of JSON, which is equal for equal cases only. */
export function caseKey(testCase: Case): string {
  return JSON.stringify(caseToJson(testCase));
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
