// Checks the tree: types, mutability, definite initialisation, exits, effects and exclusive access.
//
// It can say two things against a program. A failure names a rule of docs/rules.md, and a compiler is held to it.
// A problem only keeps the program from being tried, so it may be cautious. Checking goes on after either, but no
// pattern is solved after a failure.

import { at } from '../../lists.js';
import {
  bool,
  conditionType,
  type Built,
  type Checker,
  type Key,
  type Match,
  type Region,
  type Writing,
} from '../../syntax/constructs/construct.js';
import type { ExitKind, Storage } from '../../syntax/constructs/fields.js';
import { expressionRules, statementRules, type Expression, type Statement } from '../../syntax/constructs/nodes.js';
import { readForms, type IndirectRead } from '../../syntax/forms/reads.js';
import { storageNamed } from '../../syntax/forms/storage.js';
import { statementForms } from '../../syntax/forms/statements.js';
import { printLiteral, printType } from '../../syntax/print.js';
import type { Literal, Pattern, Type } from '../../syntax/tree.js';
import { conditionsOf, fallsThrough, fieldsOf, rootOf } from '../../syntax/walk-nodes.js';
import { nodesOf } from '../../syntax/walk.js';
import type { Rule } from '../rules.js';
import { hasSamples, partsToBuild } from '../evaluation/samples.js';
import { canUpcast, isCopyable, isOpaque, peel, propertiesOf, resolveType, sameType, typesHeldBy } from '../types.js';
import type { Binding, Meaning } from '../typing/apply.js';
import { literalRule } from '../typing/solve-expression.js';
import type { Failure } from '../typing/deduction.js';
import type { Refused } from '../typing/typing.js';
import { fallthroughFailure, sharedBindingFailure } from '../typing/well-formed.js';
import type { Solving } from './solving.js';
import { crosses, findVariable, quoted, scopesUpTo, scopeWithin, type Block, type Variable } from './variables.js';

/** What the function under test allows its statements. */
export interface Allowed {
  exits: ExitKind[];
  /** Whether a result builder transforms them, which then can only be calls. */
  isCallsOnly: boolean;
  /** Why no binding may be read by a longer road, if none may. */
  indirectReadProblem: string | false;
}

const calls = ['call', 'show', 'exactly', 'end', 'ownMatch'];

export class TreeChecker implements Checker {
  /** The first of each. */
  failure: Refused['failure'] | null = null;
  problem: string | undefined;
  readonly caseType: Type;
  readonly types = new Map<Expression, Type | null>();
  private scope: Block;
  /** The variables that may have no value yet, and those that may have been given one since they were declared. */
  private unset = new Set<Variable>();
  private assigned = new Set<Variable>();
  private hasReadSubject = false;
  /** The pattern of the case's match that a failure is reported at. */
  private site: { arm: number; pattern: Pattern };
  private boundBefore = new Map<Match, Binding[]>();

  constructor(
    private readonly solving: Solving,
    private readonly allowed: Allowed,
  ) {
    this.caseType = solving.type;
    this.scope = { parent: null, region: {}, variables: new Map(), exits: allowed.exits };
    this.site = { arm: 0, pattern: at(at(solving.testCase.arms, 0), 0).pattern };
  }

  refuse(problem: string): void {
    this.problem ??= problem;
  }

  block(body: Statement[]): void {
    for (const [index, node] of body.entries()) {
      if (!calls.includes(node.kind) && this.allowed.isCallsOnly)
        this.refuse('here a body can only hand its bindings to functions');
      statementRules(node).check(node, this);
      if (node.kind === 'exit' && index < body.length - 1) this.refuse(`'${node.exit}' must end its block`);
    }
  }

  inside(region: Region, check: () => void): void {
    const unset = new Set(this.unset);
    this.within(region, check);
    this.unset = new Set([...unset, ...this.unset]);
  }

  either(one: () => void, other: () => void): void {
    const before = { unset: new Set(this.unset), assigned: new Set(this.assigned) };
    this.within({}, one);
    const { unset, assigned } = this;
    Object.assign(this, before);
    this.within({}, other);
    this.unset = new Set([...unset, ...this.unset]);
    this.assigned = new Set([...assigned, ...this.assigned]);
  }

