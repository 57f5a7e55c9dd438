// A program in two files is still one text. What stands above a mark is `other.swift`, and the rest is `main.swift`.

/** The first line of each. */
export const otherMark = '// other.swift';
export const fileMark = '// main.swift';

/** Whether some Swift text is two files. */
export function hasSecondFile(source: string): boolean {
  return source.includes(`${otherMark}\n`) && source.includes(`\n${fileMark}\n`);
}

/** The two files. Every line keeps its number. */
export function filesOf(source: string): { other: string; main: string } {
  const start = source.indexOf(`\n${fileMark}\n`) + 1;
  const other = source.slice(0, start);
  return { other, main: other.replace(/.+/g, '') + source.slice(start) };
}

/** How a command names them. The frontend compiles `main.swift` by itself, as a debug build does. It can interpret only a whole module. */
export function inputsOf(flags: string[], other: string, main: string): string[] {
  return [other, ...(flags.includes('-interpret') ? [] : ['-primary-file']), main];
}
