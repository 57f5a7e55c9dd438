// From a case to the tree that is checked, run and written: its match is put wherever it is made, with the aids that it gets.

import { uniqWith } from 'es-toolkit';
import { use } from '../syntax/build-nodes.js';
import type { Case } from '../syntax/case.js';
import type { Bound } from '../syntax/constructs/fields.js';
import type { Expression, NodeOf, Statement } from '../syntax/constructs/nodes.js';
import type { Aid } from '../syntax/forms/aids.js';
import { scopeForms } from '../syntax/forms/scopes.js';
import { isCatch, statementForms } from '../syntax/forms/statements.js';
import { subjectForms } from '../syntax/forms/subjects.js';
import type { Arm } from '../syntax/tree.js';
import { bodyOf, conditionsOf, exitsOf, guardOf, hasBodies, mapBlock, withBody } from '../syntax/walk-nodes.js';
import { isCopyable, resolveType, sameType } from './types.js';

/** Which aids a case gets. */
export interface Style {
  /** What each arm binds, if the aids are to show it. */
  bindings: Bound[][];
  isRun: boolean;
  /** Whether it is for a person, and so leaves out the marks that patfuzz reads. */
  isPlain: boolean;
  has: (aid: Aid) => boolean;
  /** Whether a `switch` ends in a `default`. */
  hasDefault: boolean;
}

/** The style of a case that has only its own code. */
export const unaided: Style = { bindings: [], isRun: false, isPlain: false, has: () => true, hasDefault: true };

type CaseMatch = NodeOf<'caseMatch'>;

const onSubject: CaseMatch = { kind: 'caseMatch', subject: { kind: 'subject' }, afterGuards: null, beforeBodies: [] };

/** What a function that returns its arm returns when nothing matches. */
const noArm = -1;

/** The statements of the function under test. */
export function lower(testCase: Case, style: Style): Statement[] {
  const lowerMatch = style.has('match') ? withMatch : withoutMatch;
  if (!testCase.flow) return lowerMatch(testCase, onSubject, style);
  return mapBlock(testCase.flow, {
    statement: (node) => (node.kind === 'caseMatch' ? lowerMatch(testCase, node, style) : node),
  });
}

/** Whether patfuzz writes bodies that check and print each binding. That would copy them, so ownership rules it out. */
export function showsBindings(testCase: Case): boolean {
  const { decls, type, ownership } = testCase;
  return !hasBodies(testCase) && !ownership && isCopyable(decls, resolveType(decls, type));
}

/** What a function that returns its arm returns beside it: each binding of any arm, as an optional. */
export function returnedBindings(bindings: Bound[][]): Bound[] {
  return uniqWith(bindings.flat(), isSameBinding);
}

/** The `return` of such a function, from an arm or after none. */
export function resultOf(bindings: Bound[][], arm = noArm): Statement {
  const parts = returnedBindings(bindings).map((binding) =>
    bindings[arm]?.some((own) => isSameBinding(own, binding)) ? binding : { name: '', type: binding.type },
  );
  return { kind: 'result', arm, bindings: parts };
}

function isSameBinding(one: Bound, other: Bound): boolean {
  return one.name === other.name && sameType(one.type, other.type);
}

function withMatch(testCase: Case, place: CaseMatch, style: Style): Statement[] {
  const { statement, flow } = testCase;
  const { holds, isInline, stops } = statementForms[statement];
  const arms = testCase.arms.map((arm, index) => lowerArm(testCase, arm, index, place, style));
  const match: Statement = { kind: 'ownMatch', statement, subject: place.subject, arms };
  if (scopeForms[testCase.scope].returnsArm) {
    const alwaysReturns = isInline || (holds === 'arms' && !style.hasDefault);
    return alwaysReturns ? [match] : [match, resultOf(style.bindings)];
  }
  const needsLoop = exitsOf({ arms }).some((exit) => ['break', 'continue'].includes(exit) && !stops?.includes(exit));
  const marksEnd = style.isRun && !style.isPlain && !isInline && !showsBindings(testCase);
  const body: Statement[] = [needsLoop ? { kind: 'once', body: [match] } : match];
  if (marksEnd) body.push({ kind: 'end' });
  return flow && isInline ? [{ kind: 'block', body }] : body;
}

function lowerArm(testCase: Case, arm: Arm, index: number, place: CaseMatch, style: Style): Arm {
  const { hasConditionList } = statementForms[testCase.statement];
  const { afterGuards } = place;
  const guarded = arm.map(({ pattern, guard }) => {
    const isExtended = afterGuards !== null && (guard !== null || hasConditionList);
    return { pattern, guard: isExtended ? guardOf([...conditionsOf(guard), ...conditionsOf(afterGuards)]) : guard };
  });
  if (scopeForms[testCase.scope].returnsArm) return withBody(guarded, [resultOf(style.bindings, index)]);
  const bindings = style.bindings[index] ?? [];
  const before = mapBlock(place.beforeBodies, {
    expression: (node) => (node.kind === 'sample' ? { ...node, bindings } : node),
  });
  return withBody(guarded, [...before, ...aidsOfArm(index, bindings, style), ...bodyOf(arm)]);
}

function aidsOfArm(arm: number, bindings: Bound[], { isRun, has }: Style): Statement[] {
  if (isRun) return [{ kind: 'show', arm, bindings }];
  if (bindings.length === 0) return [];
  if (has('type checks')) return [{ kind: 'exactly', bindings }];
  return has('reads') ? bindings.map(({ name }) => use({ kind: 'name', name })) : [];
}

// Only a value that may be copied is read, since Swift has no one way to read the others.
function withoutMatch(testCase: Case, { subject, beforeBodies }: CaseMatch, style: Style): Statement[] {
  const { decls, type, statement, ownership, scope } = testCase;
  const isTemporary = !ownership || !subjectForms[testCase.subject].isStorage;
  const mayRead = isTemporary && !isCatch(statement) && isCopyable(decls, resolveType(decls, type));
  const reads: Expression[] = mayRead && style.has('subject') ? [subject] : [];
  return [...reads.map(use), ...beforeBodies, ...(scopeForms[scope].returnsArm ? [resultOf(style.bindings)] : [])];
}
