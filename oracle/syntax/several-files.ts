// The files of one module are kept as one text, in which a comment starts each. So they are read, shrunk and stored as one file is.

/** One file of such a text. */
export interface FilePart {
  name: string;
  /** It is compiled by itself, as in a debug build, and the others only declare what it needs. */
  isPrimary: boolean;
  text: string;
  /** Where its text starts in the whole: the offset, and how many lines come before. */
  offset: number;
  linesBefore: number;
}

/** How each such comment starts. */
export const markStart = '// patfuzz file: ';

const marks = /^\/\/ patfuzz file: (\w[\w.+-]*\.swift)( \(primary\))?\n/gm;

/** The line that starts a file. */
export function markOf(name: string, isPrimary = false): string {
  return `${markStart}${name}${isPrimary ? ' (primary)' : ''}`;
}

/** The files of a text. There are none if it is a plain file. */
export function filesOf(source: string): FilePart[] {
  const found = [...source.matchAll(marks)];
  let linesBefore = 0;
  let counted = 0;
  return found.map(({ 0: mark, 1: name = '', 2: primary, index }, place) => {
    const offset = index + mark.length;
    linesBefore += source.slice(counted, offset).split('\n').length - 1;
    counted = offset;
    const text = source.slice(offset, found[place + 1]?.index);
    return { name, isPrimary: primary !== undefined, text, offset, linesBefore };
  });
}

/** How a call of the frontend names the files, which are in a folder. It interprets only a whole module, and dumps only primary files. */
export function inputsOf(files: FilePart[], flags: string[], folder: string): string[] {
  return files.flatMap(({ name, isPrimary }) => {
    const isAlone = flags.includes('-dump-ast') || (isPrimary && !flags.includes('-interpret'));
    return [...(isAlone ? ['-primary-file'] : []), `${folder}/${name}`];
  });
}
