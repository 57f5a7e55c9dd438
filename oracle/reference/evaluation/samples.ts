import { at } from '../../lists.js';
import type { Sample } from '../../syntax/constructs/construct.js';
import type { Bound } from '../../syntax/constructs/fields.js';
import { opaqueTypeOf } from '../../syntax/forms/opaque-types.js';
import { printType } from '../../syntax/print.js';
import type { Decl, Type, Value } from '../../syntax/tree.js';
import { partsOf } from '../../syntax/walk.js';
import { availableIn, constructorsOf, findDecl, isCopyable, resolveType, sameType } from '../types.js';
import { spread } from './inputs.js';
import { valuesOf } from './values.js';

const mostValues = 12;

// A program asks for samples of a few types again and again.
const samples = new WeakMap<Decl[], Map<string, Value[]>>();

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

/** Whether a program can write out values of a resolved type anywhere, and copy them. */
export function hasSamples(decls: Decl[], type: Type): boolean {
  const isGeneric = (part: Type): boolean =>
    findDecl(decls, part)?.kind === 'typealias' || opaqueTypeOf(decls, part)?.dependent !== undefined;
  return isCopyable(decls, type) && !partsOf(type).some(isGeneric) && samplesOf(decls, type).length > 0;
}

/** For each way to build a value of a resolved type, the types of its parts. */
export function partsToBuild(decls: Decl[], type: Type): Type[][] {
  if (findDecl(decls, type)?.kind === 'struct') return [fieldTypesOf(decls, type)];
  return (availableIn(decls, type) ?? []).map(({ payload, fields }) => payload?.map(({ value }) => value) ?? fields);
}

/** The value that one of those ways builds. */
export function buildValue(decls: Decl[], type: Type, index: number, parts: Value[]): Value {
  const { tag = '', payload, fields = [] } = availableIn(decls, type)?.[index] ?? {};
  const isOneTuple = payload && payload.length > 1;
  return { type, tag, fields: isOneTuple ? [{ type: at(fields, 0), tag: '', fields: parts }] : parts };
}

// The last values of a type are the fullest, and so give the optimiser most to do.
function samplesOf(decls: Decl[], type: Type): Value[] {
  const known = samples.get(decls) ?? new Map<string, Value[]>();
  const universe = { decls, literals: [0, 7, '', 'a'], most: mostValues, isSparse: true };
  const values = known.get(printType(type)) ?? spread(valuesOf(universe, type), mostValues).reverse();
  samples.set(decls, known.set(printType(type), values));
  return values;
}

// Those of a struct, or of an array or a closure, which holds one value at most.
function fieldTypesOf(decls: Decl[], type: Type): Type[] {
  const decl = findDecl(decls, type);
  if (decl?.kind === 'struct') return decl.properties.map(({ value }) => resolveType(decls, value));
  return type.kind === 'named' ? type.arguments : [];
}
