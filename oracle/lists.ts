// What es-toolkit lacks: its `at` takes a list of indices, its `groupBy` only keys of an object, and its `chunk` leaves a short last part.

import { range } from 'es-toolkit';

/** The element at an index that the caller knows to be in range. Throws if it is not. */
export function at<T>(list: readonly T[], index: number): T {
  const element = list[index];
  if (element === undefined) throw new RangeError(`Expected an index below ${list.length}, got ${index}.`);
  return element;
}

/** As an array's own `flatMap`, which in Node 20 takes ten times as long. It is for code that every candidate goes through. */
export function flatMap<T, U>(list: readonly T[], partsOf: (element: T) => readonly U[]): U[] {
  const parts: U[] = [];
  for (const element of list) for (const part of partsOf(element)) parts.push(part);
  return parts;
}

/** Sorts elements by a key of any type, keeping their order. Node 20 has no `Map.groupBy`. */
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

/** Splits a list into the fewest parts of at most `size` elements, all of about the same length. */
export function splitEvenly<T>(list: readonly T[], size: number): T[][] {
  const parts = Math.ceil(list.length / size);
  const edge = (part: number): number => Math.round((part * list.length) / parts);
  return times(parts, (part) => list.slice(edge(part), edge(part + 1)));
}

/** The first elements of a sequence. The rest are never made. */
export function takeFirst<T>(sequence: Iterable<T>, count: number): T[] {
  const taken: T[] = [];
  for (const element of sequence) if (taken.push(element) === count) break;
  return taken;
}

/** The list of `make(0)` up to `make(count - 1)`. */
export function times<T>(count: number, make: (index: number) => T): T[] {
  return range(count).map((index) => make(index));
}

/** The keys of a table, in order, with their exact type. */
export function keysOf<Key extends string>(table: Record<Key, unknown>): Key[] {
  return Object.keys(table) as Key[];
}
