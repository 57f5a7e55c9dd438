import { labelAsDuplicate } from '../../db/decisions.js';
import { findEvidence, listFindings } from '../../db/findings.js';
import type { Store } from '../../db/store.js';
import { compareVersions } from '../../oracle/swiftc/versions.js';
import { crashId } from './cause.js';

/**
 * Assertions get reworded between versions. When a crash's own reproducer stops a newer compiler at an
 * assertion that the older one never hits, the older wording is a duplicate of the newer.
 */
export function labelTwins(store: Store): void {
  const crashes = listFindings(store).filter(({ kind }) => kind === 'crash');
  for (const { id, compilers, case: json } of crashes.filter(({ status }) => status === 'new')) {
    const isNewer = (version: string): boolean => compilers.every((own) => compareVersions(version, own) > 0);
    const cell = findEvidence(store, id)?.matrix.find(
      ({ compiler, statement, scope, crash }) =>
        crash && isNewer(compiler) && statement === json.statement && scope === json.scope,
    );
    const twin = cell?.crash && crashes.find((other) => other.id === crashId(cell.crash ?? ''));
    if (twin && twin.compilers.every(isNewer)) labelAsDuplicate(store, id, twin.id);
  }
}
