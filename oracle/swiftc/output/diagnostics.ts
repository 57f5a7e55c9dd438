export interface Diagnostic {
  severity: 'error' | 'warning' | 'note';
  /** From 1, in the compiled file; 0 if the compiler gave no place. */
  line: number;
  column: number;
  message: string;
}

/** Reads the diagnostics about the compiled file from output in LLVM's style. */
export function parseDiagnostics(stderr: string): Diagnostic[] {
  return [...stderr.matchAll(/^(?:\S*\.swift|<unknown>):(\d+)(?::(\d+))?: (error|warning|note): (.*)/gm)].map(
    ([, line, column = 0, severity, message = '']) => ({
      severity: severity === 'error' || severity === 'warning' ? severity : 'note',
      line: Number(line),
      column: Number(column),
      message,
    }),
  );
}

/** A message as it would read for the case alone, without the name of its diagnostic group. */
export function tidyMessage(message: string): string {
  return message.replace(/\b(main\.)?Batch\d+\.|\bmain\./g, '').replace(/ \[#[\w:-]+\]$/, '');
}

/** A message without the names, types and numbers that differ from case to case. */
export function templateOf(message: string): string {
  return message
    .replace(/ \(aka '[^']*'\)/g, '')
    .replace(/'[^']*'/g, "'_'")
    .replace(/( vs\. '_')+/g, " vs. '_'")
    .replace(/\d+/g, 'N');
}

/** Whether a message is what the compiler says when it knows that something is wrong, but not what. */
export function isFallback(message: string): boolean {
  return /failed to produce diagnostic|type of expression is ambiguous/.test(message);
}

/** Whether an error says that the fault is the compiler's own. */
export function admitsBug(message: string): boolean {
  return /compiler bug|internal error|please (file|report) (a|this) bug/i.test(message);
}

/** Whether a message says that a `switch` misses some values. */
export function demandsCases(message: string): boolean {
  return /^switch must be exhaustive|^switch covers known cases/.test(message);
}

/** Whether a message says that the compiler ran out of patience, which it is allowed to do. */
export function givesUp(message: string): boolean {
  return message.includes('in reasonable time');
}

/** Whether a message is one that a `default` would silence. */
export function isAboutCoverage(message: string): boolean {
  return demandsCases(message) || message.includes('unable to check that this switch is exhaustive');
}

/** Whether a message says that an arm can never be reached. */
export function callsDead(message: string): boolean {
  return message.includes('is already handled by previous pattern');
}
