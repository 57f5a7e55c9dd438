/**
 * What patfuzz writes around a case, to check it or to give bugs room. A program is valid with any of them left out,
 * and a report has only those that its bug needs. They are in the order in which a reader would most like them to go.
 */
export const aids = [
  /** The statement that matches. Without it, the subject is only read. */
  'match',
  /** The reading of a subject that is not matched. */
  'subject',
  /** `Exactly<T>.check`, on each binding. */
  'type checks',
  /** The type in such a check. Without it, the bindings are only passed `inout`. */
  'exact types',
  /** `use(a)`, on each binding that has no such check. */
  'reads',
  /** Our own functions that turn a value into text, in place of `debugPrint`. */
  'observers',
  /** A count of the live instances. */
  'counter',
  /** An array of inputs that the optimiser knows nothing of. */
  'hidden inputs',
  /** `@_optimize(none)` on the caller, or `@inline(never)` if it is to be optimised. */
  'opaque caller',
  /** A function around the calls. */
  'caller',
  /** `Optional<Int>.none` for `nil`. */
  'typed values',
  /** `@_optimize(none)` on helpers. */
  'opaque helpers',
  /** `@inline(never)` on those that lack that. */
  'uninlined helpers',
  /** `check(true, reading: a)` for `check(a)`. */
  'answers',
  /** `use(a)` for `_ = a`, and `later {}` for `_ = {}`. */
  'calls',
  /** The properties that an initializer sets before and after the match. */
  'neighbours',
  /** The call of a closure that holds the match. */
  'closure call',
  /** The `return` that makes such a closure one of several statements. */
  'closing return',
  /** `@escaping` on a function that nothing captures. */
  'escaping',
] as const;

export type Aid = (typeof aids)[number];
