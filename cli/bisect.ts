import which from 'which';
import { getEvidence } from '../db/findings.js';
import type { Evidence, Result } from '../db/records.js';
import { resultFor } from '../db/sightings.js';
import { sight } from '../fuzz/findings/sightings.js';
import { UserError } from '../oracle/errors.js';
import { at } from '../oracle/lists.js';
import { oneLine } from '../reports/style.js';
import { bisectCodes } from './shared/exit-codes.js';
import type { GlobalOptions } from './shared/options.js';
import { say, sayJson } from './shared/output.js';
import { withOracle, withStore } from './shared/resources.js';

type Answer = [answer: keyof typeof bisectCodes, reason: string];

const answers: Record<Result['result'], Answer> = {
  fine: ['good', 'the compiler gets it right'],
  shows: ['bad', 'the bug shows'],
  other: ['skip', 'the compiler goes wrong in another way'],
  unknown: ['skip', 'this compiler could not show it: it lacks assertions, or something that the program uses'],
};

/** Tries one finding on one compiler, and exits as `git bisect run` expects. Any error stops the bisection. */
export async function bisectStep(options: GlobalOptions, ids: string[]): Promise<void> {
  const finding = await findingToBisect(options, ids);
  const [answer, reason] = await answerFor(options, finding);
  if (options.json) sayJson({ id: finding.id, answer, reason });
  else say(oneLine(`${finding.id} ${answer}: ${reason}`));
  process.exitCode = bisectCodes[answer];
}

async function findingToBisect(options: GlobalOptions, ids: string[]): Promise<Evidence> {
  if (ids.length !== 1 || !options.swiftc || options.swiftc.length !== 1)
    throw new UserError('--bisect takes one id, and one compiler with --swiftc.');
  const finding = await withStore(options, 'read', (store) => getEvidence(store, at(ids, 0)));
  const { kind, symptom } = finding.reproducer;
  if (kind === 'self-check' || kind === 'verdicts-differ' || symptom === 'compilers-differ')
    throw new UserError(`One compiler cannot show ${finding.id}, so it cannot be bisected.`);
  // A commit may build a compiler that does not work. If there is none at all, the path is wrong for every commit.
  const swiftc = at(options.swiftc, 0);
  if (!which.sync(swiftc, { nothrow: true })) throw new UserError(`There is no program at ${swiftc}. Check --swiftc.`);
  return finding;
}

async function answerFor(options: GlobalOptions, { reproducer }: Evidence): Promise<Answer> {
  try {
    const sighting = at(await withOracle(options, (oracle) => sight(oracle, reproducer, null)), 0);
    const [answer, reason] = answers[resultFor(reproducer, sighting)];
    return [answer, sighting.crash ? `${reason}, as the crash ${sighting.crash}` : reason];
  } catch (error) {
    if (error instanceof UserError) return ['skip', error.message];
    throw error;
  }
}
