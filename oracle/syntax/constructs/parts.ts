import { at } from '../../lists.js';
import { typesInside } from '../walk.js';
import type { Typed } from './construct.js';

/** One part of a tuple, an optional, an array or a holder. A `nil` has no parts, so to set something inside it does nothing. */
export function storageIn(whole: Typed, index: number): Typed {
  return {
    type: at(typesInside(whole.type), whole.type.kind === 'tuple' ? index : 0),
    get value() {
      return whole.value.fields[index] ?? whole.value;
    },
    set value(changed) {
      const fields = whole.value.fields.map((field, place) => (place === index ? changed : field));
      whole.value = { ...whole.value, fields };
    },
  };
}
