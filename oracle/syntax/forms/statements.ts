import { at, keysOf } from '../../lists.js';
import { block, indent, line, type Line } from '../lines.js';
import { printGuard, printItem, printPattern } from '../print.js';
import type { Arm, Item } from '../tree.js';

/** What a statement is written from. */
export interface Parts {
  arms: Arm[];
  /** The expression to match or, for a statement that iterates, the sequence. */
  subject: string;
  bodyOf: (arm: number) => Line[];
  withDefault: boolean;
  isInBuilder: boolean;
}

/** All that patfuzz knows of one statement that holds patterns. */
export interface StatementForm {
  /** As a bug report's title would call it. */
  name: string;
  /** Any number of arms, which must cover the type; or one pattern that may fail; or one that may not. */
  holds: 'arms' | 'condition' | 'declaration';
  /** Whether the subject converts to the pattern's type, and so may gain, lose or reorder labels. */
  converts: boolean;
  /** Whether it matches each element of a sequence. */
  iterates?: boolean;
  /** What a result builder needs to transform it, or null if Swift allows it in none. */
  builderMethods: string[] | null;
  /** How often it is generated, relative to the others. */
  weight: number;
  write: (parts: Parts) => Line[];
}

const table = {
  switch: {
    name: "'switch'",
    holds: 'arms',
    converts: false,
    builderMethods: ['buildEither(first part: Int)', 'buildEither(second part: Int)'],
    weight: 44,
    write: (parts) =>
      writeSwitch(parts, 'switch', (body) =>
        parts.isInBuilder ? [...body, line('0')] : body.length > 0 ? body : [line('break')],
      ),
  },
  if: {
    name: "'if case'",
    holds: 'condition',
    converts: true,
    builderMethods: ['buildOptional(_ part: Int?)'],
    weight: 20,
    write: (parts) => block(patternLine(`if ${writeCondition(parts)}`), parts.bodyOf(0)),
  },
  guard: {
    name: "'guard case'",
    holds: 'condition',
    converts: true,
    builderMethods: null,
    weight: 6,
    write: (parts) => [patternLine(`guard ${writeCondition(parts)} else { return }`), ...parts.bodyOf(0)],
  },
  while: {
    name: "'while case'",
    holds: 'condition',
    converts: true,
    builderMethods: null,
    weight: 4,
    write: (parts) => block(patternLine(`while ${writeCondition(parts)}`), [...parts.bodyOf(0), line('break')]),
  },
  for: {
    name: "'for case'",
    holds: 'condition',
    converts: true,
    iterates: true,
    builderMethods: ['buildArray(_ parts: [Int])'],
    weight: 14,
    write: (parts) => {
      const { pattern, guard } = onlyItem(parts);
      const clause = guard ? ` where ${printGuard(guard)}` : '';
      return block(patternLine(`for case ${printPattern(pattern)} in ${parts.subject}${clause}`), parts.bodyOf(0));
    },
  },
  'switch-expr': {
    name: "a 'switch' expression",
    holds: 'arms',
    converts: false,
    builderMethods: [],
    weight: 8,
    write: (parts) =>
      writeSwitch(parts, 'let _ = switch', (body) =>
        body.length > 0 ? [line('{ () -> Int in'), ...indent([...body, line('return 0')]), line('}()')] : [line('0')],
      ),
  },
  let: {
    name: "a 'let' declaration",
    holds: 'declaration',
    converts: true,
    builderMethods: [],
    weight: 4,
    write: (parts) => [
      patternLine(`let ${printPattern(onlyItem(parts).pattern)} = ${parts.subject}`),
      ...parts.bodyOf(0),
    ],
  },
} satisfies Record<string, StatementForm>;

export type Statement = keyof typeof table;
export const statementForms: Record<Statement, StatementForm> = table;

/** Simplest first, which is the order that the shrinker prefers. */
export const statements = keysOf(table);

/** Whether a statement must be exhaustive. */
export function isSwitch(statement: Statement): boolean {
  return statementForms[statement].holds === 'arms';
}

/** Whether a statement takes only patterns that cannot fail. */
export function isDeclaration(statement: Statement): boolean {
  return statementForms[statement].holds === 'declaration';
}

// Each pattern has a line of its own, so that a diagnostic's line names it.
function writeSwitch(
  { arms, subject, bodyOf, withDefault }: Parts,
  head: string,
  finish: (body: Line[]) => Line[],
): Line[] {
  const withBody = (labels: Line[], body: Line[]): Line[] => {
    const last = at(labels, labels.length - 1);
    if (body.length > 1 || at(body, 0).role !== 'match') return [...labels, ...indent(body)];
    return [...labels.slice(0, -1), line(`${last.text} ${at(body, 0).text}`, last.role)];
  };
  const written = arms.flatMap((items, arm) => {
    const labels = items.map((one, item) =>
      line(`${item === 0 ? 'case' : '    '} ${printItem(one)}${item === items.length - 1 ? ':' : ','}`, { arm, item }),
    );
    return withBody(labels, finish(bodyOf(arm)));
  });
  const fallback = withDefault ? withBody([line('default:')], finish([])) : [];
  return [line(`${head} ${subject} {`), ...written, ...fallback, line('}')];
}

function writeCondition(parts: Parts): string {
  const { pattern, guard } = onlyItem(parts);
  return `case ${printPattern(pattern)} = ${parts.subject}${guard ? `, ${printGuard(guard)}` : ''}`;
}

function onlyItem({ arms }: Parts): Item {
  return at(at(arms, 0), 0);
}

function patternLine(text: string): Line {
  return line(text, { arm: 0, item: 0 });
}
