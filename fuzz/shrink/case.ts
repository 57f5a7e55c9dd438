import { omit, uniq } from 'es-toolkit';
import { at } from '../../oracle/lists.js';
import { contextProblem } from '../../oracle/reference/validate/context.js';
import { problemWith } from '../../oracle/reference/validate/validate.js';
import { withoutVariables, withVariables } from '../../oracle/syntax/build-nodes.js';
import { caseToJson } from '../../oracle/syntax/case-json.js';
import { origins } from '../../oracle/syntax/forms/origins.js';
import { checkedScopes, scopes } from '../../oracle/syntax/forms/scopes.js';
import { statementForms, statements } from '../../oracle/syntax/forms/statements.js';
import { subjects, type Subject } from '../../oracle/syntax/forms/subjects.js';
import type { Case, Context } from '../../oracle/syntax/case.js';
import { ownerships } from '../../oracle/syntax/tree.js';
import { neededDecls } from '../../oracle/syntax/walk.js';
import { simplerArms } from './arms.js';
import { withoutDanglingNames, withSimplerBodies } from './bodies.js';
import { cutsOf } from './cuts.js';
import { simplerDecls } from './decls.js';
import { simplerMatches } from './match.js';
import { simplerBlocks, withSimplerValues } from './nodes.js';
import { withOtherRows, withoutHolder } from './rows.js';
import { caseSize } from './size.js';
import { simplerRepeatedTypes } from './types.js';
import { withPlainerValues } from './variables.js';

/** Every valid case that is one step smaller, smallest first. */
export function simplerCases(testCase: Case): Case[] {
  return [...validAmong(testCase, smallerChanges(testCase))];
}

/** Every change that makes a case smaller and leaves it in a wanted context, smallest first. Some are no Swift program, and some come twice. */
export function smallerChanges(testCase: Case, isWanted: (context: Context) => boolean = () => true): Case[] {
  const limit = caseSize(testCase);
  // Where an unbound name is the very fault, it has to stay.
  const isWhole = caseSize(withoutDanglingNames(testCase)) === limit;
  return [...changesOf(testCase)]
    .filter(isWanted)
    .map((changed) => {
      const tidied = withVariables(isWhole ? withoutDanglingNames(changed) : changed);
      return { ...tidied, decls: neededDecls(tidied) };
    })
    .map((candidate) => ({ candidate, size: caseSize(candidate) }))
    .filter(({ candidate, size }) => size < limit && candidate.arms.length > 0)
    .sort((left, right) => left.size - right.size)
    .map(({ candidate }) => candidate);
}

/**
 * The valid ones of some changes to a case, each once. Checking costs more than making them, so it is done as they are asked for.
 * A case that is short text stays so, and does not become a `program`.
 */
export function* validAmong(original: Case, changes: Iterable<Case>): Generator<Case> {
  const mayBeProgram = caseToJson(original).program !== undefined;
  const seen = new Set<string>();
  for (const one of changes) {
    if (problemWith(one)) continue;
    const json = caseToJson(one);
    const key = JSON.stringify(json);
    if (!seen.has(key) && (mayBeProgram || !json.program)) yield one;
    seen.add(key);
  }
}

/** The case with another subject, and with an ownership that suits it; or nothing if it cannot have that subject. */
export function withSubject(testCase: Case, subject: Subject): Case[] {
  const options: Case[] = [testCase, omit(testCase, ['ownership']), { ...testCase, ownership: 'consuming' }];
  return options
    .map((one) => ({ ...one, subject }))
    .filter((one) => !contextProblem(one))
    .slice(0, 1);
}

function* changesOf(testCase: Case): Generator<Case> {
  const { decls, type, arms } = testCase;
  yield testCase;
  yield* otherContexts(testCase);
  yield* withSimplerBodies(testCase);
  yield* withSimplerValues(testCase);
  yield* withPlainerValues(testCase);
  yield* withoutHolder(testCase);
  yield* withOtherRows(testCase);
  yield* cutsOf(testCase);
  if (testCase.flow) yield omit(testCase, ['flow']);
  for (const flow of simplerBlocks(withoutVariables(testCase.flow ?? []))) yield { ...testCase, flow };
  for (const simpler of simplerArms(arms)) yield { ...testCase, arms: simpler };
  for (const match of simplerMatches(decls, { type, patterns: arms.flat().map(({ pattern }) => pattern) })) {
    let next = 0;
    const kept = arms.map((arm) =>
      arm.flatMap((item) => {
        const pattern = at(match.patterns, next++);
        return pattern ? [{ ...item, pattern }] : [];
      }),
    );
    const changed = { ...testCase, type: match.type, arms: kept.filter((arm) => arm.length > 0) };
    yield changed;
    if (testCase.subject === 'tuple' && match.type.kind !== 'tuple')
      yield { ...changed, subject: plainSubject(testCase) };
  }
  yield* simplerRepeatedTypes(testCase);
  yield* simplerDecls(testCase);
}

function* otherContexts(testCase: Case): Generator<Case> {
  yield { ...testCase, languageMode: 5 };
  yield omit(testCase, ['unknownDefault']);
  yield omit(testCase, ['optimizeForSize']);
  yield omit(testCase, ['secondFile']);
  yield omit(testCase, ['origin']);
  for (const origin of testCase.origin ? origins : []) yield { ...testCase, origin };
  yield omit(testCase, ['ownership']);
  for (const ownership of testCase.ownership ? ownerships : []) yield { ...testCase, ownership };
  for (const subject of subjects.slice(0, subjects.indexOf(testCase.subject))) yield* withSubject(testCase, subject);
  for (const scope of scopes.slice(0, scopes.indexOf(testCase.scope))) yield { ...testCase, scope };
  for (const statement of statements) {
    for (const scope of uniq([...checkedScopes, testCase.scope])) {
      yield { ...testCase, statement, scope };
      yield { ...testCase, statement, scope, subject: 'variable' };
    }
  }
}

// In a loop, a tuple subject stands inside an array literal.
function plainSubject({ statement }: Case): Case['subject'] {
  return statementForms[statement].iterates ? 'array-literal' : 'variable';
}
