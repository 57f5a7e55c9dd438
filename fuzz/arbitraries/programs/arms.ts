import { at, times } from '../../../oracle/lists.js';
import { anything, type Core } from '../../../oracle/reference/core.js';
import { isCopyable, resolveType } from '../../../oracle/reference/types.js';
import type { Binding } from '../../../oracle/reference/typing/apply.js';
import { typeCheck } from '../../../oracle/reference/checking/type-check.js';
import { plainArm } from '../../../oracle/syntax/build.js';
import { statementForms } from '../../../oracle/syntax/forms/statements.js';
import { plainContext, type Case } from '../../../oracle/syntax/case.js';
import type { Arm, Decl, Pattern, Type } from '../../../oracle/syntax/tree.js';
import { nodesOf } from '../../../oracle/syntax/walk.js';
import { Dice } from '../arbitrary.js';
import { coverArbitrary } from '../cover.js';
import type { Swarm } from '../features.js';
import { patternArbitrary, type Style } from '../pattern.js';

/** The patterns of a program's match, with no guards or bodies yet. Alternatives, and arms to fall into, share bindings. */
export function drawProgramArms(dice: Dice, swarm: Swarm, place: Case): Arm[] {
  const { decls, statement } = place;
  const { features } = swarm;
  const type = resolveType(decls, place.type);
  const { converts, holds } = statementForms[statement];
  const style: Style = {
    ...{ promotes: features.has('promotion'), converts, binds: dice.chance(85) },
    declares: holds === 'declaration',
  };
  const draw = (own: Partial<Style> = {}, shape?: Core): Pattern =>
    dice.draw(patternArbitrary(swarm, type, { ...style, ...own }, shape));
  if (holds === 'condition' || holds === 'declaration') return [plainArm(draw())];

  const drawSharing = (shares: Binding[]): Pattern | undefined => {
    for (let attempt = 0; attempt < 6; attempt++) {
      const pattern = draw({ binds: false, shares });
      if (nodesOf(pattern).filter(({ kind }) => kind === 'name').length === shares.length) return pattern;
    }
    return undefined;
  };

  const patterns = dice.chance(35)
    ? dice
        .draw(coverArbitrary(decls, type))
        .slice(0, 5)
        .map((shape) => draw({}, shape))
    : times(dice.pick([1, 1, 2, 2, 3]), () => draw());
  if (features.has('dead-arms'))
    patterns.splice(dice.between(1, patterns.length), 0, dice.chance(50) ? dice.pick(patterns) : draw({}, anything));
  return patterns.flatMap((pattern) => {
    const count = features.has('alternatives') && isCopyable(decls, type) ? dice.pick([0, 1, 1, 2]) : 0;
    const bound = bindingsOf(decls, type, pattern);
    const alternatives = times(count, () => drawSharing(bound) ?? pattern);
    const next = features.has('fallthrough') && dice.chance(50) && drawSharing(bound.filter(() => dice.chance(80)));
    return [[pattern, ...alternatives].flatMap(plainArm), ...(next ? [plainArm(next)] : [])];
  });
}

/** What a pattern binds in a value of some type. Nothing, if it does not fit. */
export function bindingsOf(decls: Decl[], type: Type, pattern: Pattern): Binding[] {
  const typing = typeCheck({ ...plainContext, subject: 'call', decls, type, arms: [plainArm(pattern)] }, 'promotion');
  return typing.verdict === 'accept' ? at(at(typing.arms, 0), 0).bindings : [];
}
