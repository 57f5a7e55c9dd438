const collator = new Intl.Collator('en', { numeric: true });

/** Orders compiler versions, oldest first. */
export function compareVersions(left: string, right: string): number {
  return collator.compare(left, right);
}
