import { createHash } from 'node:crypto';

/** The first eight digits of a digest, which is what every id is. */
export function digestOf(identity: unknown): string {
  return createHash('sha256').update(JSON.stringify(identity)).digest('hex').slice(0, 8);
}

/** A longer digest, for what a store has millions of. It is the same in every copy of the store. */
export function keyOf(...identity: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(identity)).digest('base64url').slice(0, 16);
}
