import type { Kind, Signature } from '../../oracle/judge/divergence.js';

const classes: Record<Kind, number> = {
  'wrong-code': 1,
  'unsound-exhaustive': 1,
  crash: 3,
  hang: 3,
  'accepts-invalid': 4,
  'rejects-valid': 4,
  'verdicts-differ': 4,
  'false-missing-case': 4,
  'false-redundant': 4,
  'poor-diagnostic': 6,
  'proposal-gap': 7,
  'self-check': 7,
};

/** What a finding is worth to the Swift project, from 1 for wrong code down. 2 is a regression, and 5 a crash on invalid code. */
export function classOf({
  kind,
  verdict,
  isRegression,
}: Pick<Signature, 'kind' | 'verdict'> & { isRegression?: boolean }): number {
  // Diagnostics shift with every release, and would bury the crashes on valid code.
  if (isRegression) return kind === 'poor-diagnostic' ? classes[kind] - 0.5 : Math.min(classes[kind], 2);
  return classes[kind] === 3 && verdict !== 'accept' ? 5 : classes[kind];
}
