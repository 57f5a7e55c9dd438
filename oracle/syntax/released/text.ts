// The fields of a case object that hold its code.

import { UserError } from '../../errors.js';
import { at } from '../../lists.js';
import type { Case } from '../case.js';
import { parseAll } from '../parser/cursor.js';
import { parseArm, parseField } from '../parser/parse.js';
import { printPattern } from '../print.js';
import { printArm } from '../printer.js';
import { hasBodies, withBody, type Code } from '../walk-nodes.js';
import { printBody, readBody } from './body.js';
import type { ProgramJson } from './case.js';
import { printFlow, readFlow } from './flow.js';
import { codeFromJson, lowerBody, lowerFlow } from './lower.js';
import { raiseCase } from './raise.js';

interface CodeText {
  patterns: string[];
  bodies?: string[];
  flow?: string;
  program?: ProgramJson;
}

/** Reads the code of a case object. Errors name the field at fault. */
export function codeFromText({ patterns, bodies, flow, program }: CodeText): Code {
  if (program && (bodies ?? flow)) throw new UserError("program: move 'bodies' and 'flow' inside it, as trees");
  if (program) return codeFromJson(patterns, program);
  if (bodies && bodies.length !== patterns.length)
    throw new UserError(`bodies: expected one for each of the ${patterns.length} arms, got ${bodies.length}`);
  const arms = patterns.map((text, index) => {
    const arm = parseField(`patterns[${index}]`, parseArm, text);
    if (!bodies) return arm;
    return withBody(
      arm,
      lowerBody(parseField(`bodies[${index}]`, (body) => parseAll(body, readBody), at(bodies, index))),
    );
  });
  return { arms, ...(flow && { flow: lowerFlow(parseField('flow', (steps) => parseAll(steps, readFlow), flow)) }) };
}

/** The code of a case as text, or as a `program` if the text cannot express it. */
export function codeToText(testCase: Case): CodeText {
  const { arms, flow, program } = raiseCase(testCase);
  if (program)
    return { patterns: arms.map((arm) => arm.map(({ pattern }) => printPattern(pattern)).join(', ')), program };
  return {
    patterns: testCase.arms.map(printArm),
    bodies: hasBodies(testCase) ? arms.map(([first]) => printBody(first?.body ?? [])) : undefined,
    flow: flow && printFlow(flow),
  };
}
