import { memoize } from 'es-toolkit';
import coerce from 'semver/functions/coerce.js';

const collator = new Intl.Collator('en', { numeric: true });
const parse = memoize((version: string) => coerce(version, { includePrerelease: true }));

/**
 * Orders compiler versions, oldest first. A snapshot such as `6.3-dev` comes before its release, and a
 * second build of one version, such as `6.3#2`, after the first.
 */
export function compareVersions(left: string, right: string): number {
  const [one, other] = [parse(left), parse(right)];
  return left === right ? 0 : (one && other && one.compare(other)) || collator.compare(left, right);
}

/** A version without the number that tells two builds of it apart within one command. */
export function bareVersion(version: string): string {
  return version.replace(/#\d+$/, '');
}

/** Moves each build's time past those of its version that come before it, since the user's order outranks the files' times. */
export function inOrderGiven<Build extends { version: string; builtAt: number }>(builds: Build[]): Build[] {
  const latest = new Map<string, number>();
  return builds.map((build) => {
    const builtAt = Math.max(build.builtAt, (latest.get(bareVersion(build.version)) ?? -1) + 1);
    latest.set(bareVersion(build.version), builtAt);
    return { ...build, builtAt };
  });
}
