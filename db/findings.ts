import { mapValues as mapValuesOf } from 'es-toolkit';
import { UserError } from '../oracle/errors.js';
import { signatureKey, type Signature } from '../oracle/judge/divergence.js';
import { groupBy } from '../oracle/lists.js';
import { combineEvidence } from './combine.js';
import { examplesOf } from './hits.js';
import type { Evidence, Finding, Summary } from './records.js';
import { Store } from './store.js';
import { compareWorth, hasRegression, versionsShowing } from './worth.js';

type Encoded<Record, Fields extends keyof Record> = Omit<Record, Fields> & { [Field in Fields]: string };

type EvidenceRow = Encoded<Evidence, 'reproducer' | 'shape' | 'sightings' | 'matrix' | 'sameAs' | 'near'>;

const summaries = `
  SELECT id, kind, verdict, message, is_regression AS isRegression, is_minimal AS isMinimal, title, test_case AS "case", compilers,
    found_at AS foundAt, first_run AS firstRun, renewed_in AS renewedIn, status, link,
    duplicate_of AS duplicateOf, decided_at AS decidedAt, note, noted_at AS notedAt, drawn_by AS drawnBy,
    (SELECT total(count) FROM hits WHERE finding_id = id) AS hits
  FROM findings`;

const evidence = `
  SELECT id, reproducer, shape, sightings, matrix, same_as AS sameAs, near, found_at AS foundAt,
    first_run AS firstRun, renewed_in AS renewedIn
  FROM findings`;

/** Every finding in brief: worthiest first, then newest first, with those of one signature together. */
export function listFindings(store: Store): Summary[] {
  const newestFirst = readSummaries(store, `${summaries} ORDER BY found_at DESC, id`);
  return [...groupBy(newestFirst, signatureKey).values()].flat().sort(compareWorth);
}

/** The finding with this id, or with the only id that starts so. */
export function getFinding(store: Store, id: string): Finding {
  const found = readSummaries(store, `${summaries} WHERE id >= @id AND id < @id || '~' LIMIT 2`, { id });
  const [summary] = found;
  if (found.length > 1) throw new UserError(`Several findings have an id that starts with '${id}'.`);
  const stored = summary && id !== '' && findEvidence(store, summary.id);
  if (!stored) throw new UserError(`${store.path} has no finding '${id}'. 'patfuzz list' shows the ids.`);
  const duplicates = readSummaries(store, `${summaries} WHERE duplicate_of = @id ORDER BY found_at, id`, {
    id: summary.id,
  });
  return { ...summary, ...stored, examples: examplesOf(store, summary.id), duplicates };
}

/** What is stored about the finding with exactly this id, if there is one. */
export function findEvidence(store: Store, id: string): Evidence | undefined {
  return readEvidence(store, `${evidence} WHERE id = @id`, { id })[0];
}

/** What `extract` keeps of each finding's evidence, in the order in which they were found. The whole of it is large. */
export function mapEvidence<Kept>(store: Store, extract: (evidence: Evidence) => Kept): Kept[] {
  return store.map(`${evidence} ORDER BY found_at, id`, (row: EvidenceRow) => extract(decodeEvidence(row)));
}

/** What is stored about the findings that have one of some messages or no shape, in the order in which they were found. */
export function listEvidenceLike(store: Store, messages: string[]): Evidence[] {
  return readEvidence(
    store,
    `${evidence} WHERE message IN (SELECT value FROM json_each(@messages)) OR shape = 'null' ORDER BY found_at, id`,
    { messages: JSON.stringify(messages) },
  );
}

/** The signatures, as keys, of the findings that have a minimal case. */
export function minimalSignatures(store: Store): Set<string> {
  const sql = "SELECT DISTINCT kind, verdict, message FROM findings WHERE is_minimal AND test_case != 'null'";
  return new Set(store.all<Signature>(sql).map(signatureKey));
}

/** The findings that are not yet minimal. */
export function listPreviews(store: Store): Summary[] {
  return readSummaries(store, `${summaries} WHERE NOT is_minimal ORDER BY found_at, id`);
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
export function addEvidence(store: Store, added: Evidence): boolean {
  const stored = findEvidence(store, added.id);
  replaceEvidence(store, stored ? combineEvidence(stored, added) : added);
  return !stored;
}

/** Stores a finding or overwrites its evidence. A person's decisions on it stay. */
export function replaceEvidence(store: Store, { id, reproducer, shape, sightings, matrix, ...rest }: Evidence): void {
  const { kind, verdict, message, title } = reproducer;
  const columns = {
    ...{ id, kind, verdict, message, title, is_regression: Number(hasRegression(sightings)) },
    ...{
      is_minimal: Number(!reproducer.isPreview),
      found_at: rest.foundAt,
      first_run: rest.firstRun,
      renewed_in: rest.renewedIn,
      drawn_by: reproducer.drawnBy ?? null,
    },
    ...mapValuesOf(
      {
        test_case: reproducer.case,
        compilers: versionsShowing(sightings),
        shape,
        sightings,
        same_as: rest.sameAs,
        near: rest.near,
        matrix,
        reproducer,
      },
      (value) => JSON.stringify(value),
    ),
  };
  const names = Object.keys(columns);
  store.execute(
    `INSERT INTO findings (${names.join()}) VALUES (${names.map((name) => `@${name}`).join()})
     ON CONFLICT (id) DO UPDATE SET ${names
       .slice(1)
       .map((name) => `${name} = @${name}`)
       .join()}`,
    columns,
  );
}

/** Deletes a finding, and points what referred to it at its successor, if it has one. */
export function removeFinding(store: Store, id: string, successor: string | null): void {
  for (const table of ['hits', 'examples', 'undo']) store.execute(`DELETE FROM ${table} WHERE finding_id = ?`, id);
  store.execute('UPDATE findings SET duplicate_of = ? WHERE duplicate_of = ?', successor, id);
  store.execute('DELETE FROM findings WHERE id = ?', id);
}

function readSummaries(store: Store, sql: string, ...parameters: Record<string, string>[]): Summary[] {
  return store.all<Encoded<Summary, 'case' | 'compilers'>>(sql, ...parameters).map((row) => ({
    ...row,
    isRegression: Boolean(row.isRegression),
    isMinimal: Boolean(row.isMinimal),
    case: JSON.parse(row.case),
    compilers: JSON.parse(row.compilers),
  }));
}

function readEvidence(store: Store, sql: string, ...parameters: Record<string, string>[]): Evidence[] {
  return store.all<EvidenceRow>(sql, ...parameters).map(decodeEvidence);
}

function decodeEvidence(row: EvidenceRow): Evidence {
  return {
    ...row,
    reproducer: JSON.parse(row.reproducer),
    shape: JSON.parse(row.shape),
    sightings: JSON.parse(row.sightings),
    matrix: JSON.parse(row.matrix),
    sameAs: JSON.parse(row.sameAs),
    near: JSON.parse(row.near),
  };
}
