import { createHash } from 'node:crypto';

/** The first eight digits of a digest, which is what every id is. */
export function digestOf(identity: unknown): string {
  return createHash('sha256').update(JSON.stringify(identity)).digest('hex').slice(0, 8);
}