  leave(exit: ExitKind): void {
    if (!this.scope.exits.includes(exit)) this.refuse(`'${exit}' cannot stand here`);
    for (const [key, variable] of scopesUpTo(this.scope).flatMap((scope) => [...scope.variables])) {
      if (exit === 'fallthrough' && variable.isConsumed) this.refuse(consumedTooSoon(key));
      if (exit !== 'return' && variable.isMoved && this.unset.has(variable))
        this.refuse(`a '${exit}' is not supported while ${quoted(key)} has been moved`);
    }
  }

  typeOf(node: Expression): Type | null {
    const type = expressionRules(node).check(node, this);
    if (type === conditionType) this.refuse('a condition is no value');
    // An arm of the case's match is checked wherever that match is made.
    this.expect(type, this.found(node));
    this.types.set(node, type);
    return type;
  }

  found(node: Expression): Type | null {
    return this.types.get(node) ?? null;
  }

  written(type: Type): Type | null {
    const { decls } = this.solving.testCase;
    const resolved = resolveType(decls, type);
    if (hasSamples(decls, resolved)) return resolved;
    this.refuse(`no value of '${printType(type)}' can be written out and copied`);
    return null;
  }

  partsOf({ type, index }: Built): Type[] | null {
    const { decls } = this.solving.testCase;
    return partsToBuild(decls, resolveType(decls, type))[index] ?? null;
  }

  propertyOf({ type, index }: Built, whole: Type | null): Type | null {
    const { decls } = this.solving.testCase;
    const property = propertiesOf(decls, type)[index];
    if (!property) this.refuse(`'${printType(type)}' is no struct with a property ${index}`);
    this.expect(whole, resolveType(decls, type));
    return property?.value ?? null;
  }

  storeInObject(type: Type | null): void {
    if (!type) return;
    const { decls } = this.solving.testCase;
    if (typesHeldBy(decls, type).some((held) => isOpaque(decls, held) || sameType(held, type)))
      this.refuse(`to change a '${printType(type)}' is not supported, since it could come to hold itself`);
  }

  upcast(type: Type | null, to: Type | null): void {
    if (type && to && !canUpcast(this.solving.testCase.decls, type, to))
      this.refuse(`making '${printType(to)}' of '${printType(type)}' is not supported`);
  }

  read(node: Expression): Type | null {
    const type = this.typeOf(node);
    if (type && !isCopyable(this.solving.testCase.decls, type))
      this.fail('needs-copy', `${quoted(keyOf(node) ?? 'subject')} is a noncopyable '${printType(type)}'`);
    return type;
  }

  kept(node: Expression): Type | null {
    const type = this.typeOf(node);
    if (type && !isCopyable(this.solving.testCase.decls, type))
      this.refuse(`moving a noncopyable '${printType(type)}' is not supported`);
    return type;
  }

  expect(type: Type | null, expected: Type | null): void {
    if (type && expected && !sameType(type, expected))
      this.refuse(`expected a value of type '${printType(expected)}', got '${printType(type)}'`);
  }

  matched(node: Expression): Type | null {
    if (keyOf(node) === undefined) this.refuse('only a variable or a binding can be matched or compared');
    return this.typeOf(node);
  }

  compare(node: Expression, literal: Literal): void {
    const type = this.matched(node);
    const rule = type && literalRule(this.solving.testCase.decls, peel(type).inner, literal);
    if (!type || !rule) return;
    const message = `'${printType(type)}' cannot be compared with ${printLiteral(literal)}`;
    this.fail(rule === 'expression-type' ? 'guard-type' : rule, message);
  }

  conditions(node: Expression, owner?: string): void {
    if (node.kind === 'all') expressionRules(node).check(node, this);
    for (const condition of conditionsOf(node)) {
      if (condition.kind !== 'matches') this.expect(this.typeOf(condition), bool);
      else if (owner) this.refuse(`'${owner}' takes no 'case' among its conditions`);
      else expressionRules(condition).check(condition, this);
    }
  }

