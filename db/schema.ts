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
];
