import type fc from 'fast-check';
import { at } from '../../oracle/lists.js';
import { anything, construct, type Core } from '../../oracle/reference/core.js';
import { fieldsOf } from '../../oracle/reference/coverage/usefulness.js';
import { constructorsOf, isUninhabited } from '../../oracle/reference/types.js';
import type { Decl, Type } from '../../oracle/syntax/tree.js';
import { TreeArbitrary, type Dice } from './arbitrary.js';

const mostArms = 8;

/** Shapes that match each value of a type once: a wildcard, split again and again. One may be dropped or repeated. */
export function coverArbitrary(decls: Decl[], type: Type): fc.Arbitrary<Core[]> {
  return new TreeArbitrary(
    (dice) => {
      let cover = [anything];
      for (let splits = dice.between(1, 5); splits > 0 && cover.length < mostArms; splits--) {
        const index = dice.between(0, cover.length - 1);
        const parts = split(dice, decls, type, at(cover, index));
        if (parts.length > 0) cover = cover.toSpliced(index, 1, ...parts);
      }
      if (dice.chance(50)) cover = dice.shuffle(cover);
      if (cover.length > 1 && dice.chance(25)) return cover.toSpliced(dice.between(0, cover.length - 1), 1);
      return dice.chance(15) ? cover.toSpliced(dice.between(0, cover.length), 0, dice.pick(cover)) : cover;
    },
    { simpler: (cover) => (cover.length > 1 ? cover.map((_, index) => cover.toSpliced(index, 1)) : []) },
  );
}

// Replaces one wildcard by each constructor of its type in turn.
function split(dice: Dice, decls: Decl[], type: Type, shape: Core): Core[] {
  if (shape.kind === 'construct') {
    if (shape.fields.length === 0) return [shape];
    const index = dice.between(0, shape.fields.length - 1);
    const parts = split(dice, decls, at(fieldsOf(decls, type, shape.tag), index), at(shape.fields, index));
    return parts.map((part) => construct(shape.tag, ...shape.fields.with(index, part)));
  }
  const shapes = constructorsOf(decls, type)
    ?.filter(({ fields }) => !fields.some((field) => isUninhabited(decls, field)) || dice.chance(30))
    .map(({ tag, fields }) => construct(tag, ...fields.map(() => anything)));
  if (!shapes?.length) return [shape];
  // A tuple has one constructor, so go on to a split that makes a difference.
  return type.kind === 'tuple' ? split(dice, decls, type, at(shapes, 0)) : shapes;
}
