import { uniqWith } from 'es-toolkit';
import { at } from '../../lists.js';
import { optional, unlabelled } from '../../syntax/build.js';
import { scopeForms } from '../../syntax/forms/scopes.js';
import { statementForms } from '../../syntax/forms/statements.js';
import type { Case } from '../../syntax/case.js';
import type { Action, Decl, Guard, Leaving, Type } from '../../syntax/tree.js';
import { bodyOf, hasBodies, isHandoff } from '../../syntax/walk-body.js';
import { normalised, type Core, type Value } from '../core.js';
import { instantiate, isCopyable, isNamed, resolveType, sameType } from '../types.js';
import type { Binding, Meaning } from '../typing/apply.js';
import { innerMeaning, type Accepted } from '../typing/typing.js';
import { matches } from './evaluate.js';
import { literalValue } from './values.js';

/** A value that is printed, and the type of the expression that holds it. */
export interface Shown {
  value: Value;
  type: Type;
}

/** Something that a running match lets the outside see. */
export type Event =
  /** An arm is entered. Its bindings are listed if the case gives it no body. */
  | { kind: 'arm'; arm: number; values: Shown[] }
  /** A function of the harness is called, with the value that it prints. */
  | { kind: 'call'; name: string; values: Shown[] }
  /** The custom `~=` of a pattern are called, in any order. If the pattern fails, any of them may be left out. */
  | { kind: 'probes'; ids: number[]; areAllCalled: boolean };

export interface Match {
  arm: number;
  item: number;
}

interface Machine {
  decls: Decl[];
  typing: Accepted;
  events: Event[];
}

/** Each name's storage, which closures and inner blocks share. */
type Scope = Map<string, Shown>;

/** The first pattern that takes a value, with its guard holding; or null. */
export function evaluate(decls: Decl[], typing: Accepted, value: Value): Match | null {
  const found = selectArm({ decls, typing, events: [] }, value);
  return found && { arm: found.arm, item: found.item };
}

/** All that a right program does with one value of the subject, in order. */
export function traceOf(testCase: Case, typing: Accepted, value: Value): Event[] {
  const machine: Machine = { decls: testCase.decls, typing, events: [] };
  const { leaves, isInline } = statementForms[testCase.statement];
  const found = selectArm(machine, value);
  if (scopeForms[testCase.scope].returnsArm) {
    if (!found && leaves?.includes('throw')) report(machine, 'threw');
    else {
      const value = resultOf(testCase, typing, found);
      report(machine, 'returns', { value, type: value.type });
    }
    return machine.events;
  }
  let exit: Leaving | null = found ? 'fallthrough' : leaves === 'typed throw' ? 'throw' : (leaves ?? null);
  for (let arm = found?.arm ?? 0; found && exit === 'fallthrough'; arm++) {
    const shown = showsBindings(testCase) ? at(at(typing.arms, arm), 0).bindings : [];
    machine.events.push({ kind: 'arm', arm, values: shown.map(({ name }) => read(found.scope, name)) });
    exit = perform(machine, bodyOf(at(testCase.arms, arm)), found.scope);
  }
  if (exit === 'throw') report(machine, 'threw');
  else if (exit !== 'return' && !isInline && !showsBindings(testCase)) report(machine, 'end');
  return machine.events;
}

/** Whether patfuzz writes bodies that check and print each binding. That would copy them, so ownership rules it out. */
export function showsBindings(testCase: Case): boolean {
  const { decls, type, ownership } = testCase;
  return !hasBodies(testCase) && !ownership && isCopyable(decls, resolveType(decls, type));
}

/** Whether some types have instances that must each be destroyed once. */
export function hasInstances(decls: Decl[]): boolean {
  return decls.some((decl) => decl.kind === 'class' || (decl.kind === 'struct' && decl.hasDeinit));
}

/** What a function that returns its arm returns beside it: each binding of any arm, as an optional. */
export function returnedBindings(bindings: Binding[][]): Binding[] {
  return uniqWith(bindings.flat(), isSameBinding);
}

/** Whether two arms can return these bindings in one place. */
export function isSameBinding(one: Binding, other: Binding): boolean {
  return one.name === other.name && sameType(one.type, other.type);
}

/** What such a function returns when nothing matches. */
export const noArm = -1;

