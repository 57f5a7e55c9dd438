// The steps from a minimal case to the program of its report. Each is a change to the tree or to the printer's style, so
// the reference's word on the case holds for every draft.

import { sortBy, without } from 'es-toolkit';
import type { Reproducer } from '../../db/records.js';
import { isAboutLifetimes } from '../../oracle/judge/divergence.js';
import { inputsToRun, type Expectation } from '../../oracle/judge/expectation.js';
import { treeProblem, typeCheck } from '../../oracle/reference/checking/type-check.js';
import type { Value } from '../../oracle/reference/core.js';
import { evaluate } from '../../oracle/reference/evaluation/trace.js';
import { isNamed } from '../../oracle/reference/types.js';
import { writeReproducer } from '../../oracle/swiftc/emit/file.js';
import { hasAid, type Program } from '../../oracle/swiftc/emit/program.js';
import { writeValue } from '../../oracle/swiftc/emit/value.js';
import type { Expression } from '../../oracle/syntax/constructs/nodes.js';
import { aids, type Aid } from '../../oracle/syntax/forms/aids.js';
import { isHolder } from '../../oracle/syntax/forms/holders.js';
import { opaqueTypeOf } from '../../oracle/syntax/forms/opaque-types.js';
import { isSwitch } from '../../oracle/syntax/forms/statements.js';
import type { Type } from '../../oracle/syntax/tree.js';
import { mapCode, nodesIn } from '../../oracle/syntax/walk-nodes.js';
import { partsOf, typesInDecl, typesInMatch } from '../../oracle/syntax/walk.js';
import { isLevel } from '../findings/commands.js';

type Found = Pick<Reproducer, 'kind' | 'verdict' | 'stage' | 'symptom' | 'level' | 'flags' | 'source' | 'expected'>;

/** A finding's program with every aid, and then each way to run it on fewer inputs, the fewest first. */
export function firstDraftsOf(
  found: Found,
  { testCase, typing, program }: Expectation,
): { whole: Program; fewer: Program[] } {
  const { kind, stage, flags, source, expected } = found;
  // Only the text tells whether the compile that failed was the one with a `default`.
  const mayHaveDefault = isSwitch(testCase.statement) && !testCase.unknownDefault;
  const withDefault = mayHaveDefault ? /^ *default:/m.test(source) : program.withDefault;
  const bindings = program.withDefault && !withDefault ? [] : program.bindings;
  const compiled: Program = {
    testCase,
    stage,
    withDefault,
    bindings,
    plain: { aids, showsInstances: isAboutLifetimes(found) },
  };
  if (typing.verdict !== 'accept' || (stage !== 'run' && kind !== 'unsound-exhaustive'))
    return { whole: compiled, fewer: [] };

  const optimized = flags.some((flag) => isLevel(flag) && flag !== '-Onone');
  const running = (inputs: Value[]): Program => ({ ...compiled, stage: 'run', run: { inputs, optimized } });
  const all = inputsToRun(testCase, typing);
  const isQuoted = (input: Value): boolean => expected.includes(writeValue(testCase.decls, input, typing.type));
  // Such a value brings in all the code that watches for a leak.
  const isWatched = (input: Value): boolean => writeValue(testCase.decls, input, typing.type).includes('counted(');
  const likeliestFirst = sortBy(all, [
    (input) => Number(isWatched(input) && !isAboutLifetimes(found)),
    (input) => Number(!isQuoted(input)),
  ]);
  if (kind === 'unsound-exhaustive') {
    const missed = likeliestFirst.filter((input) => !evaluate(testCase.decls, typing, input));
    return { whole: compiled, fewer: missed.slice(0, 1).map((input) => running([input])) };
  }
  const singles = likeliestFirst.map((input) => running([input]));
  // Some bugs take what the input before has left behind.
  const pairs = likeliestFirst
    .filter((input) => input !== all.at(-1))
    .map((input) => running([input, ...all.slice(-1)]));
  const unrun = kind === 'crash' ? [{ ...compiled, stage }] : [];
  return { whole: running(all), fewer: [...unrun, ...singles, ...pairs] };
}

