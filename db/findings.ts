import { uniq } from 'es-toolkit';
import { UserError } from '../oracle/errors.js';
import { kinds } from '../oracle/judge/divergence.js';
import { compareVersions } from '../oracle/swiftc/toolchain/versions.js';
import { combineEvidence } from './combine.js';
import { examplesOf } from './hits.js';
import type { Evidence, Finding, Summary } from './records.js';
import type { Store } from './store.js';

type Encoded<Record, Fields extends keyof Record> = Omit<Record, Fields> & { [Field in Fields]: string };

type Signed = Pick<Finding, 'id' | 'hits' | 'signs'>;

const summaries = `
  SELECT id, kind, title, test_case AS "case", compilers, found_at AS foundAt, first_run AS firstRun, status, link,
    duplicate_of AS duplicateOf, decided_at AS decidedAt, note, noted_at AS notedAt,
    (SELECT total(count) FROM hits WHERE finding_id = id) AS hits
  FROM findings`;

/** Worst first, then newest first. */
export function listFindings(store: Store): Summary[] {
  return readSummaries(store, `${summaries} ORDER BY found_at DESC, id`).sort(
    (left, right) => kinds.indexOf(left.kind) - kinds.indexOf(right.kind),
  );
}

/** The finding with this id, or with the only id that starts so. */
export function getFinding(store: Store, id: string): Finding {
  const found = readSummaries(store, `${summaries} WHERE id >= @id AND id < @id || '~' LIMIT 2`, { id });
  const [summary] = found;
  if (found.length > 1) throw new UserError(`Several findings have an id that starts with '${id}'.`);
  const evidence = summary && id !== '' && findEvidence(store, summary.id);
  if (!evidence) throw new UserError(`${store.path} has no finding '${id}'. 'patfuzz list' shows the ids.`);
  return { ...summary, ...evidence, examples: examplesOf(store, summary.id) };
}

/** What is stored about the finding with exactly this id, if there is one. */
export function findEvidence(store: Store, id: string): Evidence | undefined {
  const [row] = store.all<Encoded<Evidence, 'reproducer' | 'signs' | 'matrix'>>(
    'SELECT id, reproducer, signs, matrix, found_at AS foundAt, first_run AS firstRun FROM findings WHERE id = ?',
    id,
  );
  return (
    row && {
      ...row,
      reproducer: JSON.parse(row.reproducer),
      signs: JSON.parse(row.signs),
      matrix: JSON.parse(row.matrix),
    }
  );
}

/** What a run needs in order to recognise hits. */
export function listSigns(store: Store): Signed[] {
  return store
    .all<Encoded<Signed, 'signs'>>(
      'SELECT id, signs, (SELECT total(count) FROM hits WHERE finding_id = id) AS hits FROM findings ORDER BY id',
    )
    .map((row) => ({ ...row, signs: JSON.parse(row.signs) }));
}

/** The findings that should no longer show: those that are fixed, and their duplicates. */
export function fixedIds(store: Store): Set<string> {
  const rows = store.all<{ id: string }>(
    `WITH RECURSIVE fixed (id) AS (
       SELECT id FROM findings WHERE status = 'fixed'
       UNION SELECT findings.id FROM findings JOIN fixed ON duplicate_of = fixed.id)
     SELECT id FROM fixed`,
  );
  return new Set(rows.map(({ id }) => id));
}

/** Adds evidence to what is stored. Returns whether the finding is new to the store. */
export function addEvidence(store: Store, evidence: Evidence): boolean {
  const stored = findEvidence(store, evidence.id);
  replaceEvidence(store, combineEvidence(stored ?? evidence, evidence));
  return !stored;
}

/** Stores a finding or overwrites its evidence. A person's decisions on it stay. */
export function replaceEvidence(store: Store, { id, reproducer, signs, matrix, foundAt, firstRun }: Evidence): void {
  store.execute(
    `INSERT INTO findings (id, kind, title, test_case, compilers, found_at, first_run, signs, matrix, reproducer)
     VALUES (@id, @kind, @title, @testCase, @compilers, @foundAt, @firstRun, @signs, @matrix, @reproducer)
     ON CONFLICT (id) DO UPDATE SET kind = @kind, title = @title, test_case = @testCase, compilers = @compilers,
       found_at = @foundAt, first_run = @firstRun, signs = @signs, matrix = @matrix, reproducer = @reproducer`,
    {
      id,
      kind: reproducer.kind,
      title: reproducer.title,
      testCase: JSON.stringify(reproducer.case),
      compilers: JSON.stringify(uniq(signs.flatMap(({ compiler }) => compiler ?? [])).sort(compareVersions)),
      foundAt,
      firstRun,
      signs: JSON.stringify(signs),
      matrix: JSON.stringify(matrix),
      reproducer: JSON.stringify(reproducer),
    },
  );
}

function readSummaries(store: Store, sql: string, ...parameters: Record<string, string>[]): Summary[] {
  return store
    .all<Encoded<Summary, 'case' | 'compilers'>>(sql, ...parameters)
    .map((row) => ({ ...row, case: JSON.parse(row.case), compilers: JSON.parse(row.compilers) }));
}
