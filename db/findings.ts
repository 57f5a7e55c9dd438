import { mapValues } from 'es-toolkit';
import { UserError } from '../oracle/errors.js';
import { signatureKey, type Signature } from '../oracle/judge/divergence.js';
import { briefOf } from './brief.js';
import { combineEvidence } from './combine.js';
import type { Brief, Evidence } from './records.js';
import type { Store } from './store.js';

type Row<Record, Json extends string> = Omit<Record, Json> & { [Field in Json]: string };

const common = 'id, found_at AS foundAt, first_run AS firstRun, successor, shape, sightings, near';
const ofSignature = 'WHERE message = @message AND kind = @kind AND verdict = @verdict';

/** Every finding in brief, or those of one signature, in the order of their ids. */
export function listBriefs(store: Store, signature?: Signature): Brief[] {
  const sql = `SELECT ${common}, kind, verdict, message, brief FROM findings ${signature ? ofSignature : ''} ORDER BY id`;
  return store
    .all<Row<Brief, 'shape' | 'sightings' | 'near' | 'brief'>>(sql, ...(signature ? [parametersOf(signature)] : []))
    .map(({ brief, ...row }) => Object.assign(JSON.parse(brief), row, parseCommon(row)));
}

/** All that is stored about the finding with exactly this id, if there is one. */
export function findEvidence(store: Store, id: string): Evidence | undefined {
  const [row] = store.all<Row<Evidence, 'shape' | 'sightings' | 'near' | 'matrix' | 'reproducer'>>(
    `SELECT ${common}, matrix, reproducer FROM findings WHERE id = ?`,
    id,
  );
  return row && { ...row, ...parseCommon(row), matrix: JSON.parse(row.matrix), reproducer: JSON.parse(row.reproducer) };
}

/** The finding that has this id, or the only id that starts so. A preview's id stands for its successor. */
export function getEvidence(store: Store, id: string): Evidence {
  const [found, other] = store.all<{ id: string }>(
    "SELECT DISTINCT ifnull(successor, id) AS id FROM findings WHERE findings.id >= @id AND findings.id < @id || '~' LIMIT 2",
    { id },
  );
  if (other) throw new UserError(`Several findings have an id that starts with '${id}'.`);
  const evidence = found && id !== '' && findEvidence(store, found.id);
  if (!evidence) throw new UserError(`${store.path} has no finding '${id}'. 'patfuzz list' shows the ids.`);
  return evidence;
}

/** How many findings a store has. */
export function countFindings(store: Store): number {
  return store.all('SELECT id FROM findings WHERE successor IS NULL').length;
}

/** For each signature that has any finding, as a key, whether one of them is minimal and has had its experiments. */
export function bestBySignature(store: Store): Map<string, 'preview' | 'minimal'> {
  const rows = store.all<Signature & { hasShape: number }>(
    "SELECT kind, verdict, message, max(shape != 'null') AS hasShape FROM findings GROUP BY message, kind, verdict",
  );
  return new Map(rows.map((row) => [signatureKey(row), row.hasShape ? 'minimal' : 'preview']));
}

/** Adds evidence to what is stored. Returns whether the finding is new to the store. */
export function addEvidence(store: Store, added: Evidence): boolean {
  const stored = findEvidence(store, added.id);
  replaceEvidence(store, stored ? combineEvidence(stored, added) : added);
  return !stored;
}

/** Stores a finding, or overwrites its evidence. */
export function replaceEvidence(store: Store, evidence: Evidence): void {
  const { id, foundAt, firstRun, successor, shape, sightings, near, matrix, reproducer } = evidence;
  const columns = {
    ...{ id, ...parametersOf(reproducer), found_at: foundAt, first_run: firstRun, successor },
    ...mapValues({ shape, sightings, near, brief: briefOf(reproducer), matrix, reproducer }, (value) =>
      JSON.stringify(value),
    ),
  };
  const names = Object.keys(columns);
  const changes = names.slice(1).map((name) => `${name} = @${name}`);
  store.execute(
    `INSERT INTO findings (${names.join()}) VALUES (@${names.join(', @')}) ON CONFLICT (id) DO UPDATE SET ${changes.join()}`,
    columns,
  );
}

function parametersOf({ kind, verdict, message }: Signature): Record<'kind' | 'verdict' | 'message', string> {
  return { kind, verdict, message };
}

function parseCommon(row: Record<'shape' | 'sightings' | 'near', string>): Pick<Evidence, keyof typeof row> {
  return { shape: JSON.parse(row.shape), sightings: JSON.parse(row.sightings), near: JSON.parse(row.near) };
}

/** The Swift of each finding, by its id. No brief has all of it, so that only a search pays for reading it. */
export function swiftById(store: Store): Map<string, string> {
  const rows = store.all<{ id: string; swift: string }>(
    "SELECT id, ifnull(reproducer ->> '$.writeUp.source', reproducer ->> 'source') AS swift FROM findings WHERE successor IS NULL",
  );
  return new Map(rows.map(({ id, swift }) => [id, swift]));
}
