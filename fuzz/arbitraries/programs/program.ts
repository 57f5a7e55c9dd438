import type fc from 'fast-check';
import { isCopyable } from '../../../oracle/reference/types.js';
import { promotionsOf, typeCheck } from '../../../oracle/reference/checking/type-check.js';
import { contextProblem } from '../../../oracle/reference/validate/context.js';
import { problemWith } from '../../../oracle/reference/validate/validate.js';
import { named, optional, plainArm, wildcard } from '../../../oracle/syntax/build.js';
import { hasImports } from '../../../oracle/syntax/forms/rows.js';
import { scopeForms } from '../../../oracle/syntax/forms/scopes.js';
import { isCatch, statementForms } from '../../../oracle/syntax/forms/statements.js';
import { subjectForms } from '../../../oracle/syntax/forms/subjects.js';
import { plainContext, type Case } from '../../../oracle/syntax/case.js';
import { ownerships, type Type } from '../../../oracle/syntax/tree.js';
import { neededDecls } from '../../../oracle/syntax/walk.js';
import { Dice, TreeArbitrary, weightsOf } from '../arbitrary.js';
import { programTraits, type Swarm } from '../features.js';
import { caseShrinking } from '../shrinking.js';
import { drawMatchedType } from '../type.js';
import { drawProgramArms } from './arms.js';
import { withBodies, withFlow } from './body.js';

const attempts = 12;
const traitsAtLeast = 3;
const flowPercent = 12;

/**
 * Programs that are meant to get past the type checker: a match in its context, then its guards and bodies. Each part
 * is drawn freely and kept only if the reference accepts it, so the rules of the language stay in one place.
 */
export function programArbitrary(shared: Swarm): fc.Arbitrary<Case> {
  return new TreeArbitrary((dice) => {
    const traits = shared.traits
      ? shared.traits.filter(() => dice.chance(20))
      : dice.shuffle(programTraits).slice(0, traitsAtLeast + dice.between(0, 3));
    const swarm = { ...shared, features: new Set([...shared.features, ...traits]) };
    for (let attempt = 1; ; attempt++) {
      const place = drawPlace(dice, swarm);
      const arms = drawProgramArms(dice, swarm, place);
      const match = { ...place, arms, decls: neededDecls({ ...place, arms }) };
      const typing = !problemWith(match) && typeCheck(match, 'promotion');
      // Few types hold an optional tuple, so promotion takes some tries.
      const wantsPromotion = swarm.features.has('promotion') && attempt <= attempts / 3;
      if (typing && typing.verdict === 'accept' && (!wantsPromotion || promotionsOf(typing).length > 0)) {
        const program = withBodies(dice, swarm, match, typing);
        const whole = !swarm.composes && dice.chance(flowPercent) ? withFlow(dice, swarm, program) : program;
        return swarm.features.has('second file') && !hasImports(whole) ? { ...whole, secondFile: true } : whole;
      }
      if (typing && typing.verdict === 'reject' && attempt >= attempts) return match;
      if (attempt === 2 * attempts)
        return { ...plainContext, decls: [], type: named('Int'), arms: [plainArm(wildcard)] };
    }
  }, caseShrinking);
}

// A case with all but its arms decided.
function drawPlace(dice: Dice, swarm: Swarm): Case {
  const { features, decls } = swarm;
  const catches = features.has('catch') && dice.chance(75);
  const type = catches ? named(dice.pick(['Fault', 'Fault', 'any Error'])) : drawSubjectType(dice, swarm);
  const needsArms = ['alternatives', 'fallthrough', 'dead-arms'] as const;
  const statement =
    !catches && needsArms.some((trait) => features.has(trait)) && dice.chance(75)
      ? 'switch'
      : dice.weighted(weightsOf(statementForms).filter(([, one]) => isCatch(one) === catches));
  const languageMode = features.has('swift6') ? 6 : 5;
  const plain: Case = {
    ...plainContext,
    decls: neededDecls({ decls, type, arms: [] }),
    type,
    arms: [plainArm(wildcard)],
    statement,
    languageMode,
  };

  const isOwned = !isCopyable(decls, type) || features.has('ownership');
  const isPlaced = features.has('places') || dice.chance(50);
  for (let attempt = 0; attempt < attempts; attempt++) {
    const subject =
      dice.chance(features.has('subjects') ? 100 : 55) || (isOwned && dice.chance(40))
        ? dice.weighted(weightsOf(subjectForms))
        : 'variable';
    const scope =
      isPlaced && attempt < attempts / 2
        ? dice.weighted(weightsOf(scopeForms).filter(([, one]) => one !== 'function'))
        : 'function';
    const ownership = subject === 'consume' ? 'consuming' : dice.pick(ownerships);
    const drawn = {
      ...plain,
      subject,
      scope,
      ...(isOwned && !catches && subjectForms[subject].takesOwnership && { ownership }),
    };
    if (!contextProblem(drawn)) return { ...drawn, decls };
  }
  return { ...plain, decls };
}

function drawSubjectType(dice: Dice, swarm: Swarm): Type {
  const { decls, palette = [] } = swarm;
  const owned = decls.filter(({ name }) => !isCopyable(decls, named(name)));
  if (owned.length === 0 || dice.chance(20)) return drawMatchedType(dice, swarm, dice.pick([0, 1, 1, 2]));
  const decl = dice.weighted(owned.map((one) => [one.kind === 'enum' ? 4 : 1, one] as const));
  const type = named(decl.name, ...(decl.kind === 'enum' ? decl.parameters.map(() => dice.pick(palette)) : []));
  return optional(type, dice.pick(decl.kind === 'enum' ? [0, 0, 0, 1] : [0, 1, 1, 2]));
}
