import type fc from 'fast-check';
import { at, times } from '../../oracle/lists.js';
import { named, plainArm } from '../../oracle/syntax/build.js';
import { isDeclaration, isSwitch, statementForms, type MatchStatement } from '../../oracle/syntax/forms/statements.js';
import type { Expression } from '../../oracle/syntax/constructs/nodes.js';
import type { Arm, Pattern, Type } from '../../oracle/syntax/tree.js';
import { nodesOf } from '../../oracle/syntax/walk.js';
import { TreeArbitrary, type Dice } from './arbitrary.js';
import { coverArbitrary } from './cover.js';
import type { Swarm } from './features.js';
import { drawLiteral } from './leaves.js';
import { nearMissArbitrary } from './near-miss.js';
import { patternArbitrary, type Style } from './pattern.js';
import { armsShrinking } from './shrinking.js';

const intents = [
  [54, 'fit'],
  [16, 'promote'],
  [24, 'one mistake'],
  [6, 'two mistakes'],
] as const;

/** The patterns of a statement over a resolved type: ones that fit, that rely on promotion, or that nearly fit. */
export function armsArbitrary(swarm: Swarm, type: Type, statement: MatchStatement): fc.Arbitrary<Arm[]> {
  return new TreeArbitrary((dice) => {
    const intent = dice.weighted(intents);
    const declares = isDeclaration(statement);
    const style = {
      promotes: intent === 'promote' || swarm.features.has('promotion'),
      converts: statementForms[statement].converts,
      binds: declares || dice.chance(45),
      declares,
    };
    const patterns = isSwitch(statement)
      ? drawSwitch(dice, swarm, type, style)
      : [dice.draw(patternArbitrary(swarm, type, style))];

    // Both mistakes go in one pattern, where they can meet.
    const victim = dice.between(0, Math.max(0, patterns.length - 2));
    for (let left = intent === 'two mistakes' ? 2 : intent === 'one mistake' ? 1 : 0; left > 0; left--) {
      patterns[victim] = dice.draw(nearMissArbitrary(at(patterns, victim), declares));
    }
    if (declares) return patterns.map(plainArm);
    const guarded = patterns.map((pattern) => ({
      pattern,
      guard: swarm.features.has('guards') && dice.chance(20) ? drawGuard(dice, pattern) : null,
    }));
    return guarded.reduce<Arm[]>((arms, item) => {
      const last = arms.at(-1);
      const joins =
        last &&
        swarm.features.has('alternatives') &&
        dice.chance(namesIn(item.pattern) === namesIn(at(last, 0).pattern) ? 45 : 3);
      return joins ? arms.with(-1, [...last, item]) : [...arms, [item]];
    }, []);
  }, armsShrinking);
}

function drawSwitch(dice: Dice, swarm: Swarm, type: Type, style: Style): Pattern[] {
  if (dice.chance(40)) {
    return dice
      .draw(coverArbitrary(swarm.decls, type))
      .map((shape) => dice.draw(patternArbitrary(swarm, type, style, shape)));
  }
  const patterns = times(dice.pick([1, 1, 1, 2, 2, 3]), () => dice.draw(patternArbitrary(swarm, type, style)));
  return dice.chance(65) ? [...patterns, { kind: 'wildcard' }] : patterns;
}

// The name's type is not known here, so some comparisons are near misses.
function drawGuard(dice: Dice, pattern: Pattern): Expression {
  const names = nodesOf(pattern).filter((node) => node.kind === 'name');
  if (names.length === 0) return { kind: 'constant', answer: dice.chance(60) };
  const literal = drawLiteral(dice, named(dice.pick(['Int', 'Int', 'Bool']))) ?? 0;
  return { kind: 'compare', value: dice.pick(names), operator: dice.pick(['==', '!=']), literal };
}

function namesIn(pattern: Pattern): number {
  return nodesOf(pattern).filter(({ kind }) => kind === 'name').length;
}
