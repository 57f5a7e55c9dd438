import type { Summary } from '../../db/records.js';

/** The findings that should no longer show: those that are fixed, and their duplicates. */
export function fixedIds(findings: Pick<Summary, 'id' | 'status' | 'duplicateOf'>[]): Set<string> {
  const fixed = new Set(findings.filter(({ status }) => status === 'fixed').map(({ id }) => id));
  for (const id of fixed) for (const other of findings) if (other.duplicateOf === id) fixed.add(other.id);
  return fixed;
}