function resultOf(testCase: Case, { arms }: Accepted, found: (Match & { scope: Scope }) | null): Value {
  const bindings = showsBindings(testCase) ? arms.map((arm) => at(arm, 0).bindings) : [];
  const number = literalValue(found?.arm ?? noArm);
  const parts = returnedBindings(bindings).map((binding): Value => {
    const isBound = found && at(bindings, found.arm).some((own) => isSameBinding(own, binding));
    const fields = isBound ? [read(found.scope, binding.name).value] : [];
    return { type: optional(binding.type), tag: isBound ? 'some' : 'none', fields };
  });
  if (parts.length === 0) return number;
  const fields = [number, ...parts];
  return { type: { kind: 'tuple', elements: fields.map(({ type }) => unlabelled(type)) }, tag: '', fields };
}

function selectArm(machine: Machine, value: Value): (Match & { scope: Scope }) | null {
  for (const [arm, items] of machine.typing.arms.entries()) {
    for (const [item, checked] of items.entries()) {
      const scope: Scope = new Map();
      if (bind(machine, checked, value, scope) && holds(machine, checked.guard, scope)) return { arm, item, scope };
    }
  }
  return null;
}

function bind({ decls, events }: Machine, { core, bindings }: Meaning, value: Value, scope: Scope): boolean {
  const bound = new Map<string, Value>();
  const fits = matches(decls, core, value, bound);
  const ids = probesIn(core);
  if (ids.length > 0) events.push({ kind: 'probes', ids, areAllCalled: fits });
  for (const { name, type } of fits ? bindings : []) scope.set(name, { value: bound.get(name) ?? value, type });
  return fits;
}

function probesIn(core: Core): number[] {
  if (core.kind === 'construct') return core.fields.flatMap(probesIn);
  return core.kind === 'cast' ? probesIn(core.pattern) : core.kind === 'custom' ? [core.id] : [];
}

function holds(machine: Machine, guard: Guard | null, scope: Scope): boolean {
  switch (guard?.kind) {
    case undefined:
      return true;
    case 'constant':
      return guard.value;
    case 'compare': {
      let value: Value | undefined = read(scope, guard.name).value;
      while (value?.type.kind === 'optional') value = value.fields[0];
      return (value?.tag === normalised(guard.value)) === (guard.operator === '==');
    }
    case 'call': {
      const { argument } = guard;
      report(machine, 'check', ...(argument && argument.passing !== 'borrowing' ? [read(scope, argument.name)] : []));
      return guard.value;
    }
    case 'match':
      return bind(machine, innerMeaning(machine.typing, guard.pattern), read(scope, guard.name).value, scope);
    case 'all':
      return guard.guards.every((one) => holds(machine, one, scope));
  }
}

// Runs a block and what it defers. Returns how it was left, if not by its end.
function perform(machine: Machine, body: Action[], scope: Scope): Leaving | null {
  const deferred: Action[][] = [];
  let exit: Leaving | null = null;
  for (const action of body) {
    if (action.kind === 'defer') deferred.unshift(action.body);
    else if ((exit = performOne(machine, action, scope))) break;
  }
  for (const late of deferred) perform(machine, late, scope);
  return exit;
}

function performOne(machine: Machine, action: Action, scope: Scope): Leaving | null {
  switch (action.kind) {
    case 'access': {
      const cell = scope.get(action.name);
      if (action.access === 'use' || isHandoff(action.access)) report(machine, 'use', read(scope, action.name));
      else report(machine, action.access);
      if (action.access === 'change' && cell && isNamed(instantiate(machine.decls, cell.type), 'Int'))
        cell.value = literalValue(changedInteger);
      return null;
    }
    case 'exit':
      return action.exit;
    case 'later':
    case 'defer':
      return perform(machine, action.body, scope);
    case 'branch':
      report(machine, 'check');
      return action.value ? perform(machine, action.body, scope) : null;
    case 'match': {
      const inner = new Map(scope);
      if (!bind(machine, innerMeaning(machine.typing, action.pattern), read(scope, action.name).value, inner))
        return null;
      const exit = perform(machine, action.body, inner);
      return exit === 'break' && action.statement === 'switch' ? null : exit;
    }
  }
}

/** What `change` makes of an Int. It leaves any other value as it is. */
export const changedInteger = 99;

function report({ events }: Machine, name: string, ...values: Shown[]): void {
  events.push({ kind: 'call', name, values });
}

function read(scope: Scope, name: string): Shown {
  const cell = scope.get(name);
  if (!cell) throw new Error(`Expected the type checker to have bound '${name}'.`);
  return { ...cell };
}
