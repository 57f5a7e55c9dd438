// An enum's layout depends on how many cases it has, which bits its payloads leave spare, and how many unused bit patterns each
// optional around it takes (docs/ABI/TypeLayout.rst in Swift). The compiler and the runtime each work that out.

import { range, uniq } from 'es-toolkit';
import { times } from '../../oracle/lists.js';
import { parseDecls, parseType } from '../../oracle/syntax/parser/parse.js';
import type { Decl, Type } from '../../oracle/syntax/tree.js';

/** A type, with the declarations that it needs. Equal names mean equal declarations, so that a file can share them. */
export interface Edge {
  decls: Decl[];
  type: Type;
}

const edge = (type: string, ...decls: string[]): Edge => ({
  type: parseType(type),
  decls: parseDecls(decls.join('; ')),
});

function declareEnum(name: string, payloads: string[], emptyCases: number): string {
  const cases = [
    ...payloads.map((payload, index) => `p${index}(${payload})`),
    ...times(emptyCases, (index) => `c${index}`),
  ];
  return `enum ${name} { case ${cases.join(', ')} }`;
}

// Three optionals take three more values, which matters where a byte runs out.
const caseCounts = uniq([...range(1, 9).flatMap((bits) => [-1, 0, 1].map((step) => 2 ** bits + step)), 253, 254]);
const plainEnums = caseCounts.map((count) => edge(`Plain${count}`, declareEnum(`Plain${count}`, [], count)));

const reference = 'class Ref {}';
const scalars = [
  ...['Void', 'Bool', 'Int8', 'UInt16', 'Int32', 'Int', 'Float', 'Double', 'String'].map((name) => edge(name)),
  edge('Ref', reference),
];

const structs = [[], ['Int8', 'Int32'], ['Int32', 'Bool'], ['Bool', 'Int', 'UInt8']].map((types, index) =>
  edge(`Padded${index}`, `struct Padded${index} { ${types.map((type, at) => `var f${at}: ${type}`).join('; ')} }`),
);

/** Payloads by the bits that they leave: all, seven, one, none, those of padding, and those of a pointer. */
const payloadLists = [
  ...['Void', 'Bool', 'Plain128', 'UInt8', 'Float', 'Int', 'Int32, Bool', 'Ref'].flatMap((one) => [[one], [one, one]]),
  ...['Void', 'Bool', 'Plain128'].map((one) => [one, one, one]),
  ['Bool', 'UInt8'],
  ['Bool?', 'Int16'],
  ['Ref', 'Int8'],
  ['String', 'Double'],
];
const isByte = (payloads: string[]): boolean => payloads.every((one) => ['Bool', 'Plain128', 'UInt8'].includes(one));
const payloadEnums = [0, 1, 3, 126, 254, 256].flatMap((emptyCases) =>
  payloadLists.flatMap((payloads, index) => {
    if (emptyCases > 3 && !(isByte(payloads) && payloads.length < 3)) return [];
    const name = `Loaded${index}x${emptyCases}`;
    const needed = payloads.includes('Plain128')
      ? [declareEnum('Plain128', [], 128)]
      : payloads.includes('Ref')
        ? [reference]
        : [];
    return edge(name, ...needed, declareEnum(name, payloads, emptyCases));
  }),
);

/** Types whose layout is at an edge, the simplest first. */
export const edges: Edge[] = [...plainEnums, ...scalars, ...structs, ...payloadEnums];
