import { pick } from 'es-toolkit';
import { withPlainValues } from '../oracle/swiftc/emit/value.js';
import { crashFrames, crashPhase } from '../oracle/swiftc/output/crash.js';
import { admitsBug, parseDiagnostics, tidyMessage } from '../oracle/swiftc/output/diagnostics.js';
import type { Brief, Evidence, Reproducer } from './records.js';

const mostCharacters = 200;

/** What a list needs of a reproducer, besides its kind, verdict and message. It is stored apart, so that no list reads a dump. */
export function briefOf(reproducer: Reproducer): Omit<Brief, keyof Evidence | 'kind' | 'verdict' | 'message'> {
  const { writeUp } = reproducer;
  const { title, expected, source } = writeUp ?? reproducer;
  const did = actualOf(reproducer);
  // What wrong code does means nothing without what it should do.
  const actual = ['wrong-code', 'unsound-exhaustive'].includes(reproducer.kind)
    ? withPlainValues(`${did} Expected: ${expected}`)
    : did;
  const swift = testFirst(source).replace(/\s+/g, ' ').trim().slice(0, mostCharacters);
  return {
    ...pick(reproducer, [
      'case',
      'rule',
      'rules',
      'stage',
      'size',
      'index',
      'drawnBy',
      'needsVerifier',
      'isSteady',
      'symptom',
      'level',
    ]),
    ...{ title, actual: actual.slice(0, mostCharacters), isMinimal: !reproducer.isPreview },
    ...(reproducer.case === null && { swift }),
    phase: reproducer.pass ?? crashPhase(reproducer.output),
    frames: crashFrames(reproducer.output),
  };
}

/** What happens to a reproducer. A 'compiler bug' error is stored without its names, which the output still has. */
export function actualOf(reproducer: Reproducer): string {
  const { actual, output } = reproducer.writeUp ?? reproducer;
  const error = admitsBug(actual) && parseDiagnostics(output).find(({ message }) => admitsBug(message));
  return error ? `An error: ${tidyMessage(error.message)}` : actual;
}

/** Swift that begins at the function under test. If that is a method, its whole type comes first, so that the braces still pair up. */
export function testFirst(source: string): string {
  const declarations = source.split(/\n(?=[^\s}])/);
  const index = declarations.findIndex((declaration) => declaration.includes('func test'));
  const first = Math.max(0, index);
  return [...declarations.slice(first), ...declarations.slice(0, first)].join('\n');
}
