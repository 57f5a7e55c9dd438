import { range, sumBy } from 'es-toolkit';
import { at } from '../../oracle/lists.js';

/** A finite list that is never built: it knows its length, and makes the element at any index. */
export interface Space<T> {
  size: number;
  at: (index: number) => T;
}

/** The space of exactly these values. */
export function spaceOf<T>(...values: T[]): Space<T> {
  return { size: values.length, at: (index) => at(values, index) };
}

/** The elements of several spaces, one space after another. */
export function concat<T>(spaces: Space<T>[]): Space<T> {
  return {
    size: sumBy(spaces, ({ size }) => size),
    at(index) {
      let rest = index;
      const space = spaces.find(({ size }) => rest < size || ((rest -= size), false));
      if (!space) throw new RangeError(`Expected an index within the space, got ${index}.`);
      return space.at(rest);
    },
  };
}

/** Every element of one space joined with every element of another, which changes the faster. */
export function product<A, B, T>(slow: Space<A>, fast: Space<B>, join: (first: A, second: B) => T): Space<T> {
  return {
    size: slow.size * fast.size,
    at: (index) => join(slow.at(Math.floor(index / fast.size)), fast.at(index % fast.size)),
  };
}

/** The lists of `least` or more elements whose nodes add up to `nodes`, given the elements of each number of nodes. */
export function listsOf<T>(
  elements: (nodes: number) => Space<T>,
  nodes: number,
  least: number,
  most = Infinity,
): Space<T[]> {
  if (nodes === 0 || most === 0) return nodes === 0 && least <= 0 ? spaceOf<T[]>([]) : spaceOf<T[]>();
  return concat(
    range(1, nodes - Math.max(0, least - 1) + 1).map((first) =>
      product(elements(first), listsOf(elements, nodes - first, least - 1, most - 1), (head, tail) => [head, ...tail]),
    ),
  );
}
