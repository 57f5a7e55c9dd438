import { resolve } from 'node:path';
import { uniqBy } from 'es-toolkit';
import type { RunSettings } from '../../db/records.js';
import { digestOf } from '../../oracle/digest.js';
import { UserError } from '../../oracle/errors.js';
import { judgeFile } from '../../oracle/judge/file.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import type { SwiftText } from '../../oracle/swiftc/batch/compile-text.js';
import { caseKey } from '../../oracle/syntax/case-json.js';
import type { Case } from '../../oracle/syntax/case.js';
import { filesUnder, readCases, readModule } from './read-cases.js';

/** A user's own cases, and what a run stores in order to know them again. */
export interface Corpus {
  cases: Case[];
  identity: NonNullable<RunSettings['corpus']>;
}

/**
 * Reads every match that `check` would judge in some files and folders. A folder is one module if its files compile together.
 * Throws if a file is unreadable, or none has a match.
 */
export async function readCorpus(oracle: Oracle, paths: string[]): Promise<Corpus> {
  if (paths.includes('-')) throw new UserError('--corpus takes files and folders, which a resumed run can read again.');
  const matchesIn = async (swift: SwiftText): Promise<{ cases: Case[]; compiles: boolean }> => {
    const { judged, answers } = await judgeFile(oracle, swift, {
      optionsFor: () => ({ stagesOf: () => [] }),
      stages: ['typecheck'],
    });
    return {
      cases: judged.map(({ testCase }) => testCase),
      compiles: answers.some(({ verdict }) => verdict === 'accept'),
    };
  };
  const casesInFile = async (path: string): Promise<Case[]> => {
    const { cases, problems, swift } = await readCases(path);
    if (problems.length > 0) throw new UserError(problems.slice(0, 3).join('\n'));
    return swift ? (await matchesIn(swift)).cases : cases;
  };
  const casesUnder = async (path: string): Promise<Case[]> => {
    const files = filesUnder([path]);
    const { swift } = files.length > 1 && files.every((file) => file.endsWith('.swift')) ? readModule(path) : {};
    const together = swift && (await matchesIn(swift));
    return together?.compiles ? together.cases : (await Promise.all(files.map(casesInFile))).flat();
  };
  const cases = uniqBy((await Promise.all(paths.map(casesUnder))).flat(), caseKey);
  if (cases.length === 0)
    throw new UserError(
      `No match in ${paths.join(', ')} can be judged, so none can be mutated. 'patfuzz check' says why.`,
    );
  return { cases, identity: { paths: paths.map((path) => resolve(path)), digest: digestOf(cases.map(caseKey)) } };
}
