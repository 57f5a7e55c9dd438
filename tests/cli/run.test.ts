import { appendFileSync, copyFileSync, readdirSync, rmSync } from 'node:fs';
import Database from 'better-sqlite3';
import { range, sumBy } from 'es-toolkit';
import { execa } from 'execa';
import { beforeAll, expect, test, vi } from 'vitest';
import { randomSource } from '../../fuzz/sources/random.js';
import { times } from '../../oracle/lists.js';
import { print, solve } from '../support/cases.js';
import { lastRun, saveRun } from '../../db/runs.js';
import { Store } from '../../db/store.js';
import { scopes } from '../../oracle/syntax/forms/scopes.js';
import { entry, jsonOf, patfuzz } from '../support/cli.js';
import { describeWithSwift, faults, stable, wrapSwiftc } from '../support/compilers.js';
import { scratchFile, scratchFolder } from '../support/files.js';
import { storeOfFormat } from '../support/findings.js';

const eventually = (check) => vi.waitFor(check, { timeout: 120_000, interval: 50 });

function runIn(db) {
  const store = new Store(db, { create: false });
  try {
    return lastRun(store);
  } finally {
    store.close();
  }
}

const passes = (db, cases) => eventually(() => expect(runIn(db)?.progress.cases).toBeGreaterThanOrEqual(cases));
const findingsIn = async (db) =>
  (await jsonOf(['list', '--db', db]))
    .map(({ id, hits, source, examples }) => ({ id, hits, source, examples }))
    .sort((a, b) => a.id.localeCompare(b.id));

describeWithSwift('one run on a real compiler', () => {
  const settings = () => [
    '--seed',
    '11',
    '--cases',
    '200',
    '--focus',
    'typing',
    '--stages',
    'typecheck',
    '--swiftc',
    stable.path,
  ];
  const whole = scratchFile('whole.db');
  let first;
  beforeAll(async () => {
    first = await patfuzz(['run', ...settings(), '--db', whole, '--fail-on-new']);
  });

  test('stores findings whose sources show them', async () => {
    expect(first.stdout).toContain('Finished: 200 cases');
    const findings = await jsonOf(['list', '--db', whole]);
    expect(first.exitCode).toBe(findings.some(({ status }) => status === 'new') ? 1 : 0);
    expect(findings.map(({ kind }) => kind)).toContain('accepts-invalid');
    for (const { kind, source, flags, output } of findings) {
      const { signal, exitCode } = await execa(
        stable.path,
        ['-frontend', ...flags, scratchFile('repro.swift', source)],
        { reject: false },
      );
      expect(signal ? 'crash' : exitCode, source).toBe(kind === 'crash' ? kind : output.includes('error:') ? 1 : 0);
    }
  });

  test('finds nothing new the second time', async () => {
    const db = scratchFile('again.db');
    copyFileSync(whole, db);
    expect(await jsonOf(['run', ...settings(), '--db', db])).toMatchObject([{ cases: 200, newFindings: 0 }]);
  });

  test('equals a run that was killed, and resumed on worker threads', async () => {
    const db = scratchFile('killed.db');
    const temporary = { env: { TMPDIR: scratchFolder() } };
    const killed = patfuzz(['run', ...settings(), '--db', db], temporary);
    await passes(db, 50);
    killed.kill('SIGKILL');
    await killed;
    expect(new Database(db).pragma('integrity_check', { simple: true })).toBe('ok');
    expect(runIn(db)).toMatchObject({ state: 'died' });
    expect(runIn(db).progress.cases).toBeLessThan(200);
    expect(await jsonOf(['run', '--resume', '--jobs', '8', '--db', db], temporary)).toMatchObject([
      { seed: 11, cases: 200, counters: runIn(whole).progress.counters },
    ]);
    expect(await findingsIn(db)).toEqual(await findingsIn(whole));
    expect(readdirSync(temporary.env.TMPDIR)).toEqual([]);
  });

  test('gives a later run findings to mutate, whose hits claim no seed', async () => {
    const db = scratchFile('mutated.db');
    copyFileSync(whole, db);
    const mutating = ['--seed', '12', '--cases', '12', '--sources', 'mutation', '--stages', 'typecheck'];
    const [run] = await jsonOf(['run', ...mutating, '--swiftc', stable.path, '--db', db]);
    expect(run.sources).toMatchObject([{ source: 'mutation' }]);
    const examples = (await findingsIn(db)).flatMap((one) => one.examples);
    expect(new Set(examples.map(({ seed }) => seed))).toEqual(new Set([11, null]));
  });

  test('equals two shards, merged', async () => {
    // The real compiler's bugs in these cases are all known or likely repeats, so one is planted to be read.
    const planted = [...settings().slice(0, -1), wrapSwiftc(faults.addError('"b"'))];
    const [whole, merged, ...shards] = ['whole', 'merged', '0', '1'].map((name) => scratchFile(`${name}.db`));
    const runs = await Promise.all([
      jsonOf(['run', ...planted, '--db', whole]),
      ...shards.map((db, index) => jsonOf(['run', ...planted, '--shard', `${index}/2`, '--db', db])),
    ]);
    expect(runs.flat().map(({ cases }) => cases)).toEqual([200, 100, 100]);
    await jsonOf(['merge', ...shards, shards[0], '--db', merged]);
    const [ours, theirs, ...parts] = await Promise.all(
      [merged, whole, ...shards].map((db) => jsonOf(['list', '--db', db])),
    );
    const idsOf = (findings) => new Set(findings.map(({ id }) => id));
    expect(idsOf(ours)).toEqual(idsOf(parts.flat()));
    // A shard knows only its own findings while it shrinks, so it may add a spelling, which must be a likely repeat.
    const open = (findings) => findings.filter(({ status }) => status === 'new');
    const toRead = (findings) => open(findings).filter(({ likelyRepeat }) => !likelyRepeat);
    expect([...idsOf(open(ours))]).toEqual(expect.arrayContaining([...idsOf(open(theirs))]));
    expect(idsOf(toRead(ours))).toEqual(idsOf(toRead(theirs)));
    expect(toRead(ours)).not.toEqual([]);
    const casesHit = (findings) => new Set(findings.flatMap(({ examples }) => examples.map(({ index }) => index)));
    expect(casesHit(ours)).toEqual(casesHit(theirs));
    const { counters } = runIn(whole).progress;
    expect(await jsonOf(['export', '--db', merged])).toMatchObject([{ cases: 200, counters }]);
  });
});

