import { at } from '../../lists.js';
import type { Sample } from '../../syntax/constructs/construct.js';
import type { Bound } from '../../syntax/constructs/fields.js';
import type { Decl, Type, Value } from '../../syntax/tree.js';
import { constructorsOf, findDecl, resolveType, sameType } from '../types.js';
import { spread } from './inputs.js';
import { valuesOf } from './values.js';

const mostValues = 12;

// A program asks for samples of one type again and again.
let last: { decls: Decl[]; type: Type; values: Value[] } | undefined;

/** One of the values of a resolved type. `valueOf` gives what stands for each part that has the type of one of the bindings. */
export function sampleOf(decls: Decl[], type: Type, sample: Sample, valueOf: (binding: Bound) => Value): Value {
  const { index, bindings = [] } = sample;
  function withBindings(value: Value, written: Type): Value {
    const binding = bindings.find((one) => sameType(one.type, written));
    if (binding) return valueOf(binding);
    if (!sameType(value.type, written)) return withBindings(value, value.type);
    const constructor = constructorsOf(decls, written)?.find(({ tag }) => tag === value.tag);
    // The elements of a payload are written one by one, and never as a tuple.
    const [whole] = value.fields;
    if (whole && constructor?.payload && constructor.payload.length !== 1)
      return {
        ...value,
        fields: [
          withFields(
            whole,
            constructor.payload.map((element) => element.value),
          ),
        ],
      };
    return withFields(value, constructor?.fields ?? fieldTypesOf(decls, written));
  }
  const withFields = (value: Value, types: Type[]): Value => ({
    ...value,
    fields: value.fields.map((field, place) => withBindings(field, at(types, place))),
  });

  const values = samplesOf(decls, type);
  return withBindings(at(values, index % values.length), type);
}

// The last values of a type are the fullest, and so give the optimiser most to do.
function samplesOf(decls: Decl[], type: Type): Value[] {
  if (last?.decls !== decls || !sameType(last.type, type)) {
    const universe = { decls, literals: [0, 7, '', 'a'], most: mostValues, isSparse: true };
    last = { decls, type, values: spread(valuesOf(universe, type), mostValues).reverse() };
  }
  return last.values;
}

// Those of a struct, or of an array or a closure, which holds one value at most.
function fieldTypesOf(decls: Decl[], type: Type): Type[] {
  const decl = findDecl(decls, type);
  if (decl?.kind === 'struct') return decl.properties.map(({ value }) => resolveType(decls, value));
  return type.kind === 'named' ? type.arguments : [];
}