  suspend(): void {
    if (crosses(this.scope, null, 'isClosure')) this.refuse("an 'await' cannot be deferred or captured");
  }

  // Its expression may throw, consume or await, and only the top of the function is sure to allow that.
  readSubject(): void {
    const isRepeated = crosses(this.scope, null, 'isLoop') && this.solving.testCase.flow !== undefined;
    const isEnclosed = crosses(this.scope, null, 'isClosure') || crosses(this.scope, null, 'catches');
    if (this.hasReadSubject || isRepeated || isEnclosed)
      this.refuse("the subject can be read only once, and in no loop, closure or 'attempt'");
    this.hasReadSubject = true;
  }

  declare(slot: number, storage: Storage, type: Type | null, isSet: boolean): void {
    if (findVariable(this.scope, slot)) this.refuse(`${quoted(slot)} is declared twice`);
    const { isConstant, isMovable } = storageNamed(storage);
    const variable = { type, isMutable: !isConstant, isMovable, scope: this.scope };
    this.scope.variables.set(slot, variable);
    if (isSet) this.assigned.add(variable);
    else this.unset.add(variable);
  }

  lend(slot: number, type: Type | null, whole?: Expression): void {
    this.declare(slot, 'var', type, true);
    this.scope.variables.set(slot, {
      type,
      isMutable: true,
      scope: this.scope,
      isLent: true,
      partOf: whole && keyOf(whole),
    });
  }

  lookUp(key: Key): Type | null {
    const variable = this.reach(key);
    if (variable && this.unset.has(variable)) this.refuse(`${quoted(key)} may be used before it is initialised`);
    return variable?.type ?? null;
  }

  move(slot: number): void {
    const variable = findVariable(this.scope, slot);
    if (variable) variable.isMoved = true;
    this.lookUp(slot);
    if (!variable) return;
    if (!variable.isMovable) this.refuse(`${quoted(slot)} cannot be moved`);
    if (crosses(this.scope, variable.scope, 'isLoop')) this.refuse(`${quoted(slot)} cannot be moved in a loop`);
    this.unset.add(variable);
  }

  write(node: Expression, how: Writing): Type | null {
    const { asTarget } = expressionRules(node);
    if (asTarget) return asTarget.check(node, this, how === 'assign' ? 'update' : how);
    const key = keyOf(node);
    if (key === undefined) this.refuse('only a variable or a binding can be changed');
    const variable = key === undefined ? undefined : this.reach(key);
    if (key === undefined || !variable) return null;
    if (how !== 'assign' || crosses(this.scope, variable.scope, 'isClosure')) this.lookUp(key);
    const isInitialised = this.unset.has(variable) && !this.assigned.has(variable);
    const isFirst = isInitialised && !crosses(this.scope, variable.scope, 'isLoop');
    if (typeof key === 'string') this.writeBinding(key, variable);
    else if (!variable.isMutable && !isFirst)
      this.refuse(`${quoted(key)} is a 'let' constant, and may be assigned twice`);
    this.unset.delete(variable);
    this.assigned.add(variable);
    this.types.set(node, variable.type);
    return variable.type;
  }

  readIndirectly(node: Expression, read: IndirectRead): void {
    const { indirectReadProblem } = this.allowed;
    if (indirectReadProblem) this.refuse(`'${read}' ${indirectReadProblem}`);
    if (node.kind !== 'name') return this.refuse(`'${read}' takes only a binding`);
    if (read === 'awaited') this.suspend();
    const variable = this.reach(node.name);
    if (!variable) return;
    variable.isCaptured ||= readForms[read].captures;
    if (read !== 'consumed') return;
    if (variable.isCaptured || variable.scope !== this.scope) this.refuse(consumedTooSoon(node.name));
    variable.isConsumed = true;
  }

  bind(pattern: Pattern, type: Type | null): void {
    const solution = type && !this.failure ? this.solving.inner({ pattern, guard: null }, type, true) : null;
    this.declareBindings(pattern, this.solved(solution));
  }

