// Runs the tree. Each construct says what it does, and this keeps the variables and the output.

import { at } from '../../lists.js';
import type { Built, Key, Machine, Match, Sample, Typed } from '../../syntax/constructs/construct.js';
import type { ExitKind } from '../../syntax/constructs/fields.js';
import { expressionRules, statementRules, type Expression, type Statement } from '../../syntax/constructs/nodes.js';
import type { Decl, Literal, Pattern, Type, Value } from '../../syntax/tree.js';
import { fieldsOf } from '../../syntax/walk-nodes.js';
import { normalised, type Core } from '../core.js';
import { instantiate, isNamed, propertiesOf, resolveType } from '../types.js';
import type { Meaning } from '../typing/apply.js';
import { innerMeaning, type Accepted } from '../typing/typing.js';
import { matches } from './evaluate.js';
import { buildValue, sampleOf } from './samples.js';
import { literalValue } from './values.js';

/** Something that a running program lets the outside see. */
export type Event =
  /** An arm of the case's match is entered. Its bindings are listed if the case gives it no body. */
  | { kind: 'arm'; arm: number; values: Typed[] }
  /** A function of the harness is called, with the value that it prints. */
  | { kind: 'call'; name: string; values: Typed[] }
  /** The custom `~=` of a pattern are called, in any order. If the pattern fails, any of them may be left out. */
  | { kind: 'probes'; ids: number[]; areAllCalled: boolean };

/** The pattern that has taken a value. */
export interface Taken {
  arm: number;
  item: number;
}

/** What `change` makes of an Int. It leaves any other value as it is. */
export const changedInteger = 99;

export class TreeMachine implements Machine {
  readonly events: Event[] = [];
  readonly input: Typed;
  readonly raised: Typed[] = [];
  result: Value | null = null;
  private variables = new Map<Key, Typed>();
  /** What the innermost block has deferred so far, each with the variables that it sees. */
  private deferred: { body: Statement[]; variables: Map<Key, Typed> }[] = [];

  constructor(
    private readonly decls: Decl[],
    private readonly typing: Accepted,
    value: Value,
  ) {
    this.input = { value: copyOf(value), type: typing.type };
  }

  evaluate(node: Expression): Typed {
    return expressionRules(node).run(node, this);
  }

  holds(node: Expression): boolean {
    return this.evaluate(node).value.tag === true;
  }

  equals(value: Value, literal: Literal): boolean {
    let inner: Value | undefined = value;
    while (inner?.type.kind === 'optional') inner = inner.fields[0];
    return inner?.tag === normalised(literal);
  }

  sample(node: Sample): Typed {
    const type = node.type ? this.resolve(node.type) : this.typing.type;
    return { type, value: sampleOf(this.decls, type, node, ({ name }) => this.lookUp(name).value) };
  }

  build(node: Built, parts: Value[]): Typed {
    const type = this.resolve(node.type);
    return { type, value: buildValue(this.decls, type, node.index, parts) };
  }

  resolve(type: Type): Type {
    return resolveType(this.decls, type);
  }

  propertyOf({ type, index }: Built): Type {
    return at(propertiesOf(this.decls, type), index).value;
  }

  lookUp(key: Key): Typed {
    const storage = this.variables.get(key);
    if (!storage) throw new Error(`Expected the checker to have found '${key}'.`);
    return storage;
  }

  storageOf(node: Expression): Typed {
    const { name, slot } = fieldsOf(node);
    return expressionRules(node).asTarget?.storage(node, this) ?? this.lookUp(name ?? slot ?? '');
  }

  // The checker has made sure that a variable with no first value gets one before it is read.
  declare(key: Key, initial: Typed | null): void {
    this.variables.set(key, { ...(initial ?? this.input) });
  }

  lend(slot: number, storage: Typed): void {
    this.variables.set(slot, storage);
  }

  change(storage: Typed): void {
    if (isNamed(instantiate(this.decls, storage.type), 'Int')) storage.value = literalValue(changedInteger);
  }

  inside<Result>(run: () => Result): Result {
    const outer = this.variables;
    this.variables = new Map(outer);
    const result = run();
    this.variables = outer;
    return result;
  }

  block(body: Statement[], atEnd?: () => void): ExitKind | null {
    const outer = this.deferred;
    this.deferred = [];
    const exit = this.inside(() => {
      let exit: ExitKind | null = null;
      for (const node of body) exit ??= statementRules(node).run(node, this);
      if (!exit) atEnd?.();
      for (const late of this.deferred.toReversed()) {
        this.variables = late.variables;
        this.block(late.body);
      }
      return exit;
    });
    this.deferred = outer;
    return exit;
  }

  defer(body: Statement[]): void {
    this.deferred.push({ body, variables: new Map(this.variables) });
  }

  print(word: string | number, ...values: Typed[]): void {
    const seen = values.map(({ type, value }) => ({ type, value: copyOf(value) }));
    this.events.push(
      typeof word === 'number' ? { kind: 'arm', arm: word, values: seen } : { kind: 'call', name: word, values: seen },
    );
  }

  returns(value: Value): void {
    this.result = value;
  }

  bind(pattern: Pattern, value: Value): boolean {
    return this.fits(innerMeaning(this.typing, pattern), value);
  }

  selectArm(node: Match, value: Value): number | null {
    return this.selectItem(node, value)?.arm ?? null;
  }

  /** The first pattern that takes a value, with its guard holding. What it binds is then declared. */
  selectItem({ kind, arms }: Pick<Match, 'kind' | 'arms'>, value: Value): Taken | null {
    const outer = this.variables;
    for (const [arm, items] of arms.entries()) {
      for (const [item, { pattern, guard }] of items.entries()) {
        this.variables = new Map(outer);
        const meaning = kind === 'ownMatch' ? at(at(this.typing.arms, arm), item) : innerMeaning(this.typing, pattern);
        if (this.fits(meaning, value) && (!guard || this.holds(guard))) return { arm, item };
      }
    }
    return null;
  }

  private fits({ core, bindings }: Meaning, value: Value): boolean {
    const bound = new Map<string, Value>();
    const fits = matches(this.decls, core, value, bound);
    const ids = probesIn(core);
    if (ids.length > 0) this.events.push({ kind: 'probes', ids, areAllCalled: fits });
    for (const { name, type } of fits ? bindings : []) this.declare(name, { value: bound.get(name) ?? value, type });
    return fits;
  }
}

// An object is changed in place, so what comes in and what goes out must share nothing with the variables.
function copyOf(value: Value): Value {
  return { ...value, fields: value.fields.map(copyOf) };
}

function probesIn(core: Core): number[] {
  if (core.kind === 'construct') return core.fields.flatMap(probesIn);
  return core.kind === 'cast' ? probesIn(core.pattern) : core.kind === 'custom' ? [core.id] : [];
}
