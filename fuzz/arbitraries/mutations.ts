import { omit, uniqBy } from 'es-toolkit';
import { at, times } from '../../oracle/lists.js';
import { resolveType, sameType } from '../../oracle/reference/types.js';
import { typeCheck } from '../../oracle/reference/checking/type-check.js';
import { problemWith } from '../../oracle/reference/validate/validate.js';
import { named, unlabelled } from '../../oracle/syntax/build.js';
import { libraryTypeOf } from '../../oracle/syntax/forms/library.js';
import { originForms } from '../../oracle/syntax/forms/origins.js';
import { scopeForms } from '../../oracle/syntax/forms/scopes.js';
import { statementForms } from '../../oracle/syntax/forms/statements.js';
import { subjectForms } from '../../oracle/syntax/forms/subjects.js';
import { printDecl } from '../../oracle/syntax/print.js';
import type { Case } from '../../oracle/syntax/case.js';
import { ownerships, type Pattern, type Type } from '../../oracle/syntax/tree.js';
import { bodyOf, hasBodies, withBody } from '../../oracle/syntax/walk-nodes.js';
import { mapCaseTypes } from '../../oracle/syntax/walk-types.js';
import { mapPattern, neededDecls, partsOf, typesInDecl } from '../../oracle/syntax/walk.js';
import { variations } from '../shapes/variants.js';
import { withSubject } from '../shrink/case.js';
import { weightsOf, type Dice } from './arbitrary.js';
import { programTraits, type Swarm } from './features.js';
import { drawProgramArms } from './programs/arms.js';
import { withBodies, withFlow } from './programs/body.js';

/** One change to a case. The result need not be well formed. */
export type Mutation = (testCase: Case, dice: Dice) => Case | undefined;

/** Changes that need nothing but the case, with their weights. */
export const mutations: [number, Mutation][] = [
  [3, withMoreArms],
  [3, withOtherBodies],
  [3, withOtherContext],
  [3, withVariation],
  [1, (testCase, dice) => withFlow(dice, swarmAround(testCase, dice), testCase)],
];

/** Changes that bring in a part of another case, with their weights. */
export function crossingsWith(donor: Case): [number, Mutation][] {
  return [
    [3, (testCase) => sideBySide(testCase, donor)],
    [1, (testCase) => sideBySide(donor, testCase)],
    [4, (testCase, dice) => withTypeOf(testCase, donor, dice)],
    [1, (testCase) => ({ ...donor, decls: testCase.decls, type: testCase.type, arms: testCase.arms })],
  ];
}

/** The case after one of some changes, or as it was if none fits. A valid case stays valid. */
export function mutate(testCase: Case, choices: [number, Mutation][], dice: Dice): Case {
  const wasValid = typeCheck(testCase, 'promotion').verdict === 'accept';
  for (let attempt = 0; attempt < 5; attempt++) {
    const changed = dice.weighted(choices)(testCase, dice);
    if (!changed || problemWith(changed)) continue;
    const mutant = { ...changed, decls: neededDecls(changed) };
    // A declaration that nothing names may have been the only one that gave an existential a value.
    if (problemWith(mutant)) continue;
    const { verdict } = typeCheck(mutant, 'promotion');
    if (verdict === 'accept' || (verdict === 'reject' && !wasValid)) return mutant;
  }
  return testCase;
}

function withMoreArms(testCase: Case, dice: Dice): Case {
  const drawn = drawProgramArms(dice, swarmAround(testCase, dice), testCase).slice(0, 2);
  const added = hasBodies(testCase) ? drawn.map((arm) => withBody(arm, [])) : drawn;
  const { holds } = statementForms[testCase.statement];
  if (holds === 'condition' || holds === 'declaration') return { ...testCase, arms: added };
  return { ...testCase, arms: testCase.arms.toSpliced(dice.between(0, testCase.arms.length), 0, ...added) };
}

function withOtherBodies(testCase: Case, dice: Dice): Case | undefined {
  const typing = typeCheck(testCase, 'promotion');
  return typing.verdict === 'accept' ? withBodies(dice, swarmAround(testCase, dice), testCase, typing) : undefined;
}

function withOtherContext(testCase: Case, dice: Dice): Case {
  return dice.pick([
    { ...testCase, statement: dice.weighted(weightsOf(statementForms)) },
    { ...testCase, scope: dice.weighted(weightsOf(scopeForms)) },
    { ...testCase, ownership: dice.pick(ownerships) },
    { ...testCase, origin: dice.weighted(weightsOf(originForms)) },
    ...withSubject(testCase, dice.weighted(weightsOf(subjectForms))),
  ]);
}

function withVariation(testCase: Case, dice: Dice): Case | undefined {
  const variants = [...dice.pick(variations)(testCase)];
  return variants.length > 0 ? dice.pick(variants) : undefined;
}

// Both subjects in one tuple, in the host's context. The guest's names get a mark, so that none is bound twice.
function sideBySide(host: Case, guest: Case): Case {
  const marked = (node: Pattern): Pattern => (node.kind === 'name' ? { ...node, name: `${node.name}2` } : node);
  const arms = host.arms.map((arm, index) => {
    const { pattern: added } = at(at(guest.arms, index % guest.arms.length), 0);
    const paired = arm.map((item) => {
      const elements = [item.pattern, mapPattern(added, marked)].map(unlabelled);
      return { ...item, pattern: { kind: 'tuple' as const, elements } };
    });
    return hasBodies(host) ? withBody(paired, bodyOf(arm)) : paired;
  });
  const type: Type = { kind: 'tuple', elements: [host.type, guest.type].map(unlabelled) };
  const context = subjectForms[host.subject].isReceiver
    ? { ...omit(host, ['ownership']), subject: 'variable' as const }
    : host;
  return { ...context, decls: declsOfBoth(host, guest), type, arms };
}

// One of the plain types that a case writes gives way to a part of the donor's type.
function withTypeOf(testCase: Case, donor: Case, dice: Dice): Case | undefined {
  const plain = typesWritten(testCase).filter((part) => libraryTypeOf(part)?.arity === 0);
  if (plain.length === 0) return undefined;
  const [old, part] = [dice.pick(plain), dice.pick(partsOf(donor.type))];
  const changed = mapCaseTypes(testCase, (one) => (sameType(one, old) ? part : one));
  return { ...changed, decls: declsOfBoth(donor, changed) };
}

// Two that differ under one name both stay, and so make the mutant ill-formed.
function declsOfBoth(one: Case, other: Case): Case['decls'] {
  return uniqBy([...one.decls, ...other.decls], (decl) => printDecl(decl));
}

function typesWritten({ type, decls }: Case): Type[] {
  return [type, ...decls.flatMap(typesInDecl)].flatMap((one) => partsOf(one));
}

function swarmAround({ decls, type }: Case, dice: Dice): Swarm {
  const features = new Set(times(4, () => dice.pick(programTraits)));
  return { features, decls, composes: dice.chance(30), palette: [named('Int'), ...partsOf(resolveType(decls, type))] };
}
