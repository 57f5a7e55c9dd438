import type { MessagePort, Worker } from 'node:worker_threads';
import { createBirpc, type BirpcReturn } from 'birpc';
import { codeOf, UserError } from '../../oracle/errors.js';

/** One of birpc's messages. A call that threw is answered with its error in `e`. */
interface Message {
  e?: unknown;
  isUserError?: boolean;
  code?: string;
}

/** Offers functions to the thread at the other end of a port, and returns that thread's own. */
export function connect<Theirs extends object, Ours extends object>(
  port: MessagePort | Worker,
  ours: Ours,
): BirpcReturn<Theirs, Ours> {
  return createBirpc<Theirs, Ours>(ours, {
    post: (message) => port.postMessage(message),
    on: (listener) => port.on('message', listener),
    // Copying an error between threads loses its class and its code.
    serialize: (message: Message) => ({
      ...message,
      isUserError: message.e instanceof UserError,
      code: codeOf(message.e),
    }),
    deserialize: (message: Message) =>
      message.e instanceof Error ? { ...message, e: restored(message.e, message) } : message,
    timeout: -1,
  });
}

function restored(error: Error, { isUserError, code }: Message): Error {
  return isUserError ? new UserError(error.message) : Object.assign(error, { code });
}
