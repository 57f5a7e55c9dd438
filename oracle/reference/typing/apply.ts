import { at } from '../../lists.js';
import { optional, optionalPattern, unlabelled } from '../../syntax/build.js';
import type { Pattern, Type } from '../../syntax/tree.js';
import { mapChildren } from '../../syntax/walk.js';
import { anything, construct, type Core } from '../core.js';
import type { PromotionWay } from '../rules.js';
import { peel } from '../types.js';
import type { Node } from './constraints.js';
import type { Solution } from './solve.js';
import type { Deduction } from './deduction.js';

export interface Binding {
  name: string;
  type: Type;
  mutable: boolean;
}

/** What a solved pattern means. */
export interface Meaning {
  core: Core;
  /** The pattern with every implied `?` written out. */
  explicit: Pattern;
  bindings: Binding[];
  promotions: PromotionWay[];
}

type Applied = Pick<Meaning, 'core' | 'explicit'>;

/** Reads a solution back onto its pattern. */
export function applySolution(root: Node, { types, steps }: Solution): Meaning {
  const bindings: Binding[] = [];
  const promotions: PromotionWay[] = [];
  const stepOf: Deduction[] = [];
  const positionOf: (number | undefined)[] = [];
  for (const { constraint, step } of steps) {
    stepOf[constraint.type] = step;
    for (const { variable, position } of step.assignments) positionOf[variable] = position;
  }

  function visit({ pattern, type: variable, children }: Node, way: PromotionWay, mutable: boolean): Applied {
    const type = at(types, variable);
    if (pattern.kind === 'wildcard') return { core: anything, explicit: pattern };
    if (pattern.kind === 'name') {
      bindings.push({ name: pattern.name, type, mutable });
      return { core: { kind: 'any', name: pattern.name }, explicit: pattern };
    }
    if (pattern.kind === 'binding' || pattern.kind === 'paren') {
      const inner = visit(at(children, 0), way, pattern.kind === 'binding' ? pattern.introducer === 'var' : mutable);
      return { core: inner.core, explicit: { ...pattern, pattern: inner.explicit } };
    }

    const step = at(stepOf, variable);
    const layers = step.layers ?? 0;
    if (pattern.kind === 'tuple' && layers > 0) promotions.push(way === 'subject' && layers > 1 ? 'layers' : way);
    const parts = children.map((child) => visit(child, wayInside(pattern), mutable));
    const matched = optional(peel(type).inner, peel(type).layers - layers);
    let core = coreOf(
      pattern,
      matched,
      step,
      parts.map((part) => part.core),
      children.map((child) => positionOf[child.type]),
    );
    for (let layer = 0; layer < layers; layer++) core = construct('some', core);
    return {
      core,
      explicit: optionalPattern(
        rebuild(
          pattern,
          parts.map((part) => part.explicit),
        ),
        layers,
      ),
    };
  }

  const { core, explicit } = visit(root, 'subject', false);
  return { core, explicit, bindings, promotions };
}

function coreOf(pattern: Pattern, type: Type, step: Deduction, parts: Core[], positions: (number | undefined)[]): Core {
  if (step.test) return step.test;
  if (step.choice) {
    const core = construct(step.choice.tag, ...step.assignments.map(() => parts[0] ?? anything));
    return step.choice.castTo ? { kind: 'cast', from: type, to: step.choice.castTo, pattern: core } : core;
  }
  switch (pattern.kind) {
    case 'optional':
      return construct('some', ...parts);
    case 'tuple':
      return construct('', ...parts.map((_, place) => at(parts, positions.indexOf(place))));
    case 'is':
    case 'as':
      return { kind: 'cast', from: type, to: at(step.assignments, 0).type, pattern: parts[0] ?? anything };
    case 'wildcard':
    case 'name':
    case 'binding':
    case 'paren':
    case 'literal':
    case 'nil':
    case 'range':
    case 'case':
    case 'custom':
      throw new Error(`Expected the solver to give the meaning of a ${pattern.kind} pattern.`);
  }
}

function rebuild(pattern: Pattern, parts: Pattern[]): Pattern {
  if (pattern.kind !== 'case' || !pattern.payload || pattern.payload.length === 1) {
    return mapChildren(pattern, (_, index) => at(parts, index));
  }
  // The elements stood for one tuple, which needs its own parentheses once it has a `?`.
  const whole = at(parts, 0);
  return { ...pattern, payload: whole.kind === 'tuple' ? whole.elements : [unlabelled(whole)] };
}

function wayInside(pattern: Pattern): PromotionWay {
  switch (pattern.kind) {
    case 'tuple':
      return 'element';
    case 'optional':
      return 'under-optional';
    case 'case':
      return pattern.payload?.length !== 1 ? 'spread' : pattern.name === 'some' ? 'under-optional' : 'payload';
    case 'wildcard':
    case 'name':
    case 'binding':
    case 'paren':
    case 'literal':
    case 'nil':
    case 'range':
    case 'is':
    case 'as':
    case 'custom':
      return 'subject';
  }
}
