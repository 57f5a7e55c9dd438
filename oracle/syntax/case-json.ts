import { z } from 'zod';
import { UserError } from '../errors.js';
import { scopes } from './forms/scopes.js';
import { statements } from './forms/statements.js';
import { subjects } from './forms/subjects.js';
import { limits } from './limits.js';
import { parseArm, parseDecls, parseType } from './parser/parse.js';
import { ParseError } from './parser/tokens.js';
import { printArm, printDecl, printType } from './print.js';
import type { Case } from './tree.js';

const caseSchema = z.object({
  decls: z.string().optional(),
  type: z.string(),
  patterns: z.array(z.string()).min(1).max(limits.patterns),
  statement: z.enum(statements).optional(),
  scope: z.enum(scopes).optional(),
  subject: z.enum(subjects).optional(),
  languageMode: z.literal([5, 6]).optional(),
});

/** A case as scripts read and write it: Swift text in a JSON object. */
export type CaseJson = z.infer<typeof caseSchema>;

/** Parses a case object. Errors name the field at fault. */
export function caseFromJson(json: unknown): Case {
  const { decls, type, patterns, statement, scope, subject, languageMode } = parseWith(caseSchema, json);
  return {
    decls: parseField('decls', parseDecls, decls ?? ''),
    type: parseField('type', parseType, type),
    arms: patterns.map((text, index) => parseField(`patterns[${index}]`, parseArm, text)),
    statement: statement ?? 'switch',
    scope: scope ?? 'function',
    subject: subject ?? 'variable',
    languageMode: languageMode ?? 5,
  };
}

/** Prints a case as the object that scripts read, with its context spelled out. */
export function caseToJson({ decls, type, arms, statement, scope, subject, languageMode }: Case): CaseJson {
  return {
    ...(decls.length > 0 && { decls: decls.map(printDecl).join('; ') }),
    type: printType(type),
    patterns: arms.map(printArm),
    statement,
    scope,
    subject,
    ...(languageMode !== 5 && { languageMode }),
  };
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

function parseField<T>(field: string, parse: (source: string) => T, source: string): T {
  try {
    return parse(source);
  } catch (error) {
    if (error instanceof ParseError) error.message = `${field}, ${error.message}`;
    throw error;
  }
}
