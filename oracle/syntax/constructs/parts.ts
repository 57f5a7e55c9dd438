import { at } from '../../lists.js';
import { holderNamed, isHolder } from '../forms/holders.js';
import type { Type } from '../tree.js';
import { typesInside } from '../walk.js';
import type { Typed } from './construct.js';

/**
 * One part of a tuple, a struct, an optional, an array or a holder. A `nil` has no parts, so to set something inside it does nothing.
 * Setting a part makes a new whole, except in an object: that is changed in place, for all who share it.
 */
export function storageIn(whole: Typed, index: number, type = partType(whole.type, index)): Typed {
  const isShared = isHolder(whole.type) && holderNamed(whole.type.name).isShared;
  return {
    type,
    get value() {
      return whole.value.fields[index] ?? whole.value;
    },
    set value(changed) {
      const fields = whole.value.fields.map((field, place) => (place === index ? changed : field));
      if (isShared) whole.value.fields = fields;
      else whole.value = { ...whole.value, fields };
    },
  };
}

function partType(whole: Type, index: number): Type {
  return at(typesInside(whole), whole.kind === 'tuple' ? index : 0);
}
