/** The facts of some words that hold, each under a prefix. */
export function factsWhere(prefix: string, conditions: Record<string, unknown>): string[] {
  return Object.keys(conditions)
    .filter((name) => conditions[name])
    .map((name) => `${prefix}:${name}`);
}
