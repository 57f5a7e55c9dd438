// What a finding may say, and the witness that each claim needs. Findings, titles and exports all ask here.
//
//   the match gives a wrong value   the same value, printed with no match, differs from it (wrong-value.ts)
//   the code is valid               the reference accepts this very program, or a compiler compiles it
//   a regression, or a fix          one compiler is right: by the reference, or since the other crashes
//   this pass is to blame           the compile that the report quotes says so
//
// Without its witness a finding says less: "validity unknown", or "the compilers differ".

import type { Typing } from '../reference/typing/typing.js';
import { crashPass } from '../swiftc/output/crash.js';
import type { Signature } from './divergence.js';

type Validity = Typing['verdict'];

/**
 * Whether a person's file is valid, given each compiler's verdict, oldest first, and whether one has taken it through SIL.
 * An error from an older compiler shows nothing, since the syntax may be newer than it.
 */
export function validityFrom(verdicts: string[], hasCompiled: boolean): Validity {
  const isRejected = verdicts.at(-1) === 'reject';
  if (hasCompiled) return isRejected ? 'unspecified' : 'accept';
  return isRejected && !verdicts.includes('accept') ? 'reject' : 'unspecified';
}

/** What a compiler that crashes should do instead, as far as is known. */
export function expectedFor(validity: Validity, reason?: string): string {
  if (validity === 'reject') return reason ? `An error: ${reason}.` : 'An error.';
  return validity === 'accept' ? 'It compiles.' : 'It compiles or draws an error: whether it is valid is unknown.';
}

/** Whether a finding is only that two compilers differ. Either may be the one that is right, so it is no regression and no fix. */
export function isMereDifference({ kind, symptom }: Pick<Signature, 'kind' | 'symptom'>): boolean {
  return kind === 'verdicts-differ' || symptom === 'compilers-differ';
}

/** The pass that a report may name. A crash names its own, so that no other compile can contradict the dump. */
export function passToBlame(kind: Signature['kind'], quoted: { output: string; pass?: string }): string | undefined {
  return (kind === 'crash' && crashPass(quoted.output)) || quoted.pass;
}
