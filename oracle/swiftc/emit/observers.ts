// The functions that turn a value into text in a program that is run. Each type has its own, so nothing is left to reflection,
// and `describeValue` can say what each will print. A value reaches them as `Any`, since generic code has no name for its type.

import { range, uniq } from 'es-toolkit';
import { times } from '../../lists.js';
import { returnedBindings } from '../../reference/lower.js';
import { isCopyable, isNamed, resolveType } from '../../reference/types.js';
import { named } from '../../syntax/build.js';
import { isImported } from '../../syntax/case-json.js';
import { holderForms, type Holder } from '../../syntax/forms/holders.js';
import { libraryTypeOf } from '../../syntax/forms/library.js';
import { opaqueTypeOf } from '../../syntax/forms/opaque-types.js';
import { printElements, printLiteral, printName, printType } from '../../syntax/print.js';
import type { Decl, EnumCase, Type } from '../../syntax/tree.js';
import { nodesIn } from '../../syntax/walk-nodes.js';
import { partsOf, typesInDecl, typesInMatch } from '../../syntax/walk.js';
import type { Program } from './program.js';

// Optimising them would take longer than optimising the programs.
const unoptimized = '@_optimize(none) func';

/** Whether the result of a function of this resolved type is printed. Only the library's types can be named outside a case. */
export function isCalled(decls: Decl[], type: Type): boolean {
  return partsOf(type).every(
    (part) => part.kind !== 'named' || (!decls.some(({ name }) => name === part.name) && libraryTypeOf(part)),
  );
}

/** The declarations that observe the library's types and the opaque ones, as far as some programs have them. `helpers` are those of their rows. */
export function sharedObservers(programs: Program[], helpers: string[]): string[] {
  const typed = programs.flatMap(({ testCase }) => {
    const { decls } = testCase;
    const written = [...typesInMatch(testCase), ...decls.flatMap(typesInDecl)];
    return written.flatMap((type) => partsOf(resolveType(decls, type))).map((type) => ({ decls, type }));
  });
  const types = typed.map(({ type }) => type);
  const has = (name: string): boolean => types.some((type) => isNamed(type, name));
  const longestTuple = Math.max(
    ...typed.map(({ decls, type }) =>
      type.kind === 'tuple' ? type.elements.length : (opaqueTypeOf(decls, type)?.elements ?? 0),
    ),
    ...programs.flatMap(({ testCase }) => testCase.decls.flatMap(casesOf)).map(({ payload }) => payload?.length ?? 0),
    ...programs.map(({ testCase, bindings }) =>
      testCase.scope === 'returning' ? 1 + returnedBindings(bindings).length : 0,
    ),
    ...programs
      .flatMap(({ testCase }) => nodesIn(testCase))
      .map((node) => (node.kind === 'tuple' ? node.operands.length : 0)),
  );
  const libraryEnums = typed.flatMap(({ decls, type }) =>
    decls.some(({ name }) => isNamed(type, name)) ? [] : (libraryTypeOf(type)?.decl ?? []),
  );
  return [
    'protocol Observed { func observedText() -> String }',
    `${unoptimized} listed(_ name: String, _ parts: Any...) -> String { name + "(" + parts.map(describe).joined(separator: ", ") + ")" }`,
    conformance('Optional', 'if let value = self { return listed("Optional", value) } else { return "nil" }'),
    conformance('Array', 'return "[" + map { describe($0) }.joined(separator: ", ") + "]"'),
    ...(has('AnyHashable') ? [conformance('AnyHashable', 'return describe(base)')] : []),
    ...Object.entries<Holder>(holderForms)
      .filter(([, row]) => (row.imports ?? row.helpers)?.every((helper) => helpers.includes(helper)))
      .map(([name, { path }]) => conformance(name, `return listed("", self${path} as Any)`)),
    ...uniq(libraryEnums).flatMap((decl) => observerOf([decl], decl, '')),
    `${unoptimized} describe(_ value: Any) -> String {`,
    '  if let value = value as? Observed { return value.observedText() }',
    '  if let value = value as? String { return value.debugDescription }',
    ...(has('Character') || has('Letter')
      ? ['  if let value = value as? Swift.Character { return String(value).debugDescription }']
      : []),
    ...uniq(typed.flatMap(({ decls, type }) => castOf(decls, type))),
    ...range(2, Math.max(2, longestTuple + 1)).map(castToTuple),
    '  if value is Void { return "()" }',
    '  if let value = value as? Any.Type { return "\\(value)" }',
    '  if let value = value as? CustomStringConvertible { return value.description }',
    '  return type(of: value) is AnyClass ? "\\(type(of: value))" : "opaque"',
    '}',
  ];
}

/** What observes one of a case's own types, if it can be printed. `namespace` is what its name needs before it. */
export function observerOf(decls: Decl[], decl: Decl, namespace: string): string[] {
  const name = namespace + printName(decl.name);
  if (!isCopyable(decls, named(decl.name))) return [];
  if (decl.kind === 'struct') {
    const properties = decl.properties.map(({ label }) => `self.${printName(label ?? '')} as Any`);
    return [conformance(name, `return ${listing(decl.name, properties)}`)];
  }
  const cases = casesOf(decl).map(({ name, payload }) => {
    const parts = payload?.map(({ label }, index) => ({ label, value: `let part${index}` })) ?? [];
    const text = payload
      ? listing(
          name,
          times(payload.length, (index) => `part${index} as Any`),
        )
      : printLiteral(name);
    return `case .${printName(name)}${payload ? printElements(parts, String) : ''}: return ${text}`;
  });
  const mayGrow = isImported(decl) || libraryTypeOf(named(decl.name))?.isResilient;
  const arms = [...cases, ...(mayGrow ? ['@unknown default: return "unknown"'] : [])];
  return cases.length > 0 ? [conformance(name, `switch self { ${arms.join('; ')} }`)] : [];
}

function conformance(type: string, body: string): string {
  return `extension ${type}: Observed { ${unoptimized} observedText() -> String { ${body} } }`;
}

function listing(name: string, parts: string[]): string {
  return `listed(${[printLiteral(name), ...parts].join(', ')})`;
}

function casesOf(decl: Decl): EnumCase[] {
  return decl.kind === 'enum' ? decl.cases : [];
}

// No protocol can take in a function, so it is known by a cast, as is each opaque type.
function castOf(decls: Decl[], type: Type): string[] {
  const parts = isNamed(type, '->') && isCalled(decls, type) ? 'value()' : opaqueTypeOf(decls, type)?.observed;
  return parts ? [`  if let value = value as? ${printType(type)} { return listed("", ${parts}) }`] : [];
}

function castToTuple(length: number): string {
  const parts = times(length, (index) => `value.${index}`);
  return `  if let value = value as? (${times(length, () => 'Any').join(', ')}) { return ${listing('', parts)} }`;
}