  bindArm(node: Match, arm: number, type: Type | null): void {
    const { converts, hasConditionList } = statementForms[node.statement];
    const isOwn = node.kind === 'ownMatch';
    if (isOwn) this.expect(type, this.caseType);
    const items = at(node.arms, arm);
    let first: Binding[] | undefined;
    for (const [index, item] of items.entries()) {
      if (isOwn) this.site = { arm, pattern: item.pattern };
      const solve = (known: Type): Meaning | Failure =>
        isOwn ? this.solving.own(arm, index) : this.solving.inner(item, known, converts);
      const meaning = type && !this.failure ? this.solved(solve(type)) : null;
      // The patterns of an arm share their bindings, so what one guard captures stays captured.
      const before = new Map(this.scope.variables);
      this.scope.variables.clear();
      this.declareBindings(item.pattern, meaning);
      for (const [key, variable] of this.scope.variables) variable.isCaptured = before.get(key)?.isCaptured;
      if (item.guard) this.conditions(item.guard, hasConditionList ? undefined : node.statement);
      if (meaning && first) this.solved(sharedBindingFailure(item.pattern, meaning.bindings, first));
      first ??= meaning?.bindings;
    }
    const { pattern } = at(items, 0);
    if (isOwn) this.site = { arm, pattern };
    const fallingIn = arm > 0 && fallsThrough(at(node.arms, arm - 1)) && this.boundBefore.get(node);
    if (fallingIn && first) this.solved(fallthroughFailure(fallingIn, first, pattern));
    this.boundBefore.set(node, first ?? []);
  }

  private within(region: Region, check: () => void): void {
    const outer = this.scope;
    this.scope = scopeWithin(outer, region);
    check();
    this.scope = outer;
  }

  // Every mention of a variable comes here.
  private reach(key: Key): Variable | undefined {
    const variable = findVariable(this.scope, key);
    if (!variable && typeof key === 'string') this.fail('unbound-name', `the pattern does not bind '${key}'`);
    else if (!variable) this.refuse(`${quoted(key)} is not declared`);
    else if (variable.isConsumed) this.refuse(consumedTooSoon(key));
    if (variable && crosses(this.scope, variable.scope, 'isClosure')) variable.isCaptured = true;
    if (variable?.isCaptured && (variable.isLent || variable.isMoved)) this.refuse(`${quoted(key)} cannot be captured`);
    if (variable?.partOf !== undefined && findVariable(variable.scope, variable.partOf) !== this.reach(variable.partOf))
      this.refuse(`${quoted(key)} is a part of ${quoted(variable.partOf)}, which another binding hides`);
    return variable;
  }

  private writeBinding(name: string, { isMutable, type }: Variable): void {
    if (!isMutable && type) this.fail('immutable-binding', `'${name}' is a 'let' constant`);
    // Nothing says whether a `fallthrough` hands on a value before or after that.
    if (crosses(this.scope, null, 'isDeferred')) this.refuse("'change' cannot be deferred");
  }

  // A pattern that has failed still has its names, so that the code under it can be checked.
  private declareBindings(pattern: Pattern, meaning: Meaning | null): void {
    const { scope } = this;
    const bindings =
      meaning?.bindings ??
      nodesOf(pattern).flatMap((node) => (node.kind === 'name' ? { name: node.name, type: null, mutable: true } : []));
    for (const { name, type, mutable } of bindings) scope.variables.set(name, { type, isMutable: mutable, scope });
  }

  private solved(solution: Meaning | Failure | null): Meaning | null {
    if (!solution || !('rule' in solution)) return solution;
    this.failure ??= { ...solution, arm: this.site.arm };
    return null;
  }

  private fail(rule: Rule, message: string): void {
    this.solved({ rule, message, site: this.site.pattern });
  }
}

function keyOf(node: Expression): Key | undefined {
  const { name, slot } = fieldsOf(rootOf(node));
  return name ?? slot;
}

function consumedTooSoon(key: Key): string {
  return `'consumed' must be the last use of ${quoted(key)}, which nothing may capture`;
}
