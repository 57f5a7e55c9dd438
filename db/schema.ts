import { keyOf } from '../oracle/digest.js';
import { symptoms, wrongCode } from '../oracle/judge/divergence.js';
import { at } from '../oracle/lists.js';
import { templateOf, tidyMessage } from '../oracle/swiftc/output/diagnostics.js';
import { compareVersions, inOrderGiven } from '../oracle/swiftc/toolchain/versions.js';
import { briefOf } from './brief.js';
import type { Result } from './records.js';
import { joinSightings } from './sightings.js';

/** Marks a SQLite file as a patfuzz store: "PATF". */
export const applicationId = 0x50415446;

/**
 * Step N takes a store from format N to N + 1. A released step never changes: add another.
 * JSON columns hold the records of records.ts.
 */
export const migrations: readonly string[] = [
  `
  CREATE TABLE runs (
    id TEXT PRIMARY KEY,
    settings TEXT NOT NULL,
    progress TEXT NOT NULL,
    state TEXT NOT NULL,
    error TEXT,
    host TEXT NOT NULL,
    pid INTEGER NOT NULL,
    started_at INTEGER NOT NULL,
    updated_at INTEGER NOT NULL
  ) STRICT;

  -- The large columns come last, so that a list never reads them.
  CREATE TABLE findings (
    id TEXT PRIMARY KEY,
    kind TEXT NOT NULL,
    title TEXT NOT NULL,
    test_case TEXT NOT NULL,
    compilers TEXT NOT NULL,
    found_at INTEGER NOT NULL,
    first_run TEXT,
    status TEXT NOT NULL DEFAULT 'new',
    link TEXT,
    duplicate_of TEXT,
    decided_at INTEGER NOT NULL DEFAULT 0,
    note TEXT NOT NULL DEFAULT '',
    noted_at INTEGER NOT NULL DEFAULT 0,
    signs TEXT NOT NULL,
    matrix TEXT NOT NULL,
    reproducer TEXT NOT NULL
  ) STRICT;

  -- The source of hits is a run's id, or a key for a case saved by hand.
  CREATE TABLE hits (
    finding_id TEXT NOT NULL REFERENCES findings,
    source TEXT NOT NULL,
    count INTEGER NOT NULL,
    PRIMARY KEY (finding_id, source)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE examples (
    finding_id TEXT NOT NULL REFERENCES findings,
    test_case TEXT NOT NULL,
    seed INTEGER,
    case_index INTEGER,
    PRIMARY KEY (finding_id, test_case)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE undo (
    step INTEGER PRIMARY KEY,
    finding_id TEXT NOT NULL REFERENCES findings,
    decision TEXT NOT NULL
  ) STRICT;
  `,
  `
  CREATE TABLE upgraded (
    id TEXT PRIMARY KEY,
    kind TEXT NOT NULL,
    verdict TEXT NOT NULL,
    message TEXT NOT NULL,
    is_regression INTEGER NOT NULL,
    is_minimal INTEGER NOT NULL,
    title TEXT NOT NULL,
    test_case TEXT NOT NULL,
    compilers TEXT NOT NULL,
    found_at INTEGER NOT NULL,
    first_run TEXT,
    renewed_in TEXT,
    status TEXT NOT NULL DEFAULT 'new',
    link TEXT,
    duplicate_of TEXT,
    decided_at INTEGER NOT NULL DEFAULT 0,
    note TEXT NOT NULL DEFAULT '',
    noted_at INTEGER NOT NULL DEFAULT 0,
    shape TEXT NOT NULL,
    sightings TEXT NOT NULL,
    same_as TEXT NOT NULL,
    near TEXT NOT NULL,
    matrix TEXT NOT NULL,
    reproducer TEXT NOT NULL
  ) STRICT;

  -- Format 1 kept the reference's verdict only in words, and a compiler that is fine only in the matrix.
  WITH
    old AS (
      SELECT *, reproducer ->> 'symptom' AS message,
        CASE WHEN reproducer ->> 'expected' LIKE '%or draws an error.' THEN 'unspecified'
          WHEN kind IN ('accepts-invalid', 'poor-diagnostic', 'proposal-gap') THEN 'reject'
          WHEN kind IN ('crash', 'hang') AND reproducer ->> 'expected' LIKE 'An error%' THEN 'reject'
          ELSE 'accept' END AS verdict
      FROM findings),
    seen AS (
      SELECT findings.id, value AS compiler, 'shows' AS result, NULL AS crash FROM findings, json_each(compilers)
      UNION ALL
      SELECT findings.id, value ->> 'compiler', value ->> 'result', value ->> 'crash' FROM findings, json_each(matrix)
      WHERE value ->> 'statement' = test_case ->> 'statement' AND value ->> 'scope' = test_case ->> 'scope'
        AND value ->> 'compiler' NOT IN (SELECT value FROM json_each(compilers)))
  INSERT INTO upgraded
  SELECT id, kind, verdict, message,
    EXISTS (SELECT 1 FROM seen AS fine JOIN seen AS shown USING (id) WHERE id = old.id AND fine.result = 'fine'
      AND shown.result = 'shows' AND compare_versions(fine.compiler, shown.compiler) < 0),
    1, title, test_case, compilers, found_at, first_run, NULL, status, link, duplicate_of, decided_at, note, noted_at, 'null',
    (SELECT json_group_array(json_patch(json_object('compiler', compiler, 'build', NULL, 'result', result),
      json_object('crash', crash))) FROM seen WHERE seen.id = old.id),
    '[]', '[]', matrix,
    json_set(json_remove(reproducer, '$.symptom'), '$.message', message, '$.verdict', verdict, '$.alsoShowsAs',
      json((SELECT json_group_array(DISTINCT value ->> 'kind') FROM json_each(signs) WHERE value ->> 'kind' != kind)))
  FROM old;

  DROP TABLE findings;
  ALTER TABLE upgraded RENAME TO findings;
  CREATE INDEX duplicates ON findings (duplicate_of);

  -- Divergences that wait to be shrunk: a row for each signature of each batch.
  CREATE TABLE backlog (
    key TEXT PRIMARY KEY,
    run TEXT NOT NULL,
    compilers TEXT NOT NULL,
    position INTEGER NOT NULL,
    is_incidental INTEGER NOT NULL,
    kind TEXT NOT NULL,
    verdict TEXT NOT NULL,
    message TEXT NOT NULL,
    hits TEXT NOT NULL
  ) STRICT;
  `,
  `
  ALTER TABLE findings ADD COLUMN drawn_by TEXT;
  CREATE INDEX signatures ON findings (message, kind, verdict, is_minimal);
  `,
  `
  -- All that people have said. A row is never changed, except to be undone.
  CREATE TABLE decisions (
    finding_id TEXT NOT NULL REFERENCES findings,
    made_at INTEGER NOT NULL,
    mark TEXT NOT NULL,
    is_undone INTEGER NOT NULL DEFAULT 0,
    PRIMARY KEY (finding_id, made_at, mark)
  ) STRICT, WITHOUT ROWID;

  -- The states before each step of undo, and the last, hold every status and note with its time. A time of 0 was patfuzz's own label.
  WITH
    states (id, status, link, duplicate_of, decided_at, note, noted_at) AS (
      SELECT id, status, link, duplicate_of, decided_at, note, noted_at FROM findings
      UNION ALL
      SELECT finding_id, decision ->> 'status', decision ->> 'link', decision ->> 'duplicateOf', decision ->> 'decidedAt',
        decision ->> 'note', decision ->> 'notedAt' FROM undo),
    said (id, made_at, status, link, duplicate_of, note) AS (
      SELECT id, decided_at, status, ifnull(link, ''), duplicate_of, NULL FROM states WHERE decided_at > 0
      UNION ALL
      SELECT id, noted_at, NULL, NULL, NULL, note FROM states WHERE noted_at > 0)
  INSERT INTO decisions (finding_id, made_at, mark)
  SELECT id, made_at,
    json_patch('{}', json_object('status', max(status), 'link', max(link), 'duplicateOf', max(duplicate_of), 'note', max(note)))
  FROM said GROUP BY id, made_at;
  DROP TABLE undo;

  -- Format 1 kept a diagnostic's message only in words.
  UPDATE findings SET message = template_of(substr(reproducer ->> 'actual', instr(reproducer ->> 'actual', ': ') + 2))
  WHERE message = '' AND kind IN ('rejects-valid', 'poor-diagnostic', 'false-missing-case', 'false-redundant');

  -- The large columns come last, so that a list never reads them.
  CREATE TABLE upgraded (
    id TEXT PRIMARY KEY,
    kind TEXT NOT NULL,
    verdict TEXT NOT NULL,
    message TEXT NOT NULL,
    found_at INTEGER NOT NULL,
    first_run TEXT,
    successor TEXT,
    shape TEXT NOT NULL,
    sightings TEXT NOT NULL,
    near TEXT NOT NULL,
    brief TEXT NOT NULL,
    matrix TEXT NOT NULL,
    reproducer TEXT NOT NULL
  ) STRICT;

  -- A hang had an empty shape, which fits every case, so it gets new experiments.
  INSERT INTO upgraded
  SELECT id, kind, verdict, message, found_at, first_run, NULL,
    iif(shape ->> 'needs' = '[]' AND kind = 'hang', 'null', json_remove(shape, '$.builds')),
    dated_sightings(iif(kind = 'self-check', '[]', sightings), found_at, first_run, renewed_in),
    (SELECT json_group_array(value) FROM (SELECT value FROM json_each(same_as) UNION SELECT value FROM json_each(near))),
    brief_of(reproducer), matrix, json_set(reproducer, '$.message', message)
  FROM findings;

  DROP TABLE findings;
  ALTER TABLE upgraded RENAME TO findings;
  CREATE INDEX signatures ON findings (message, kind, verdict);
  CREATE INDEX successors ON findings (successor);

  ALTER TABLE backlog ADD COLUMN met_by TEXT NOT NULL DEFAULT '';
  ALTER TABLE backlog ADD COLUMN is_sorted INTEGER NOT NULL DEFAULT 0;
  ALTER TABLE backlog ADD COLUMN count INTEGER NOT NULL DEFAULT 0;
  UPDATE backlog SET met_by = run, count = json_array_length(hits);
  CREATE INDEX queue ON backlog (run, is_incidental, position, key, kind, verdict, message, met_by, is_sorted, count);
  `,
  `
  -- Up to format 4, only its message said what wrong code does, and at which level.
  UPDATE findings SET brief = json_patch(brief, wrong_code_fields(message)),
    reproducer = json_patch(reproducer, wrong_code_fields(message))
  WHERE kind = 'wrong-code';
  UPDATE findings SET shape = json_remove(shape, '$.isExact');

  -- A row for each hit that waits. The large column comes last.
  CREATE TABLE upgraded (
    key TEXT PRIMARY KEY,
    run TEXT NOT NULL,
    compilers TEXT NOT NULL,
    kind TEXT NOT NULL,
    verdict TEXT NOT NULL,
    message TEXT NOT NULL,
    symptom TEXT,
    position INTEGER,
    is_started INTEGER NOT NULL,
    looks INTEGER NOT NULL,
    size INTEGER NOT NULL,
    hit TEXT NOT NULL
  ) STRICT;

  WITH waiting AS (
    SELECT backlog.*, one.key AS place,
      json_patch(json_remove(one.value, '$.isDoubted', '$.wasShrunk'),
        json_patch(iif(kind = 'wrong-code', wrong_code_fields(message), '{}'), iif(is_incidental, '{"isIncidental":true}', '{}'))) AS hit
    FROM backlog, json_each(hits) AS one)
  INSERT INTO upgraded
  SELECT backlog_key(key, place, hit), run,
    compilers || ifnull((SELECT ' ' || group_concat(value, ' ') FROM runs, json_each(settings, '$.flags') WHERE runs.id = run), ''),
    kind, verdict, message, hit ->> 'symptom', iif(is_incidental, NULL, position), 0, 0, length(hit -> 'case'), hit
  FROM waiting;

  DROP TABLE backlog;
  ALTER TABLE upgraded RENAME TO backlog;
  CREATE INDEX queue ON backlog (run, message, kind, verdict, is_started DESC, looks, size, position, symptom);

  -- The keys of the hits that have left the backlog.
  CREATE TABLE settled (key TEXT PRIMARY KEY) STRICT, WITHOUT ROWID;

  CREATE TABLE unconfirmed (
    id TEXT NOT NULL,
    run TEXT NOT NULL,
    kind TEXT NOT NULL,
    message TEXT NOT NULL,
    compiler TEXT,
    count INTEGER NOT NULL,
    file TEXT NOT NULL,
    PRIMARY KEY (id, run)
  ) STRICT;
  `,
  `
  -- What already waits is never dropped.
  ALTER TABLE backlog ADD COLUMN is_regression INTEGER NOT NULL DEFAULT 0;
  ALTER TABLE backlog ADD COLUMN may_drop INTEGER NOT NULL DEFAULT 0;
  DROP INDEX queue;
  CREATE INDEX queue ON backlog
    (run, message, kind, verdict, is_started DESC, looks, size, position, symptom, is_regression, may_drop);

  -- How many of a run's cases failed with each signature. Format 5 gave a hit that another run took over the position -1.
  CREATE TABLE messages (
    run TEXT NOT NULL,
    kind TEXT NOT NULL,
    verdict TEXT NOT NULL,
    message TEXT NOT NULL,
    cases INTEGER NOT NULL,
    PRIMARY KEY (run, message, kind, verdict)
  ) STRICT, WITHOUT ROWID;

  INSERT INTO messages
  SELECT run, kind, verdict, message, max(1, sum(count)) FROM (
    SELECT source AS run, kind, verdict, message, count FROM hits JOIN findings ON id = finding_id
    UNION ALL
    SELECT run, kind, verdict, message, count(position) FROM backlog WHERE position IS NOT -1 GROUP BY run, message, kind, verdict)
  GROUP BY run, message, kind, verdict;

  -- What a build does with one of the catalogue's programs.
  CREATE TABLE trials (
    program TEXT NOT NULL,
    build TEXT NOT NULL,
    result TEXT NOT NULL,
    PRIMARY KEY (program, build)
  ) STRICT, WITHOUT ROWID;

  -- These stay known by the rows that earlier releases had built in.
  CREATE TABLE before_catalogue (id TEXT PRIMARY KEY) STRICT, WITHOUT ROWID;
  INSERT INTO before_catalogue SELECT id FROM findings;
  `,
];

