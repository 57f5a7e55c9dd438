import { at, keysOf } from '../../lists.js';
import type { ExitKind } from '../constructs/fields.js';
import { block, indent, line, type Line } from '../lines.js';
import { printPattern } from '../print.js';
import type { Arm, Item } from '../tree.js';

/** What a statement is written from. */
export interface Parts {
  arms: Arm[];
  /** The expression to match. For a statement that iterates it is the sequence, and for one that catches, a call that throws. */
  subject: string;
  /** What follows the pattern of a condition or a declaration: `: T`, or nothing. */
  annotation: string;
  bodyOf: (arm: number) => Line[];
  /** The conditions of a guard. */
  writeGuard: (guard: Item['guard']) => string[];
  /** What an arm of a `switch` has if it does nothing. */
  emptyBody: string;
  /** Whether each body is one expression of type `Void`, which can be the value of its arm as it is. */
  isVoid?: boolean;
  /** The label of a last arm that takes all the rest, if the `switch` has one. */
  fallback: string | null;
  /** The statement that leaves the function. */
  exit: string;
  isInBuilder: boolean;
  /** The `throws(T)` of a `do` in a closure, where Swift does not infer it. */
  thrown: string | null;
}

/** All that patfuzz knows of one statement that holds patterns. */
export interface StatementForm {
  /** As a bug report's title would call it. */
  name: string;
  /** Arms, which must cover the type; `catch` clauses, which need not; one pattern that may fail; or one that may not. */
  holds: 'arms' | 'clauses' | 'condition' | 'declaration';
  /** Whether the subject converts to the pattern's type, and so may gain, lose or reorder labels. */
  converts: boolean;
  /** Whether it matches each element of a sequence. */
  iterates?: boolean;
  /** Whether its guard is a list of conditions, which may match further patterns. */
  hasConditionList?: boolean;
  /** Whether its body is the rest of the enclosing block. */
  isInline?: boolean;
  /** Whether it leaves the function when nothing matches, and how. */
  leaves?: 'return' | 'throw' | 'typed throw';
  /** The exits of a body that end at this statement. Others that need a loop get one around it. */
  stops?: ExitKind[];
  /** The exits that its bodies cannot have. With `all`, each body is a closure. */
  forbids?: ExitKind[] | 'all';
  /** What a result builder needs to transform it, or null if Swift allows it in none. */
  builderMethods: string[] | null;
  /** How often it is generated, relative to the others of its sort. */
  weight: number;
  write: (parts: Parts) => Line[];
}

const catching = { holds: 'clauses', converts: false, builderMethods: null } as const;

const table = {
  switch: {
    name: "'switch'",
    holds: 'arms',
    converts: false,
    stops: ['break', 'fallthrough'],
    builderMethods: ['buildEither(first part: Int)', 'buildEither(second part: Int)'],
    weight: 44,
    write(parts) {
      const { isInBuilder, emptyBody, isVoid } = parts;
      if (isInBuilder) return writeSwitch(parts, 'switch', (body) => [...body, line('0')], '0');
      return writeSwitch(
        parts,
        'switch',
        (body) => (body.length > 0 ? body : [line(emptyBody)]),
        isVoid ? '()' : 'break',
      );
    },
  },
  if: {
    name: "'if case'",
    holds: 'condition',
    converts: true,
    hasConditionList: true,
    builderMethods: ['buildOptional(_ part: Int?)'],
    weight: 20,
    write: (parts) => block(patternLine(`if ${writeConditionList(parts)}`), parts.bodyOf(0)),
  },
  guard: {
    name: "'guard case'",
    holds: 'condition',
    converts: true,
    hasConditionList: true,
    isInline: true,
    leaves: 'return',
    builderMethods: null,
    weight: 6,
    write: (parts) => [patternLine(`guard ${writeConditionList(parts)} else { ${parts.exit} }`), ...parts.bodyOf(0)],
  },
  while: {
    name: "'while case'",
    holds: 'condition',
    converts: true,
    hasConditionList: true,
    stops: ['break'],
    // The subject never changes, so the loop would not end.
    forbids: ['continue'],
    builderMethods: null,
    weight: 4,
    write: (parts) => block(patternLine(`while ${writeConditionList(parts)}`), [...parts.bodyOf(0), line('break')]),
  },
  for: {
    name: "'for case'",
    holds: 'condition',
    converts: true,
    iterates: true,
    stops: ['break', 'continue'],
    builderMethods: ['buildArray(_ parts: [Int])'],
    weight: 14,
    write: (parts) => {
      const { pattern, guard } = onlyItem(parts);
      const head = `for case ${printPattern(pattern)} in ${parts.subject}${writeWhere(parts, guard)}`;
      return block(patternLine(head), parts.bodyOf(0));
    },
  },
  'switch-expr': {
    name: "a 'switch' expression",
    holds: 'arms',
    converts: false,
    forbids: 'all',
    builderMethods: [],
    weight: 8,
    write(parts) {
      if (parts.isVoid) return writeSwitch(parts, 'let _: Void = switch', (body) => body, '()');
      const asValue = (body: Line[]): Line[] =>
        body.length > 0 ? [line('{ () -> Int in'), ...indent([...body, line('return 0')]), line('}()')] : [line('0')];
      return writeSwitch(parts, 'let _ = switch', asValue, '0');
    },
  },
  let: {
    name: "a 'let' declaration",
    holds: 'declaration',
    converts: true,
    isInline: true,
    builderMethods: [],
    weight: 4,
    write: (parts) => [
      patternLine(`let ${printPattern(onlyItem(parts).pattern)}${parts.annotation} = ${parts.subject}`),
      ...parts.bodyOf(0),
    ],
  },
  catch: { ...catching, name: "'catch'", weight: 4, write: (parts) => [...writeCatch(parts), line('catch {}')] },
  'catch-rethrow': { ...catching, name: "a 'catch' that rethrows", leaves: 'throw', weight: 4, write: writeCatch },
  'catch-typed-rethrow': {
    ...catching,
    name: "a 'catch' that rethrows a typed error",
    leaves: 'typed throw',
    forbids: ['throw'],
    weight: 2,
    write: writeCatch,
  },
} satisfies Record<string, StatementForm>;

