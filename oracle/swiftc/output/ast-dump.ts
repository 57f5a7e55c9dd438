/** A place in a file as the compiler gives it: a line and a column in bytes, both from 1. */
export type Place = [line: number, column: number];

/** The types that a compiler gave a file's expressions and `catch` clauses. */
export interface DumpedTypes {
  /** Of the outermost written expression that starts at one token and ends with another. */
  ofExpression: (first: Place, last: Place) => string | undefined;
  /** Of what is caught by the clause whose keyword is at this place. */
  ofCaught: (keyword: Place) => string | undefined;
}

/** Reads the output of `-dump-ast`. Its format is not stable, so what cannot be found there is simply unknown. */
export function parseAstDump(dump: string): DumpedTypes {
  const types = new Map<string, string>();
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
    if (node === 'case_stmt' || node.startsWith('pattern_')) clause = node === 'case_stmt' ? (first ?? '') : '';
    if (key && type && !/<null>|<<|\$T\d|\b_\b/.test(type) && !types.has(key))
      types.set(key, type.replace(/^(@lvalue|inout) /, ''));
  }
  return {
    ofExpression: (first, last) => types.get(`${first.join(':')}-${last.join(':')}`),
    ofCaught: (keyword) => types.get(keyword.join(':')),
  };
}
