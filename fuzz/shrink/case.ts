import { uniqBy } from 'es-toolkit';
import { at } from '../../oracle/lists.js';
import { problemWith } from '../../oracle/reference/validate.js';
import { caseKey } from '../../oracle/syntax/case-json.js';
import { scopes } from '../../oracle/syntax/forms/scopes.js';
import { statementForms, statements } from '../../oracle/syntax/forms/statements.js';
import { subjects } from '../../oracle/syntax/forms/subjects.js';
import type { Case } from '../../oracle/syntax/tree.js';
import { neededDecls } from '../../oracle/syntax/walk.js';
import { simplerArms } from './arms.js';
import { simplerDecls } from './decls.js';
import { simplerMatches } from './match.js';
import { caseSize } from './size.js';
import { simplerRepeatedTypes } from './types.js';

/** Every valid case that is one step smaller, smallest first. */
export function simplerCases(testCase: Case): Case[] {
  const limit = caseSize(testCase);
  const smaller = [...changesOf(testCase)]
    .map((changed) => ({ ...changed, decls: neededDecls(changed) }))
    .map((candidate) => ({ candidate, size: caseSize(candidate) }))
    .filter(({ candidate, size }) => size < limit && candidate.arms.length > 0 && !problemWith(candidate))
    .sort((left, right) => left.size - right.size);
  return uniqBy(
    smaller.map(({ candidate }) => candidate),
    caseKey,
  );
}

function* changesOf(testCase: Case): Generator<Case> {
  const { decls, type, arms } = testCase;
  yield testCase;
  yield* otherContexts(testCase);
  for (const simpler of simplerArms(arms)) yield { ...testCase, arms: simpler };
  for (const match of simplerMatches(decls, { type, patterns: arms.flat().map(({ pattern }) => pattern) })) {
    let next = 0;
    const kept = arms.map((arm) =>
      arm.flatMap(({ guard }) => {
        const pattern = at(match.patterns, next++);
        return pattern ? [{ pattern, guard }] : [];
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
  for (const subject of subjects) yield { ...testCase, subject };
  for (const statement of statements) {
    for (const scope of scopes) {
      yield { ...testCase, statement, scope };
      yield { ...testCase, statement, scope, subject: 'variable' };
    }
  }
}

// In a loop, a tuple subject stands inside an array literal.
function plainSubject({ statement }: Case): Case['subject'] {
  return statementForms[statement].iterates ? 'array-literal' : 'variable';
}
