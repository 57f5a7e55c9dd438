/** A place in a file as the compiler gives it: a line and a column in bytes, both from 1. */
export type Place = [line: number, column: number];

/** The types that a compiler gave a file's expressions and `catch` clauses. */
export interface DumpedTypes {
  /** Of the outermost written expression that starts at one token and ends with another. It ends in `!` if the compiler unwraps it. */
  ofExpression: (first: Place, last: Place) => string | undefined;
  /** Of the pattern of the `catch` or the `for` whose keyword is at this place. */
  ofPattern: (keyword: Place) => string | undefined;
}

/** Reads the output of `-dump-ast`. Its format is not stable, so what cannot be found there is simply unknown. */
export function parseAstDump(dump: string): DumpedTypes {
  const types = new Map<string, string>();
  const unwrapped = new Set<string>();
  let clause = '';
  for (const line of dump.split('\n')) {
    const [, node = '', implicit] = /^\s*\((?:\w+=)?(\w+)( implicit)?/.exec(line) ?? [];
    const [, first, last] = / range=\[\S*?:(\d+:\d+) - line:(\d+:\d+)\]/.exec(line) ?? [];
    const type = / type=(["'])(.*?)\1/.exec(line)?.[2];
    const key = node.startsWith('pattern_')
      ? clause
      : node.endsWith('_expr') && !implicit && first
        ? `${first}-${last}`
        : '';
    if (node.startsWith('pattern_')) clause = '';
    if (node === 'case_stmt' || node === 'for_each_stmt') clause = first ?? '';
    if (line.includes(' implicit_iuo_unwrap')) unwrapped.add(`${first}-${last}`);
    if (key && type && !/<null>|<<|\$T\d|\b_\b/.test(type) && !types.has(key))
      types.set(key, type.replace(/^(@lvalue|inout) /, '').replace(/\?$/, unwrapped.has(key) ? '!' : '?'));
  }
  return {
    ofExpression: (first, last) => types.get(`${first.join(':')}-${last.join(':')}`),
    ofPattern: (keyword) => types.get(keyword.join(':')),
  };
}
