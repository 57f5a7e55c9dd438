import { UserError } from '../oracle/errors.js';
import { getFinding } from './findings.js';
import type { Decision, Finding, Status } from './records.js';
import type { Store } from './store.js';

export interface Mark {
  status?: Status;
  link?: string;
  duplicateOf?: string;
  note?: string;
}

/** Records a decision that can be undone. */
export function markFinding(store: Store, id: string, { status, link, duplicateOf, note }: Mark): Finding {
  return store.transaction(() => {
    const finding = getFinding(store, id);
    const original = duplicateOf === undefined ? null : getFinding(store, duplicateOf);
    if (status === 'duplicate' && !original)
      throw new UserError('A duplicate needs the id of the finding that it repeats.');
    if (original && leadsTo(store, original, finding.id))
      throw new UserError(`That would make ${finding.id} a duplicate of itself.`);
    const before = decisionOf(finding);
    const now = Math.max(Date.now(), before.decidedAt + 1, before.notedAt + 1);
    store.execute('INSERT INTO undo (finding_id, decision) VALUES (?, ?)', finding.id, JSON.stringify(before));
    writeDecision(store, finding.id, {
      ...before,
      ...(status && { status, duplicateOf: original?.id ?? null, decidedAt: now }),
      ...(link !== undefined && { link: link || null, decidedAt: now }),
      ...(note !== undefined && { note, notedAt: now }),
    });
    return getFinding(store, finding.id);
  });
}

/** Takes back the last decision. Returns its finding. */
export function undoMark(store: Store): Finding {
  return store.transaction(() => {
    const [last] = store.all<{ id: string; decision: string }>(
      'DELETE FROM undo WHERE step = (SELECT max(step) FROM undo) RETURNING finding_id AS id, decision',
    );
    if (!last) throw new UserError('There is no decision to undo.');
    const before: Decision = JSON.parse(last.decision);
    const current = getFinding(store, last.id);
    // Undoing is itself a decision, or a merge would bring the undone one back.
    const stamp = (then: number, since: number): number => (then === since ? then : Math.max(Date.now(), since + 1));
    writeDecision(store, last.id, {
      ...before,
      decidedAt: stamp(before.decidedAt, current.decidedAt),
      notedAt: stamp(before.notedAt, current.notedAt),
    });
    return getFinding(store, last.id);
  });
}

/** Overwrites a finding's status, link and note, with no way to undo it. */
export function writeDecision(store: Store, id: string, decision: Decision): void {
  store.execute(
    `UPDATE findings SET status = @status, link = @link, duplicate_of = @duplicateOf, decided_at = @decidedAt,
       note = @note, noted_at = @notedAt WHERE id = @id`,
    { id, ...decisionOf(decision) },
  );
}

/** Labels a finding with its upstream report, unless a person has already decided on it. */
export function labelAsKnown(store: Store, id: string, link: string): void {
  store.execute("UPDATE findings SET status = 'known', link = ? WHERE id = ? AND decided_at = 0", link, id);
}

/** Marks a finding that only a baseline has, unless a person has already decided on it. */
export function labelAsFixed(store: Store, id: string): void {
  store.execute("UPDATE findings SET status = 'fixed', duplicate_of = NULL WHERE id = ? AND decided_at = 0", id);
}

/** Marks a finding as a repeat of another, unless a person has already decided on it. */
export function labelAsDuplicate(store: Store, id: string, original: string): void {
  store.execute(
    "UPDATE findings SET status = 'duplicate', duplicate_of = ? WHERE id = ? AND decided_at = 0",
    original,
    id,
  );
}

/** Takes back patfuzz's own label of a finding, unless a person has already decided on it. */
export function labelAsNew(store: Store, id: string): void {
  store.execute("UPDATE findings SET status = 'new', duplicate_of = NULL WHERE id = ? AND decided_at = 0", id);
}

function decisionOf({ status, link, duplicateOf, decidedAt, note, notedAt }: Decision): Decision {
  return { status, link, duplicateOf, decidedAt, note, notedAt };
}

function leadsTo(store: Store, start: Finding, id: string): boolean {
  const chain = new Set([start.id]);
  for (const link of chain) chain.add(getFinding(store, link).duplicateOf ?? link);
  return chain.has(id);
}
