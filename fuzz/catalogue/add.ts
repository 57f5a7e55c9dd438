// From a stored finding to an entry, or to one more spelling of an entry.

import { uniqBy } from 'es-toolkit';
import type { Evidence, KnownFailure, Reproducer, Result } from '../../db/records.js';
import { UserError } from '../../oracle/errors.js';
import { isMereDifference } from '../../oracle/judge/claims.js';
import type { Oracle } from '../../oracle/judge/judge.js';
import { withOnly } from '../../oracle/judge/rejudge.js';
import { needsAssertions } from '../../oracle/swiftc/output/crash.js';
import { bareVersion } from '../../oracle/swiftc/toolchain/versions.js';
import { commandAsFound, isLevel } from '../findings/commands.js';
import { attempt, type KnownFile } from '../findings/known-failure.js';
import { sight, withSteadiness } from '../findings/sightings.js';
import { entryFields, type Entry, type Spelling } from './entry.js';

/** An entry, before it has a name and a place. */
export type Draft = Omit<Entry, 'name' | 'file'>;

/** A finding as a spelling, with what each compiler does with it now. Throws if it cannot be one. */
export async function spellingOf(oracle: Oracle, { id, shape, reproducer: stored }: Evidence): Promise<Spelling> {
  const { kind, verdict, message, stage, case: json, isPreview } = stored;
  if (kind === 'self-check' || kind === 'proposal-gap' || isMereDifference(stored))
    throw new UserError(`Nothing shows that ${id} is a bug of one compiler, so it cannot be in a catalogue.`);
  if (isPreview) throw new UserError(`${id} is not yet minimal. 'patfuzz shrink ${id}' makes it so.`);
  const results = await sight(oracle, stored, null);
  const compiler = results.findLast(({ result }) => result === 'shows')?.compiler;
  if (!compiler) throw new UserError(`Adding ${id} takes a compiler that shows it. Name one with --swiftc.`);
  const { isSteady } = stored.isSteady === undefined ? await withSteadiness(oracle, { ...stored, compiler }) : stored;
  const told = results.flatMap(({ compiler, result }) =>
    result === 'unknown' ? [] : [[bareVersion(compiler), result]],
  );
  return {
    id,
    kind,
    verdict,
    message,
    stage,
    case: json,
    shape,
    seen: Object.fromEntries(told),
    ...(isSteady === false && { isFlaky: true }),
  };
}

/** An entry whose file is a finding's report. */
export async function draftOf(oracle: Oracle, reproducer: Reproducer, spelling: Spelling): Promise<Draft> {
  const { kind, verdict, writeUp } = reproducer;
  const { title, source } = writeUp ?? reproducer;
  const command = writeUp?.flags ?? commandAsFound(reproducer);
  const demand = { kind, source, command, should: expectedOf(reproducer), isFlaky: spelling.isFlaky, seen: {} };
  const prints = demand.should === 'run' ? await rightOutput(oracle, demand, spelling) : undefined;
  const showing = Object.keys(spelling.seen).filter((version) => spelling.seen[version] === 'shows');
  const failure = await observe(oracle, { ...demand, prints }, showing);
  return { title, verdict, upstream: 'unreported', ...demand, prints, ...failure, spellings: [spelling] };
}

/** An entry with more spellings. Its file has to fail wherever they all do, or they would never count. */
export async function withSpellings(oracle: Oracle, entry: Entry, spellings: Spelling[]): Promise<Entry> {
  const attempts = await Promise.all(oracle.targets.map((target) => attempt(oracle.runner, target, entry)));
  const isShared = ({ seen }: Spelling): boolean =>
    attempts.some(({ compiler, result }: Result) => result === 'shows' && seen[bareVersion(compiler)] === 'shows');
  const stranger = spellings.find((spelling) => !isShared(spelling));
  if (stranger && entry.spellings.includes(stranger))
    throw new UserError(
      `The report of ${stranger.id} does not fail in the same way twice. Write an entry whose file does, and add to it with --to.`,
    );
  if (stranger)
    throw new UserError(`No compiler that shows ${stranger.id} shows ${entry.name} too, so they are two bugs.`);
  return { ...entry, spellings: uniqBy([...entry.spellings, ...spellings], ({ id }) => id) };
}

/**
 * What each compiler does with a file. The newest of the versions that are `showing` the bug must go wrong on it. Another has
 * the bug too if it goes wrong in the same manner, though its message may differ.
 */
async function observe(
  { runner, targets }: Oracle,
  known: KnownFile,
  showing: string[],
): Promise<Pick<KnownFailure, 'seen' | 'needsAssertions'>> {
  const attempts = await Promise.all(targets.map((target) => attempt(runner, target, known)));
  const shown = attempts.findLast(({ compiler }) => showing.includes(bareVersion(compiler)));
  const isWrongOutput = known.should === 'run' && known.prints === undefined;
  if (!shown || (shown.result !== 'other' && !isWrongOutput))
    throw new UserError("The finding's report does not fail as a plain file, so it cannot be an entry.");
  const seen = attempts.map(({ compiler, result, behaviour }) => {
    const version = bareVersion(compiler);
    const isAlike = behaviour.end === shown.behaviour.end && (behaviour.end === 'crash' || showing.includes(version));
    const isWrong = result === 'other' || (isWrongOutput && showing.includes(version));
    return [version, !isWrong ? 'fine' : isAlike ? behaviour : 'other'];
  });
  const stage = known.command.includes('-sil-verify-all') ? 'optimize' : 'sil';
  const isAssertion = shown.behaviour.end === 'crash' && needsAssertions(shown.exit.stderr, stage);
  return { seen: Object.fromEntries(seen), ...(isAssertion && { needsAssertions: true }) };
}

/** The text of an entry's JSON file, with a line for each spelling. */
export function entryText(entry: Draft): string {
  const given = entryFields.filter((name) => name !== 'spellings' && entry[name] !== undefined);
  const lines = given.map((name) => `  "${name}": ${JSON.stringify(entry[name])},`);
  const spellings = entry.spellings.map((spelling) => `\n    ${JSON.stringify(spelling)}`);
  return `{\n${lines.join('\n')}\n  "spellings": [${spellings.join(',')}\n  ]\n}\n`;
}

function expectedOf({ kind, verdict }: Reproducer): KnownFailure['should'] {
  if (kind === 'wrong-code') return 'run';
  if (kind === 'unsound-exhaustive' || verdict === 'reject') return 'be rejected';
  return verdict === 'accept' ? 'compile' : 'not crash';
}

// What it prints where the bug does not show: on a compiler that is fine, or without the optimiser.
async function rightOutput(oracle: Oracle, known: KnownFile, { seen }: Spelling): Promise<string | undefined> {
  const [fine] = withOnly(
    oracle,
    Object.keys(seen).filter((version) => seen[version] === 'fine'),
  ).targets;
  const target = fine ?? (known.command.some(isLevel) ? oracle.targets.at(-1) : undefined);
  if (!target) return undefined;
  const command = fine ? known.command : known.command.filter((flag) => !isLevel(flag));
  const { behaviour } = await attempt(oracle.runner, target, { ...known, command });
  return behaviour.end === 'success' ? behaviour.text : undefined;
}