describeWithSwift('a finding that is not yet minimal', () => {
  test('is stored at once, outlives a kill, and hands its note to the minimal one in the next run', async () => {
    const [go, db] = [scratchFile('go'), scratchFile('test.db')];
    // Once the compiler's output is in the store, shrinking waits for the test.
    const swiftc = wrapSwiftc(`grep -qs 'error: planted' '${db}'* && until [ -e '${go}' ]; do sleep 0.1; done
${faults.addError('h: -1')}`);
    const common = [
      '--jobs',
      '16',
      '--focus',
      'typing',
      '--stages',
      'typecheck',
      '--swiftc',
      swiftc,
      '--db',
      db,
      '--timeout',
      '10m',
    ];
    const planted = async () => (await jsonOf(['list', '--db', db])).filter(({ message }) => message === 'planted');
    const isHit = (one) => print(one).patterns.join().includes('h: -1') && solve(print(one)).verdict === 'accept';
    const seed = range(1, 2000).find((one) => times(5, randomSource(one, ['typing']).caseAt).some(isHit));
    const killed = patfuzz(['run', '--seed', String(seed), '--cases', '5', ...common]);
    await eventually(async () => expect(await planted()).toMatchObject([{ minimal: false }]));
    killed.kill('SIGKILL');
    await killed;
    await patfuzz(['mark', (await planted())[0].id, 'confirmed', '--note', 'mine', '--db', db]);
    appendFileSync(go, '');
    await patfuzz(['run', '--seed', '1', '--cases', '1', ...common]);
    expect((await planted()).filter(({ minimal }) => !minimal)).toEqual([]);
    expect(await planted()).toContainEqual(
      expect.objectContaining({ minimal: true, status: 'confirmed', note: 'mine' }),
    );
  });
});