/** The aids that a draft may lose. A match stays if the finding is about what it means, or if it has more than a wildcard. */
export function optionalAids(found: Found, { testCase }: Program): Aid[] {
  const { kind, verdict, symptom, level } = found;
  const isSelfEvident = kind === 'wrong-code' && (level === 'optimized' || symptom !== 'wrong-output');
  const [item, other] = testCase.arms.flat();
  const isBare = item?.pattern.kind === 'wildcard' && !item.guard && !other;
  const mayLoseMatch =
    verdict === 'accept' && isBare && (isSelfEvident || kind === 'crash' || kind === 'rejects-valid');
  // The reference cannot say what reflection prints of an opaque type, a function or a holder.
  const types = [...typesInMatch(testCase), ...testCase.decls.flatMap(typesInDecl)].flatMap((type) => partsOf(type));
  const isOpaque = (type: Type): unknown =>
    opaqueTypeOf(testCase.decls, type) ?? (isNamed(type, '->') || isHolder(type));
  const makesHolder = nodesIn(testCase).some((node) => node.kind === 'hold');
  const needsObservers = symptom === 'wrong-output' && (makesHolder || types.some(isOpaque));
  const optional = needsObservers ? without(aids, 'observers') : [...aids];
  return mayLoseMatch ? optional : without(optional, 'match', 'subject');
}

/** A draft without some aids. */
export function withoutAids(draft: Program, dropped: readonly Aid[]): Program {
  return { ...draft, plain: draft.plain && { ...draft.plain, aids: without(draft.plain.aids, ...dropped) } };
}

/**
 * A draft that has lost its match, without the variable that was there to be matched. The subject or a plain value takes its place.
 * Such a draft fails by itself, so it may print something else than the case did.
 */
export function withoutMatchedVariable(draft: Program): Program[] {
  const { testCase } = draft;
  if (!testCase.flow || hasAid(draft, 'match') || hasAid(draft, 'subject')) return [];
  const standIns: Expression[] = [{ kind: 'subject' }, { kind: 'sample', index: 0 }];
  const cases = standIns.map((standIn) =>
    mapCode(testCase, {
      statement(node) {
        if (node.kind === 'declare' && node.slot === 1) return [];
        return node.kind === 'caseMatch' ? node.beforeBodies : node;
      },
      expression: (node) => (node.kind === 'variable' && node.slot === 1 ? standIn : node),
    }),
  );
  const valid = cases.filter((one) => !treeProblem(one) && typeCheck(one, 'released').verdict === 'accept');
  return valid.map((one) => ({ ...draft, testCase: one }));
}

/**
 * Takes aids out of a draft for as long as it `stillShows` its bug. Most bugs need none but the match, so that is tried first.
 * If `isCostly`, nothing else is.
 */
export async function dropAids(
  draft: Program,
  optional: Aid[],
  stillShows: (draft: Program) => Promise<boolean>,
  isCostly: boolean,
): Promise<Program> {
  const answers = new Map([[writeReproducer(draft), true]]);
  async function holds(candidate: Program): Promise<boolean> {
    const text = writeReproducer(candidate);
    const answer = answers.get(text) ?? (await stillShows(candidate));
    answers.set(text, answer);
    return answer;
  }
  const barest = withoutAids(draft, without(optional, 'match', 'subject'));
  let best = (await holds(barest)) ? barest : draft;
  // One aid may be needed only beside another, so it takes a pass without progress to end.
  for (let before: Program | undefined; best !== before && !isCostly;) {
    before = best;
    for (const aid of optional.filter((one) => best.plain?.aids.includes(one))) {
      const candidate = withoutAids(best, [aid]);
      if (await holds(candidate)) best = candidate;
    }
  }
  return best;
}
