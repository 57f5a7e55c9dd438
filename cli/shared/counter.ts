import { warn } from './output.js';

const pauseMilliseconds = 5000;

/** Does some long work, and says every few seconds on standard error how far it has come. */
export async function withCounter<T>(doing: string, work: (show: (soFar: string) => void) => Promise<T>): Promise<T> {
  let line = `${doing}…`;
  const timer = setInterval(() => warn(line), pauseMilliseconds);
  try {
    return await work((soFar) => (line = `${doing}: ${soFar}`));
  } finally {
    clearInterval(timer);
  }
}
