import { getEvidence } from '../db/findings.js';
import type { Evidence, Sighting } from '../db/records.js';
import { sight } from '../fuzz/findings/sightings.js';
import { messageOf, UserError } from '../oracle/errors.js';
import { at } from '../oracle/lists.js';
import { oneLine } from '../reports/style.js';
import type { GlobalOptions } from './shared/options.js';
import { say, sayJson, warn } from './shared/output.js';
import { withOracle, withStore } from './shared/resources.js';

/** As `git bisect run` reads them. The usual 2 of an error would call the commit bad. */
const exitCodes = { good: 0, bad: 1, skip: 125, abort: 128 };

const answers: Record<Sighting['result'], [keyof typeof exitCodes, reason: string]> = {
  fine: ['good', 'the compiler gets it right'],
  shows: ['bad', 'the bug shows'],
  other: ['skip', 'the compiler goes wrong in another way'],
  unknown: ['skip', 'this compiler could not show it, as one without assertions cannot'],
};

/** Tries one finding on one compiler, and exits as `git bisect run` expects. */
export async function bisectStep(options: GlobalOptions, ids: string[]): Promise<void> {
  let finding: Evidence;
  try {
    finding = await findingToBisect(options, ids);
  } catch (error) {
    warn(`patfuzz: ${messageOf(error)}`);
    process.exitCode = exitCodes.abort;
    return;
  }
  const [answer, reason] = await withOracle(options, async (oracle) => {
    return answers[at(await sight(oracle, finding.reproducer, null), 0).result];
  }).catch((error: unknown) => ['skip', messageOf(error)] as const);
  if (options.json) sayJson({ id: finding.id, answer, reason });
  else say(oneLine(`${finding.id} ${answer}: ${reason}`));
  process.exitCode = exitCodes[answer];
}

async function findingToBisect(options: GlobalOptions, ids: string[]): Promise<Evidence> {
  if (ids.length !== 1 || !options.swiftc || options.swiftc.length !== 1)
    throw new UserError('--bisect takes one id, and one compiler with --swiftc.');
  const finding = await withStore(options, 'read', (store) => getEvidence(store, at(ids, 0)));
  const { kind, symptom } = finding.reproducer;
  if (kind === 'self-check' || kind === 'verdicts-differ' || symptom === 'compilers-differ')
    throw new UserError(`One compiler cannot show ${finding.id}, so it cannot be bisected.`);
  return finding;
}
