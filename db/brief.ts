import { pick } from 'es-toolkit';
import { withPlainValues } from '../oracle/swiftc/emit/value.js';
import { crashFrames, crashPhase } from '../oracle/swiftc/output/crash.js';
import type { Brief, Evidence, Reproducer } from './records.js';

const mostCharacters = 200;

/** What a list needs of a reproducer, besides its kind, verdict and message. It is stored apart, so that no list reads a dump. */
export function briefOf(reproducer: Reproducer): Omit<Brief, keyof Evidence | 'kind' | 'verdict' | 'message'> {
  const { writeUp } = reproducer;
  const { title, expected, actual: did, source } = writeUp ?? reproducer;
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
    ...((reproducer.case === null || writeUp?.hasMatch === false) && { swift }),
    phase: reproducer.pass ?? crashPhase(reproducer.output),
    frames: crashFrames(reproducer.output),
  };
}

// The function under test may be a method. Its whole type then comes first, so that the braces still pair up.
function testFirst(source: string): string {
  const declarations = source.split(/\n(?=[^\s}])/);
  const index = declarations.findIndex((declaration) => declaration.includes('func test'));
  const first = Math.max(0, index);
  return [...declarations.slice(first), ...declarations.slice(0, first)].join('\n');
}
