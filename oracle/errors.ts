import type { ZodType } from 'zod';

/** A wrong call, bad input or a broken environment: shown as one message, with no stack trace. */
export class UserError extends Error {}

/** The message of anything that was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a system or SQLite error, such as `ENOSPC`. */
export function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

/** Checks outside input against a schema, and says in one line what is wrong with it. `within` is where in a larger input it is. */
export function parseWith<T>(schema: ZodType<T>, json: unknown, within: PropertyKey[] = []): T {
  const result = schema.safeParse(json);
  if (result.success) return result.data;
  const problems = result.error.issues.map(({ path, message }) =>
    [[...within, ...path].join('.'), message].filter(Boolean).join(': '),
  );
  throw new UserError(problems.slice(0, 3).join('; '));
}
