// Where a program keeps a variable.

import type { Row } from './row.js';

export interface StorageForm extends Row {
  name: string;
  /** Its declaration. `type` is null if it is inferred, and `value` if it is set later. */
  write: (variable: string, type: string | null, value: string | null) => string;
  /** What follows its name in an expression that reaches the value. One that has this needs a first value. */
  path?: string;
}

function local(introducer: string): StorageForm['write'] {
  return (variable, type, value) => `${introducer} ${variable}${type ? `: ${type}` : ''}${value ? ` = ${value}` : ''}`;
}

function inside(introducer: string, owner: string): StorageForm['write'] {
  return (variable, type, value) => `${introducer} ${variable} = ${owner}${type ? `<${type}>` : ''}(${value})`;
}

/** The simplest is first, which is the order that the shrinker prefers. */
export const storageForms = {
  var: { name: "a 'var'", write: local('var') },
  let: { name: "a 'let'", write: local('let') },
  property: { name: 'a property of a class', write: inside('let', 'Cell'), path: '.value' },
  noncopyable: {
    name: 'a field of a noncopyable struct',
    since: '5.9',
    helpers: ['struct UniqueOf<T>: ~Copyable { var value: T; init(_ value: T) { self.value = value }; deinit {} }'],
    write: inside('var', 'UniqueOf'),
    path: '.value',
  },
} satisfies Record<string, StorageForm>;

/** The row of a kind of storage. */
export function storageNamed(name: keyof typeof storageForms): StorageForm {
  return storageForms[name];
}
