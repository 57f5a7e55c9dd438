// Nodes as the field `program` of a case spells them.

export const name = (text) => ({ kind: 'name', name: text });
export const variable = (slot) => ({ kind: 'variable', slot });
export const subject = { kind: 'subject' };
export const sample = (index) => ({ kind: 'sample', index });
export const some = (value) => ({ kind: 'some', value });
export const tuple = (...operands) => ({ kind: 'tuple', operands });
export const array = (value) => ({ kind: 'array', value });
export const part = (value, index) => ({ kind: 'part', value, index });
export const unwrapped = (value) => ({ kind: 'unwrapped', value });
export const check = (answer) => ({ kind: 'check', answer, passing: 'reading', argument: null });

export const declare = (slot, storage, initial = null) => ({ kind: 'declare', slot, storage, initial });
export const assign = (target, value) => ({ kind: 'assign', target, value });
export const clear = (target) => ({ kind: 'clear', target });
export const append = (target, value) => ({ kind: 'append', target, value });
export const each = (pattern, on, ...body) => ({ kind: 'each', pattern, subject: on, body });
export const swap = (target, value) => ({ kind: 'swap', target, value });
export const use = (value) => ({ kind: 'call', access: 'use', value });
export const change = (value) => ({ kind: 'call', access: 'change', value });
export const exit = (way) => ({ kind: 'exit', exit: way });
export const branch = (condition, body, otherwise = []) => ({ kind: 'branch', condition, body, otherwise });
export const around = (kind, ...body) => ({ kind, body });
export const repeat = (condition, ...body) => ({ kind: 'repeat', body, condition });
export const scope = (row, ...body) => ({ kind: 'scope', scope: row, body });
export const caseMatch = (on) => ({ kind: 'caseMatch', subject: on, afterGuards: null, beforeBodies: [] });
export const match = (on, pattern, ...body) => ({
  kind: 'match',
  statement: 'switch',
  subject: on,
  arms: { patterns: [pattern], bodies: [body] },
});

export const hold = (holder, value) => ({ kind: 'hold', holder, value });
export const held = (holder, value) => ({ kind: 'held', holder, value });
export const relayed = (route, value) => ({ kind: 'relayed', route, value });
export const fresh = (type, index = 0) => ({ kind: 'fresh', type, index });
export const built = (type, index, ...operands) => ({ kind: 'built', type, index, operands });
export const upcast = (value, type) => ({ kind: 'upcast', value, type });
export const raise = (value) => ({ kind: 'raise', value });
export const rearrange = (edit, target) => ({ kind: 'rearrange', edit, target });
export const indices = (slot, target, ...body) => ({ kind: 'indices', slot, target, body });
export const attempt = (slot, throwing, body, otherwise = []) => ({ kind: 'attempt', slot, throwing, body, otherwise });
export const invoke = (slot, given, how = {}) => ({
  ...{ kind: 'invoke', slot, callee: 'function', handing: 'plain', throwing: 'untyped' },
  ...{ subject: given, body: [], value: variable(slot), ...how },
});
export const member = (value, type, index) => ({ kind: 'member', value, type, index });
export const move = (target) => ({ kind: 'move', target });
