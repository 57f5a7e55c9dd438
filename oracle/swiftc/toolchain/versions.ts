import coerce from 'semver/functions/coerce.js';

const collator = new Intl.Collator('en', { numeric: true });

/**
 * Orders compiler versions, oldest first. A snapshot such as `6.3-dev` comes before its release, and a
 * second build of one version, such as `6.3#2`, after the first.
 */
export function compareVersions(left: string, right: string): number {
  const [one, other] = [left, right].map((version) => coerce(version, { includePrerelease: true }));
  return (one && other && one.compare(other)) || collator.compare(left, right);
}