describeWithSwift('a crash of a file that no case shows again', () => {
  test('is counted and named, and its file can be shown', async () => {
    const db = ['--db', scratchFile('test.db')];
    const swiftc = wrapSwiftc(`if [ $(grep -c 'func test' "$file") -gt 8 ]; then
echo 'swift-frontend: Heap.cpp:1: void heap(): Assertion \`false && "now and then"'"'"' failed.' >&2
echo 'Stack dump:' >&2; kill -ABRT $$; fi`);
    const args = ['--seed', '3', '--cases', '20', '--stages', 'typecheck', '--swiftc', swiftc, '--json', ...db];
    const { stdout, stderr } = await patfuzz(['run', ...args]);
    const [lost] = JSON.parse(stdout).unconfirmed;
    expect(lost).toMatchObject({ kind: 'crash', message: expect.stringContaining('now and then') });
    expect(stderr).toMatch(/Did not come again alone: crash on 6.0.3, \d+ times?: .*now and then/);
    const file = scratchFile('repro.swift', (await patfuzz(['show', lost.id, ...db])).stdout);
    const again = await execa(swiftc, ['-frontend', '-typecheck', file], { reject: false });
    expect(again.signal).toBe('SIGABRT');
  });
});

describeWithSwift('--shrink-only', () => {
  test("works off a released store's backlog, draws no case, and keeps the decisions", async () => {
    const db = ['--db', storeOfFormat(4)];
    const onStable = "UPDATE backlog SET compilers = '6.0.3', hits = replace(hits, '6.2.3', '6.0.3')";
    new Database(db[1]).exec(`${onStable}; DELETE FROM backlog WHERE kind != 'false-missing-case'`).close();
    const { stdout, exitCode } = await patfuzz(['run', '--shrink-only', '--swiftc', stable.path, '--json', ...db]);
    expect({ exitCode, ...JSON.parse(stdout) }).toMatchObject({ exitCode: 0, cases: 0, waiting: 0, unconfirmed: [] });
    expect(await jsonOf(['show', '123e8635', ...db])).toMatchObject([{ status: 'confirmed' }]);
  });
});

test.each([
  [[], 'nothing waits to be shrunk'],
  [['--cases', '5'], 'cannot be used with'],
])('--shrink-only with %j on an empty store says what is wrong', async (args, message) => {
  expect(await patfuzz(['run', '--shrink-only', ...args])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining(message),
  });
});

test('a run that has ended does not wait for work that is still under way', async () => {
  const env = { NODE_OPTIONS: '--import=data:text/javascript,setInterval(Date,1000)' };
  expect(await patfuzz(['run', '--no-swiftc', '--cases', '1'], { env, timeout: 120_000 })).toMatchObject({
    exitCode: 0,
    stdout: expect.stringContaining('Finished: 1 case'),
  });
});

describeWithSwift('a run that is cut short', () => {
  // Lets the start-up probes through, and then leaves a mark and stalls.
  function stallingCompiler(then = 'sleep 600') {
    const pids = scratchFile('pids', '');
    const swiftc = wrapSwiftc(`if [ $(wc -l <"$file") -gt 100 ]; then echo $$ >>'${pids}'; ${then}; fi`);
    const started = async () => eventually(async () => expect((await execa('cat', [pids])).stdout).not.toBe(''));
    const survivors = async () =>
      (
        await execa('ps', ['-o', 'stat=', '-g', (await execa('paste', ['-sd,', pids])).stdout], { reject: false })
      ).stdout.replace(/Z\S*\s*/g, '');
    return { swiftc, started, survivors };
  }

  test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('by %s says how to resume, and leaves nothing behind', async (signal) => {
    const { swiftc, started, survivors } = stallingCompiler();
    const [db, TMPDIR] = [scratchFile('test.db'), scratchFolder()];
    const run = patfuzz(['run', '--swiftc', swiftc, '--db', db, '--timeout', '10m'], { env: { TMPDIR } });
    await started();
    run.kill(signal);
    expect(await run).toMatchObject({
      exitCode: 0,
      stdout: expect.stringContaining(`patfuzz run --resume --db ${db}`),
    });
    expect(runIn(db).state).toBe('stopped');
    expect(readdirSync(TMPDIR)).toEqual([]);
    expect(await survivors()).toBe('');
  });

  test.each([
    ['vanishes', (swiftc) => rmSync(swiftc), 'has vanished', '2'],
    [
      'is rebuilt under worker threads',
      (swiftc) => appendFileSync(swiftc, '# rebuilt\n'),
      'was rebuilt or replaced',
      '5',
    ],
  ])('by a compiler that %s blames no case', async (_, change, message, jobs) => {
    const go = scratchFile('go');
    const { swiftc, started } = stallingCompiler(`until [ -e '${go}' ]; do sleep 0.1; done; ${faults.crashOn('case')}`);
    const db = scratchFile('test.db');
    const run = patfuzz(['run', '--swiftc', swiftc, '--db', db, '--timeout', '10m', '--jobs', jobs]);
    await started();
    change(swiftc);
    appendFileSync(go, '');
    expect(await run).toMatchObject({ exitCode: 2, stderr: expect.stringMatching(`${message}.*\nAll up to case`) });
    expect(await findingsIn(db)).toEqual([]);
    expect((await patfuzz(['run', '--resume', '--db', db])).stderr).toMatch(
      /not a working swiftc|the compiler has changed/,
    );
  });

  test('by a temporary folder that takes no more says so', async () => {
    const db = scratchFile('test.db');
    new Store(db).close();
    const command = 'trap "" XFSZ; ulimit -f 70; exec "$@"';
    const args = [process.execPath, entry, 'run', '--seed', '1', '--swiftc', stable.path, '--db', db];
    const { stderr, exitCode } = await execa('sh', ['-c', command, 'sh', ...args], { reject: false });
    expect({ stderr, exitCode }).toMatchObject({
      stderr: expect.stringMatching(/Cannot write a temporary file|limit on file size/),
      exitCode: 2,
    });
    expect(await findingsIn(db)).toEqual([]);
  });
});