/** The functions that the steps call. */
export const migrationFunctions: Record<string, (...values: never[]) => string | number> = {
  compare_versions: compareVersions,
  backlog_key: keyOf,
  wrong_code_fields(message: string) {
    const all = symptoms.flatMap((symptom) => [wrongCode(symptom, 'plain'), wrongCode(symptom, 'optimized')]);
    const { symptom, level } = all.find((one) => one.message === message) ?? wrongCode('wrong-output', 'plain');
    return JSON.stringify({ symptom, level });
  },
  template_of: (message: string) => templateOf(tidyMessage(message)),
  brief_of: (reproducer: string) => JSON.stringify(briefOf(JSON.parse(reproducer))),
  // Before format 4, builds of one version were in the order of the list. A fingerprint ends in the time of the frontend.
  dated_sightings(json: string, foundAt: number, firstRun: string | null, renewedIn: string | null) {
    const undated: (Result & { build?: string | null })[] = JSON.parse(json);
    const builds = inOrderGiven(
      undated.map(({ compiler, build }) => ({
        version: compiler,
        builtAt: Number(/^\S*:(\d+)/.exec(build ?? '')?.[1] ?? 0),
      })),
    );
    const sightings = undated.map((one, index) => ({
      ...one,
      build: one.build ?? one.compiler,
      builtAt: at(builds, index).builtAt,
      firstTriedAt: foundAt,
      lastTriedAt: foundAt,
      run: renewedIn ?? firstRun,
    }));
    return JSON.stringify(joinSightings(sightings));
  },
};
