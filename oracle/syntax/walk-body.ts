import { handoffs, type Handoff } from './forms/handoffs.js';
import { type Access, type Action, type Arm, type Guard, type Item, type Leaving, type Pattern } from './tree.js';

/** The conditions of a guard, in order. */
export function conditionsOf(guard: Guard | null): Guard[] {
  return guard?.kind === 'all' ? guard.guards : guard ? [guard] : [];
}

/** The guard that is made of these conditions. */
export function guardOf(conditions: Guard[]): Guard | null {
  return conditions.length > 1 ? { kind: 'all', guards: conditions } : (conditions[0] ?? null);
}

/** What an arm does. It is empty if the case gives no bodies. */
export function bodyOf(arm: Arm): Action[] {
  return arm[0]?.body ?? [];
}

/** An arm with another body. */
export function withBody(arm: Arm, body: Action[]): Arm {
  return arm.map((item) => ({ ...item, body }));
}

/** Whether a case says what its arms do. If not, patfuzz writes bodies that check each binding. */
export function hasBodies({ arms }: { arms: Arm[] }): boolean {
  return arms.some((arm) => arm[0]?.body);
}

/** Every action of a body, outermost first. */
export function actionsOf(body: Action[], actions: Action[] = []): Action[] {
  for (const action of body) {
    actions.push(action);
    if ('body' in action) actionsOf(action.body, actions);
  }
  return actions;
}

/** Rebuilds a body, innermost first. Each action becomes any number of others. */
export function mapActions(body: Action[], change: (action: Action) => Action | Action[]): Action[] {
  return body.flatMap((action) =>
    change('body' in action ? { ...action, body: mapActions(action.body, change) } : action),
  );
}

/** The ways in which a case's bodies leave their arms. */
export function exitsOf({ arms }: { arms: Arm[] }): Leaving[] {
  const actions: Action[] = [];
  for (const arm of arms) actionsOf(bodyOf(arm), actions);
  return actions.filter((action) => action.kind === 'exit').map(({ exit }) => exit);
}

/** Whether an access hands its binding on in a special way, and then reads it. */
export function isHandoff(access: Access): access is Handoff {
  return handoffs.some((one) => one === access);
}

/** The binding that a condition or an action itself reads, if any. */
export function nameReadBy(part: Guard | Action): string | undefined {
  return 'name' in part ? part.name : part.kind === 'call' ? part.argument?.name : undefined;
}

/** An arm's conditions, and then every action of its body. */
export function partsOfArm(arm: Arm): (Guard | Action)[] {
  const parts: (Guard | Action)[] = [];
  for (const { guard } of arm) if (guard) parts.push(...conditionsOf(guard));
  return parts.concat(actionsOf(bodyOf(arm)));
}

/** The patterns in an arm's later conditions and in its body. */
export function innerPatternsOf(arm: Arm): Pattern[] {
  return partsOfArm(arm)
    .filter((part) => part.kind === 'match')
    .map(({ pattern }) => pattern);
}

/** Changes the patterns in an item's later conditions and in its body. */
export function mapInnerPatterns(item: Item, change: (pattern: Pattern) => Pattern): Item {
  const inPart = <Part extends Guard | Action>(part: Part): Part =>
    part.kind === 'match' ? { ...part, pattern: change(part.pattern) } : part;
  return {
    ...item,
    guard: guardOf(conditionsOf(item.guard).map(inPart)),
    ...(item.body && { body: mapActions(item.body, inPart) }),
  };
}
