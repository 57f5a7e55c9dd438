import { swiftById } from '../db/findings.js';
import type { Status } from '../db/records.js';
import type { List, Summary } from '../fuzz/list/list.js';
import { originalOf } from '../fuzz/list/rank.js';
import type { Kind } from '../oracle/judge/divergence.js';
import { groupBy } from '../oracle/lists.js';

export interface Filter {
  kind?: Kind;
  /** `open` is all that is still to be fixed. */
  status?: Status | 'open';
  /** Only the last run's news. */
  new?: boolean;
  /** Only the catalogue's bugs that have no report. */
  unreported?: boolean;
  /** Only likely repeats, or none of them. */
  repeats?: boolean;
  search?: string;
}

/** Whether a finding of this status is still to be fixed. */
export function isOpen(status: Status): boolean {
  return status === 'new' || status === 'confirmed' || status === 'known';
}

/** Whether a finding is a catalogued bug that someone should file. */
export function isUnreported({ status, entry, link }: Summary): boolean {
  return isOpen(status) && entry?.upstream === 'unreported' && !link;
}

/** A finding in a list for people, with the duplicates that are folded under it. */
export interface Folded extends Summary {
  inside: Summary[];
}

/** Puts each duplicate inside its original. One whose original is not in the list keeps a place of its own. */
export function foldDuplicates(findings: Summary[]): Folded[] {
  const byId = new Map(findings.map((finding) => [finding.id, finding]));
  const groups = groupBy(
    findings.filter(({ duplicateOf }) => duplicateOf !== null && byId.has(duplicateOf)),
    (finding) => originalOf(finding, byId),
  );
  return findings
    .filter((finding) => groups.has(finding) || !byId.has(finding.duplicateOf ?? ''))
    .map((finding) => ({ ...finding, inside: groups.get(finding) ?? [] }));
}

// A search is run again at every key.
const swiftOfLists = new WeakMap<Summary[], Map<string, string>>();

/** The rows of a list that meet every condition of a filter. */
export function filterRows({ store, rows }: Pick<List, 'store' | 'rows'>, filter: Filter): Summary[] {
  if (filter.search && !swiftOfLists.has(rows)) swiftOfLists.set(rows, swiftById(store));
  const swift = swiftOfLists.get(rows);
  return rows.filter((row) => matchesFilter(filter, row, swift?.get(row.id)));
}

/** Whether a finding meets every condition of a filter. A search looks in its Swift too, if that is given. */
export function matchesFilter(
  { kind, status, new: onlyNew, unreported, repeats, search }: Filter,
  finding: Summary,
  swift = '',
): boolean {
  if (kind && kind !== finding.kind) return false;
  if (status && !(status === 'open' ? isOpen(finding.status) : status === finding.status)) return false;
  if (onlyNew && !finding.isNews) return false;
  if (unreported && !isUnreported(finding)) return false;
  if (repeats !== undefined && repeats !== finding.isLikelyRepeat) return false;
  if (!search) return true;
  const { id, title, message, actual, compilers, note, link, entry } = finding;
  const fields = [
    id,
    finding.kind,
    finding.status,
    title,
    message,
    actual,
    ...compilers,
    note,
    link,
    entry?.name,
    swift,
  ];
  const text = fields.join(' ').toLowerCase();
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}