test('resuming refuses other settings or another generator, and takes a new bound', async () => {
  const db = scratchFile('test.db');
  const resume = (...args) => patfuzz(['run', '--resume', '--db', db, ...args]);
  await patfuzz(['run', '--no-swiftc', '--seed', '1', '--cases', '250', '--db', db]);
  expect((await resume('--seed', '2')).stderr).toContain("the run's seed is 1, not 2");
  expect((await resume('--cases', '700')).stdout).toContain('Finished: 700 cases');
  const run = runIn(db);
  expect(sumBy(scopes, (scope) => run.progress.counters[`scope:${scope}`] ?? 0)).toBe(700);
  saveRun(new Store(db), { ...run, settings: { ...run.settings, generator: 'older' } });
  expect(await resume()).toMatchObject({ exitCode: 2, stderr: expect.stringContaining('generator has changed') });
});

test('a corpus is mutated, and a resumed run refuses one that has changed', async () => {
  const db = scratchFile('test.db');
  const file = scratchFile('mine.swift', 'func f(_ x: (Int, Bool)?) { if case (1, true)? = x {} }\n');
  const [run] = await jsonOf(['run', '--no-swiftc', '--seed', '1', '--cases', '500', '--corpus', file, '--db', db]);
  expect(run.sources.map(({ source }) => source).sort()).toEqual(['corpus', 'random']);
  expect((await patfuzz(['run', '--resume', '--cases', '550', '--db', db])).stdout).toContain('The corpus has 1 case.');
  appendFileSync(file, 'func g(_ x: Int) { if case 2 = x {} }\n');
  expect((await patfuzz(['run', '--resume', '--db', db])).stderr).toContain('the corpus has changed');
});

test.each([
  ['has no match', 'let x = 1\n', 'No match in'],
  ['is empty', '', 'is empty'],
])('a corpus that %s is refused', async (_, text, message) => {
  const args = ['--corpus', scratchFile('mine.swift', text), '--db', scratchFile('test.db')];
  expect(await patfuzz(['run', '--no-swiftc', '--cases', '1', ...args])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining(message),
  });
});

test('two runs and a reader share a store, and wait out a lock', async () => {
  const db = scratchFile('test.db');
  const runs = [1, 2].map((seed) =>
    jsonOf(['run', '--no-swiftc', '--seed', String(seed), '--cases', '2000', '--db', db]),
  );
  await passes(db, 200);
  const holder = new Database(db).exec('BEGIN IMMEDIATE');
  expect((await patfuzz(['dashboard', '--db', db])).stdout).toContain('self-checks only');
  holder.close();
  expect((await Promise.all(runs)).flat().map(({ cases }) => cases)).toEqual([2000, 2000]);
});
