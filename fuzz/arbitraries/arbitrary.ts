import { sumBy } from 'es-toolkit';
import fc from 'fast-check';
import { at, keysOf } from '../../oracle/lists.js';

/** The choices that a generator makes, all from fast-check's random source. */
export class Dice {
  constructor(private readonly random: fc.Random) {}

  between(min: number, max: number): number {
    return this.random.nextInt(min, max);
  }

  chance(percent: number): boolean {
    return this.between(0, 99) < percent;
  }

  pick<T>(choices: readonly T[]): T {
    return at(choices, this.between(0, choices.length - 1));
  }

  weighted<T>(choices: readonly (readonly [weight: number, choice: T])[]): T {
    let roll = this.between(
      1,
      sumBy(choices, ([weight]) => weight),
    );
    return at(
      choices,
      choices.findIndex(([weight]) => (roll -= weight) <= 0),
    )[1];
  }

  shuffle<T>(list: readonly T[]): T[] {
    const rest = [...list];
    return list.flatMap(() => rest.splice(this.between(0, rest.length - 1), 1));
  }

  draw<T>(arbitrary: fc.Arbitrary<T>): T {
    return arbitrary.generate(this.random, undefined).value;
  }
}

/** The choices of a table of forms with their weights, as `Dice.weighted` takes them. */
export function weightsOf<Choice extends string>(forms: Record<Choice, { weight: number }>): [number, Choice][] {
  return keysOf(forms).map((choice) => [forms[choice].weight, choice]);
}

/** How the values of an arbitrary shrink. */
export interface Shrinking<T> {
  /** Whether a value from elsewhere is one of these. */
  recognises: (value: unknown) => value is T;
  simpler: (value: T) => Iterable<T>;
}

/**
 * A fast-check arbitrary that shrinks by the structure of a value, not by how it was drawn. So it can
 * change a type and its patterns together, and shrink a case that a user wrote.
 */
export class TreeArbitrary<T> extends fc.Arbitrary<T> {
  constructor(
    private readonly draw: (dice: Dice) => T,
    private readonly shrinking?: Partial<Shrinking<T>>,
  ) {
    super();
  }

  generate(random: fc.Random): fc.Value<T> {
    return new fc.Value(this.draw(new Dice(random)), undefined);
  }

  canShrinkWithoutContext(value: unknown): value is T {
    return this.shrinking?.recognises?.(value) ?? false;
  }

  shrink(value: T): fc.Stream<fc.Value<T>> {
    const simpler = [...(this.shrinking?.simpler?.(value) ?? [])];
    return fc.stream(simpler.values()).map((smaller) => new fc.Value(smaller, undefined));
  }
}
