// A run with a baseline starts by trying every entry on both sides. An entry that tells them apart becomes a finding.

import { pick } from 'es-toolkit';
import { addEvidence } from '../../db/findings.js';
import { addHits } from '../../db/hits.js';
import type { Evidence, Reproducer, Sighting } from '../../db/records.js';
import type { Store } from '../../db/store.js';
import { addTrials, trialsIn } from '../../db/trials.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import { at } from '../../oracle/lists.js';
import { keptOutputOf } from '../../oracle/swiftc/batch/compile-alone.js';
import type { Stage } from '../../oracle/swiftc/emit/program.js';
import { hasMatch } from '../../oracle/syntax/file/parse-file.js';
import { isLevel, type Command } from '../findings/commands.js';
import { newEvidence } from '../findings/investigate.js';
import { asSightings } from '../findings/sightings.js';
import { changeSince } from '../list/baseline.js';
import { fileIdOf, programOf, type Entry } from './entry.js';
import { distinctEntries, survey, type Surveyed } from './survey.js';
import { actualInWords, expectedInWords } from './words.js';

/** How far the catalogue was tried against a baseline, and the entries that the builds broke and fixed. */
export interface Compared {
  tried: number;
  leftOut: number;
  broken: Entry[];
  fixed: Entry[];
}

export interface CompareOptions {
  run: string;
  hasTime: () => boolean;
  /** Runs a write to the store, and waits for a lock if it has to. */
  write: (save: () => void) => Promise<void>;
  onProgress: (done: number, total: number) => void;
}

/** Tries the entries on a baseline and its builds. Those that the store knows to be alike on all of them are left. */
export async function compareWithBaseline(
  oracle: Oracle,
  store: Store,
  entries: Entry[],
  { run, hasTime, write, onProgress }: CompareOptions,
): Promise<Compared> {
  const stored = trialsIn(store);
  const all = distinctEntries(entries);
  const wanted = all.filter((entry) => {
    const results = oracle.targets.map(({ fingerprint }) => stored(programOf(entry), fingerprint));
    return results.includes(undefined) || new Set(results).size > 1;
  });
  const changes = { broken: [] as Entry[], fixed: [] as Entry[] };
  let done = 0;
  async function save(surveyed: Surveyed): Promise<void> {
    const { entry, attempts } = surveyed;
    const sightings = asSightings(oracle, attempts, run);
    const results = attempts.map(({ result }) => result);
    const change = changeSince(entry, at(results, 0), results.slice(1));
    const isChanged = (change === 'broken' || change === 'fixed') && results.includes('shows');
    if (isChanged) changes[change].push(entry);
    await write(() => {
      addTrials(
        store,
        sightings.map(({ build, result }) => ({ program: programOf(entry), build, result })),
      );
      if (!isChanged) return;
      addEvidence(store, findingOf(oracle, surveyed, sightings, run));
      addHits(store, fileIdOf(entry), run, 1);
    });
    onProgress(++done, wanted.length);
  }
  onProgress(0, wanted.length);
  await survey(oracle, wanted, save, hasTime);
  const leftOut = wanted.length - done;
  return { tried: all.length - leftOut, leftOut, ...changes };
}

function findingOf({ targets }: Oracle, { entry, attempts }: Surveyed, sightings: Sighting[], run: string): Evidence {
  const index = attempts.findLastIndex(({ result }) => result === 'shows');
  const { behaviour, exit, compiler } = at(attempts, index);
  const { banner, flags: userFlags } = at(targets, index);
  const { title, kind, verdict, source, command } = entry;
  const shown = {
    title,
    source,
    compiler,
    banner,
    output: keptOutputOf(exit),
    expected: expectedInWords(entry),
    actual: actualInWords(entry, behaviour),
  };
  const reproducer: Reproducer = {
    ...shown,
    kind,
    verdict,
    message: entry.should === 'run' ? '' : behaviour.text,
    rule: null,
    rules: 'released',
    seed: null,
    index: null,
    case: null,
    size: source.length,
    stage: stageOf(command),
    flags: [...frontendFlagsOf(command), ...userFlags],
    userFlags,
    known: pick(entry, ['kind', 'command', 'should', 'prints', 'seen', 'needsAssertions', 'isFlaky']),
    writeUp: { ...shown, flags: command, hasMatch: hasMatch(source), aids: [] },
  };
  return newEvidence(fileIdOf(entry), reproducer, sightings, run);
}

function stageOf(command: Command): Stage {
  if (command.includes('-interpret')) return 'run';
  if (command.includes('-typecheck')) return 'typecheck';
  return command.some(isLevel) ? 'optimized-codegen' : 'codegen';
}

// The frontend takes its file for the whole module, and would delete the functions that nothing calls.
function frontendFlagsOf(command: Command): string[] {
  if (command[0] === '-frontend') return command.slice(1);
  const others = command.filter((flag) => flag !== '-Xfrontend' && flag !== '-c');
  if (!command.includes('-c')) return others;
  return ['-emit-object', ...others, ...(others.some(isLevel) ? ['-enable-testing'] : []), '-o', '/dev/null'];
}
