import type { Aid } from './forms/aids.js';

/** What a line is for: a pattern of the case's match, a check of bindings, a declaration that the reference does not check, or any other code. */
export type Role = { arm: number; item: number } | 'binding' | 'unchecked' | 'code';

/** A line of Swift that knows its role, so that a diagnostic on it can be blamed on the right thing. */
export interface Line {
  text: string;
  role: Role;
  /** The aid that it belongs to, if it can be left out. */
  aid?: Aid;
}

/** Makes a line, which by default holds no pattern. */
export function line(text: string, role: Role = 'code'): Line {
  return { text, role };
}

/** A line that a program has only if it has some aid. */
export function aided(aid: Aid, whole: Line): Line {
  return { ...whole, aid };
}

/** The same lines, one level deeper. */
export function indent(lines: Line[]): Line[] {
  return lines.map((whole) => ({ ...whole, text: `  ${whole.text}` }));
}

/** `head { body }`, on one line if the body is empty. */
export function block({ text, role }: Line, body: Line[]): Line[] {
  return body.length > 0 ? [line(`${text} {`, role), ...indent(body), line('}')] : [line(`${text} {}`, role)];
}
