// What SE-0377, SE-0390 and SE-0432 allow. A case that they forbid outright is rejected. One that meets a limit
// which they state, or whose verdict depends on the flow of control, is left unspecified.

import { at } from '../../lists.js';
import { isSwitch, statementForms } from '../../syntax/forms/statements.js';
import { subjectForms } from '../../syntax/forms/subjects.js';
import type { Case } from '../../syntax/case.js';
import type { Node, Statement } from '../../syntax/constructs/nodes.js';
import type { Decl, Type } from '../../syntax/tree.js';
import {
  bodyOf,
  conditionsOf,
  fallsThrough,
  innerPatternsOf,
  nodesInside,
  patternsOf,
} from '../../syntax/walk-nodes.js';
import type { Core } from '../core.js';
import { fieldsOf } from '../coverage/usefulness.js';
import { isAddressOnly } from '../layout.js';
import { isCopyable, isUninhabited } from '../types.js';
import type { Binding, Meaning } from '../typing/apply.js';
import type { Failure, Objection } from '../typing/deduction.js';
import { innerMeaning, type Accepted } from '../typing/typing.js';

type Objecting = Objection | undefined;

/** One mention of a binding: the node that it is a part of, and the nodes around that one. */
interface Use {
  user: Node;
  around: Node[];
}

/** The first use of ownership in a well-typed case that Swift does not, or may not, allow. */
export function ownershipFailure(testCase: Case, typing: Accepted): (Failure & { arm: number }) | null {
  const { decls, subject, ownership } = testCase;
  const forbidsCopies = ownership === 'borrowing' || ownership === 'consuming';
  if (isCopyable(decls, typing.type) && !(forbidsCopies && subjectForms[subject].isStorage)) return null;
  for (const [arm, items] of testCase.arms.entries()) {
    const objection = statementObjection(testCase, typing) ?? armObjection(testCase, typing, arm);
    if (objection) return { ...objection, site: at(items, 0).pattern, arm };
  }
  return null;
}

function statementObjection({ decls, statement, subject, ownership }: Case, { type }: Accepted): Objecting {
  // By SE-0432 a switch copies a copyable subject. Swift's own tests pin the error where it cannot borrow one instead.
  if (ownership === 'borrowing' && isCopyable(decls, type) && isAddressOnly(decls, type))
    return limit("a 'switch' copies an address-only subject that is copyable");
  // By SE-0432 a condition borrows a noncopyable subject just as a switch does. It says nothing of the other cases.
  const canBorrow = isSwitch(statement) || (statementForms[statement].hasConditionList && !isCopyable(decls, type));
  if (!canBorrow && subjectForms[subject].isStorage && ownership !== 'consuming')
    return limit('this statement has to copy or consume a subject that is only borrowed');
  if (statement === 'while' && subjectForms[subject].takesOwnership && ownership === 'consuming')
    return limit('a loop consumes its subject each time');
  return undefined;
}

function armObjection(testCase: Case, typing: Accepted, index: number): Objecting {
  const { decls, statement, subject, ownership } = testCase;
  const arm = at(testCase.arms, index);
  const checked = at(typing.arms, index);
  const isBorrowed = (isSwitch(statement) || ownership !== 'consuming') && (subjectForms[subject].isStorage ?? false);
  const body = bodyOf(arm);
  const inner = innerPatternsOf({ arms: [arm] }).map((pattern) => innerMeaning(typing, pattern));
  const bindings = [...checked, ...inner].flatMap((one) => one.bindings);
  const unique = bindings.filter(({ type }) => !isCopyable(decls, type));

  if (!isCopyable(decls, typing.type)) {
    if (arm.length > 1) return limit('an arm of several patterns is not implemented for a noncopyable value');
    if (fallsThrough(arm)) return limit("'fallthrough' is not implemented for a noncopyable value");
    if (checked.some(({ core }) => needsCopy(decls, core, typing.type)))
      return limit('a noncopyable value can be neither cast nor compared');
    if (unique.some(({ type }) => type.kind === 'tuple')) return limit('a tuple cannot hold a noncopyable value');
  }
  if (isCopyable(decls, typing.type) && [...checked, ...inner].some(({ core }) => hasCast(core)))
    return limit('a cast has to copy what may not be copied implicitly');
  const restricted = isCopyable(decls, typing.type) && isBorrowed ? bindings : unique;
  if (isBorrowed && restricted.some(({ mutable }) => mutable))
    return limit("a 'var' binding has to consume what is borrowed");
  if (statementForms[statement].forbids === 'all' && body.length > 0 && restricted.length > 0)
    return limit('the body would capture a binding that cannot be copied');
  const conditions = arm.flatMap(({ guard }) => conditionsOf(guard));
  for (const { name } of restricted) {
    const isOwned = !isBorrowed && at(checked, 0).bindings.some((one) => one.name === name);
    const isBorrowing = ({ user, around }: Use): boolean =>
      user.kind === 'check' && user.passing !== 'capturing' && around.length === 0;
    if (!usesOf(conditions, name).every(isBorrowing)) return limit(`a condition may only borrow '${name}'`);
    const type = restricted.find((one) => one.name === name)?.type;
    const isCopiedInside = usesOf(body, name)
      .flatMap(({ user }) => patternsOf(user))
      .some((pattern) => type && copies(decls, innerMeaning(typing, pattern), type));
    const objection = isCopiedInside
      ? limit(`the match on '${name}' would copy or consume it`)
      : useObjection(body, name, isOwned);
    // Swift does not check code that it can tell is dead.
    const isSurelyLive =
      index === 0 &&
      conditions.length === 0 &&
      !typing.arms.flat().some(({ bindings: own }) => own.some(({ type }) => isUninhabited(decls, type))) &&
      unique.length > 0;
    if (objection) return isSurelyLive ? objection : limit(objection.message);
  }
  return undefined;
}

