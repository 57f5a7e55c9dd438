import { at } from '../../lists.js';
import { spread } from '../../reference/evaluation/inputs.js';
import { valuesOf } from '../../reference/evaluation/values.js';
import { resolveType, sameType } from '../../reference/types.js';
import type { Binding } from '../../reference/typing/apply.js';
import { variablesIn, type Assignment, type Step, type Variable } from '../../syntax/flow.js';
import { block, line, type Line } from '../../syntax/lines.js';
import { printName, printType } from '../../syntax/print.js';
import { hasAid, type Program } from './program.js';
import { writeValue } from './value.js';

/** One time that the case's statement is written. */
export interface Occurrence {
  subject: string;
  /** A condition that ends each guard. */
  afterGuards?: string;
  /** The lines that start an arm. */
  beforeBody?: (arm: number) => Line[];
}

const names: Record<Variable, string> = { first: 'slot1', second: 'slot2', third: 'slot3.value' };
const heads = { loop: 'for _ in 0..<2', later: 'later', defer: 'defer' };
const mostValues = 12;

/** A flow as Swift: its variables, and then its steps. `writeMatch` writes the case's statement. */
export function writeFlow(
  program: Program,
  flow: Step[],
  subject: string,
  writeMatch: (occurrence: Occurrence) => Line[],
): Line[] {
  const { testCase, bindings } = program;
  const { decls } = testCase;
  const type = resolveType(decls, testCase.type);
  // The last values of a type are the fullest, and so give the optimiser most to do.
  const values = spread(
    valuesOf({ decls, literals: [0, 7, '', 'a'], most: mostValues, isSparse: true }, type),
    mostValues,
  ).reverse();

  function sourceOf({ from, isGeneric }: Pick<Assignment, 'from' | 'isGeneric'>, inScope: Binding[] = []): string {
    const bound = (part: typeof type): string | undefined => {
      const binding = inScope.find((one) => sameType(one.type, part));
      return binding && printName(binding.name);
    };
    const isInContext = !isGeneric && !hasAid(program, 'typed values');
    const text =
      typeof from === 'number'
        ? writeValue(decls, at(values, from % values.length), type, { bound, isInContext })
        : names[from];
    return isGeneric ? `unchanged(${text})` : text;
  }

  const assigning = (assignment: Assignment, inScope?: Binding[]): Line =>
    line(`${names[assignment.to]} = ${sourceOf(assignment, inScope)}`, 'frame');

  function writeStep(step: Step): Line[] {
    switch (step.kind) {
      case 'assign':
        return [assigning(step.assignment)];
      case 'use':
        return [line(`use(${names[step.variable]})`, 'frame')];
      case 'match': {
        const { inGuards, inArms } = step;
        const match = writeMatch({
          subject: names[step.variable],
          afterGuards: inGuards ? `assigned(&${names[inGuards.to]}, ${sourceOf(inGuards)})` : undefined,
          beforeBody: (arm) => (inArms ? [assigning(inArms, bindings[arm])] : []),
        });
        // The bindings of a `guard` or a `let` would clash with those of the next.
        return ['guard', 'let'].includes(testCase.statement) ? block(line('do', 'frame'), match) : match;
      }
      case 'loop':
      case 'later':
      case 'defer':
        return block(line(heads[step.kind], 'frame'), step.steps.flatMap(writeStep));
    }
  }

  const written = printType(testCase.type);
  const declarations: Record<Variable, string> = {
    first: `var slot1: ${written} = ${subject}`,
    second: `var slot2: ${written} = ${sourceOf({ from: 0, isGeneric: false })}`,
    third: `let slot3 = Cell<${written}>(${sourceOf({ from: 1, isGeneric: false })})`,
  };
  return [...variablesIn(flow).map((variable) => line(declarations[variable], 'frame')), ...flow.flatMap(writeStep)];
}
