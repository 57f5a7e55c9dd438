// An error of patfuzz's own on one case must not end the night. The case is left out, and the run's summary says so.

import type { Unconfirmed } from '../../db/records.js';
import { codeOf, UserError } from '../../oracle/errors.js';
import { splitEvenly } from '../../oracle/lists.js';
import { caseKey } from '../../oracle/syntax/case-json.js';
import type { Case } from '../../oracle/syntax/case.js';

/** Throws again what no case is to blame for, such as a full disk or a stopped run. */
function assertOwn(error: unknown): asserts error is Error {
  if (!(error instanceof Error) || error instanceof UserError || codeOf(error) !== '') throw error;
}

/** An error as the store keeps it, with the case if there is one. `doing` goes on from "while". */
export function ownError(error: unknown, doing: string, testCase?: Case): Unconfirmed {
  assertOwn(error);
  const file = { source: testCase ? caseKey(testCase) : '', flags: [], output: error.stack ?? '' };
  return { kind: 'self-check', message: `${error.message}, while ${doing}`, compiler: null, file };
}

/** Does some work on a list. If that throws, it is done on each half, until the elements to blame stand alone. */
export async function aroundErrors<One, Result>(
  list: One[],
  work: (some: One[]) => Promise<Result[]>,
  onError: (error: Error, culprit: One) => void,
): Promise<Result[]> {
  try {
    return await work(list);
  } catch (error) {
    assertOwn(error);
    if (list.length <= 1) {
      for (const culprit of list) onError(error, culprit);
      return [];
    }
    const results: Result[] = [];
    for (const half of splitEvenly(list, Math.ceil(list.length / 2)))
      results.push(...(await aroundErrors(half, work, onError)));
    return results;
  }
}
