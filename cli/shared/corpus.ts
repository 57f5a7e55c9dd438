import { resolve } from 'node:path';
import { uniqBy } from 'es-toolkit';
import type { RunSettings } from '../../db/records.js';
import { digestOf } from '../../oracle/digest.js';
import { UserError } from '../../oracle/errors.js';
import { judgeFile } from '../../oracle/judge/file.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import { caseKey } from '../../oracle/syntax/case-json.js';
import type { Case } from '../../oracle/syntax/case.js';
import { filesUnder, readCases } from './read-cases.js';

/** A user's own cases, and what a run stores in order to know them again. */
export interface Corpus {
  cases: Case[];
  identity: NonNullable<RunSettings['corpus']>;
}

/** Reads every match that `check` would judge in some files and folders. Throws if one is unreadable, or none has any. */
export async function readCorpus(oracle: Oracle, paths: string[]): Promise<Corpus> {
  if (paths.includes('-')) throw new UserError('--corpus takes files and folders, which a resumed run can read again.');
  const casesIn = async (path: string): Promise<Case[]> => {
    const { cases, problems, swift } = await readCases(path);
    if (problems.length > 0) throw new UserError(problems.slice(0, 3).join('\n'));
    if (swift === undefined) return cases;
    const { judged } = await judgeFile(oracle, swift, () => ({ stagesOf: () => [] }));
    return judged.map(({ judgement }) => judgement.testCase);
  };
  const cases = uniqBy((await Promise.all(filesUnder(paths).map(casesIn))).flat(), caseKey);
  if (cases.length === 0)
    throw new UserError(
      `No match in ${paths.join(', ')} can be judged, so none can be mutated. 'patfuzz check' says why.`,
    );
  return { cases, identity: { paths: paths.map((path) => resolve(path)), digest: digestOf(cases.map(caseKey)) } };
}
