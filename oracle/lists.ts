/** The element at an index that the caller knows to be in range. */
export function at<T>(list: readonly T[], index: number): T {
  const element = list[index];
  if (element === undefined) throw new RangeError(`Expected an index below ${list.length}, got ${index}.`);
  return element;
}

export function unique<T>(list: Iterable<T>): T[] {
  return [...new Set(list)];
}

/** Keeps the first element of each key. */
export function uniqueBy<T>(list: Iterable<T>, keyOf: (element: T) => string): T[] {
  return [...groupBy(list, keyOf).values()].map((group) => at(group, 0));
}

export function groupBy<T, Key>(list: Iterable<T>, keyOf: (element: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const element of list) {
    const key = keyOf(element);
    const group = groups.get(key);
    if (group) group.push(element);
    else groups.set(key, [element]);
  }
  return groups;
}

/** Splits a list into the fewest even parts of at most `size`. */
export function chunk<T>(list: readonly T[], size: number): T[][] {
  const parts = Math.ceil(list.length / size);
  const edge = (part: number): number => Math.round((part * list.length) / parts);
  return times(parts, (part) => list.slice(edge(part), edge(part + 1)));
}

export function times<T>(count: number, make: (index: number) => T): T[] {
  const list: T[] = [];
  for (let index = 0; index < count; index++) list.push(make(index));
  return list;
}

export function sum<T>(list: readonly T[], amountOf: (element: T) => number): number {
  return list.reduce((total, element) => total + amountOf(element), 0);
}
