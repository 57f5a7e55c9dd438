import { pick } from 'es-toolkit';
import type { Signature } from '../oracle/judge/divergence.js';
import { crashFrames, crashPhase } from '../oracle/swiftc/output/crash.js';
import type { Brief, Evidence, Reproducer } from './records.js';

/** What a list needs of a reproducer, besides its signature. It is stored apart, so that no list reads a dump. */
export function briefOf(reproducer: Reproducer): Omit<Brief, keyof Evidence | keyof Signature> {
  return {
    ...pick(reproducer, ['title', 'case', 'rule', 'rules', 'stage', 'size', 'index', 'drawnBy']),
    isMinimal: !reproducer.isPreview,
    phase: reproducer.pass ?? crashPhase(reproducer.output),
    frames: crashFrames(reproducer.output),
  };
}