export type MatchStatement = keyof typeof table;
export const statementForms: Record<MatchStatement, StatementForm> = table;

/** Simplest first, which is the order that the shrinker prefers. */
export const statements = keysOf(table);

/** Whether a statement must be exhaustive. */
export function isSwitch(statement: MatchStatement): boolean {
  return statementForms[statement].holds === 'arms';
}

/** Whether a statement matches an error that is thrown. */
export function isCatch(statement: MatchStatement): boolean {
  return statementForms[statement].holds === 'clauses';
}

/** Whether a statement takes only patterns that cannot fail. */
export function isDeclaration(statement: MatchStatement): boolean {
  return statementForms[statement].holds === 'declaration';
}

function writeSwitch(parts: Parts, head: string, finish: (body: Line[]) => Line[], rest: string): Line[] {
  const { arms, subject, bodyOf, fallback } = parts;
  const labelled = (labels: Line[], body: Line[]): Line[] => {
    const last = at(labels, labels.length - 1);
    if (body.length > 1 || at(body, 0).role !== 'code') return [...labels, ...indent(body)];
    return [...labels.slice(0, -1), line(`${last.text} ${at(body, 0).text}`, last.role)];
  };
  const written = arms.flatMap((_, arm) => labelled(writeItems(parts, arm, 'case', ':'), finish(bodyOf(arm))));
  return [
    line(`${head} ${subject} {`),
    ...written,
    ...(fallback ? labelled([line(`${fallback}:`)], [line(rest)]) : []),
    line('}'),
  ];
}

function writeCatch(parts: Parts): Line[] {
  const { arms, subject, bodyOf, thrown } = parts;
  const clauses = arms.flatMap((_, arm) => {
    const labels = writeItems(parts, arm, 'catch', '');
    return [...labels.slice(0, -1), ...block(at(labels, labels.length - 1), bodyOf(arm))];
  });
  return [line(`do ${thrown ? `${thrown} ` : ''}{ ${subject} }`), ...clauses];
}

// Each pattern has a line of its own, so that a diagnostic's line names it.
function writeItems(parts: Parts, arm: number, keyword: string, end: string): Line[] {
  const items = at(parts.arms, arm);
  return items.map(({ pattern, guard }, item) => {
    const lead = item === 0 ? keyword : ' '.repeat(keyword.length);
    const text = `${lead} ${printPattern(pattern)}${writeWhere(parts, guard)}${item === items.length - 1 ? end : ','}`;
    return line(text, { arm, item });
  });
}

function writeWhere(parts: Parts, guard: Item['guard']): string {
  return guard ? ` where ${parts.writeGuard(guard).join(' && ')}` : '';
}

function writeConditionList(parts: Parts): string {
  const { pattern, guard } = onlyItem(parts);
  return [`case ${printPattern(pattern)}${parts.annotation} = ${parts.subject}`, ...parts.writeGuard(guard)].join(', ');
}

function onlyItem({ arms }: Parts): Item {
  return at(at(arms, 0), 0);
}

function patternLine(text: string): Line {
  return line(text, { arm: 0, item: 0 });
}