// A binding that cannot be copied may be borrowed anywhere but in an escaping closure, and consumed once, last, if it is owned.
function useObjection(body: Statement[], name: string, isOwned: boolean): Objecting {
  const uses = usesOf(body, name);
  const isWithin = (kind: Node['kind']): boolean =>
    uses.some(({ around }) => around.some((node) => node.kind === kind));
  const consumer = uses.find(consumes);
  if (!uses.every(isModelled)) return limit(`'${name}' cannot be copied, and is used in a way that may copy it`);
  const isMatched = (node: Node): boolean =>
    node.kind === 'match' && node.subject.kind === 'name' && node.subject.name === name;
  const alters = (use: Use): boolean => consumes(use) || (use.user.kind === 'call' && use.user.access === 'change');
  if (uses.some((use) => alters(use) && use.around.some(isMatched)))
    return limit(`'${name}' stays borrowed for the whole of a 'switch' on it`);
  if (isWithin('later') && (!isOwned || consumer)) return limit(`an escaping closure captures '${name}'`);
  if (!consumer) return undefined;
  const isStraight = body.every(({ kind }) => kind === 'call');
  if (!isOwned)
    return isStraight
      ? { rule: 'consumes-borrowed', message: `'${name}' is borrowed, and cannot be consumed` }
      : limit(`'${name}' is borrowed`);
  if (consumer === uses.at(-1) && !isWithin('defer')) return undefined;
  return isStraight
    ? { rule: 'use-after-consume', message: `'${name}' is used after it is consumed` }
    : limit(`'${name}' may be used after it is consumed`);
}

function usesOf(nodes: Node[], name: string, around: Node[] = []): Use[] {
  return nodes.flatMap((user) =>
    nodesInside(user).flatMap((child) => {
      if (child.kind !== 'name') return usesOf([child], name, [...around, user]);
      return child.name === name ? [{ user, around }] : [];
    }),
  );
}

// Whether the proposals, as far as they are stated here, speak of such a use.
function isModelled({ user, around }: Use): boolean {
  const isPlainMatch = (node: Node): boolean =>
    node.kind === 'match' && node.statement !== 'while' && node.arms.flat().length === 1 && !node.arms[0]?.[0]?.guard;
  const isPlainBlock = (node: Node): boolean =>
    ['later', 'defer'].includes(node.kind) || (node.kind === 'branch' && node.otherwise.length === 0);
  return (
    (user.kind === 'call' || isPlainMatch(user)) && around.every((node) => isPlainBlock(node) || isPlainMatch(node))
  );
}

function consumes({ user }: Use): boolean {
  return (user.kind === 'call' && user.access === 'take') || (user.kind === 'match' && user.statement === 'if');
}

function copies(decls: Decl[], { core, bindings }: Meaning, type: Type): boolean {
  const isCopied = (one: Binding): boolean =>
    one.mutable || (one.type.kind === 'tuple' && !isCopyable(decls, one.type));
  return needsCopy(decls, core, type) || bindings.some(isCopied);
}

function needsCopy(decls: Decl[], core: Core, type: Type): boolean {
  if (core.kind === 'any') return false;
  if (core.kind === 'cast' && !isCopyable(decls, core.to)) return true;
  if (core.kind !== 'construct') return !isCopyable(decls, type);
  return fieldsOf(decls, type, core.tag).some((field, index) => needsCopy(decls, at(core.fields, index), field));
}

function hasCast(core: Core): boolean {
  return core.kind === 'cast' || (core.kind === 'construct' && core.fields.some(hasCast));
}

function limit(message: string): Objection {
  return { rule: 'ownership-limit', message };
}
