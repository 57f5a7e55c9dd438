// Nodes as the field `program` of a case spells them.

export const name = (text) => ({ kind: 'name', name: text });
export const variable = (slot) => ({ kind: 'variable', slot });
export const subject = { kind: 'subject' };
export const sample = (index) => ({ kind: 'sample', index });
export const check = (answer) => ({ kind: 'check', answer, passing: 'reading', argument: null });

export const declare = (slot, storage, initial = null) => ({ kind: 'declare', slot, storage, initial });
export const assign = (target, value) => ({ kind: 'assign', target, value });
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
