/** Indents a reproducer afresh, since edits move its lines from one block to another. Types stand apart from the code after them. */
export function layOut(source: string): string {
  const blocks: boolean[] = [];
  const lines = source.split('\n').filter((line) => line.trim() !== '');
  const indented = lines.map((line, index) => {
    const text = line.trim();
    if (/^[}\]]/.test(text)) blocks.pop();
    const isLabel = blocks.at(-1) && /^(case\b|(@unknown )?default\b)/.test(text);
    const continuesLabel =
      /^ *(case |catch | {5}).*,$/.test(lines[index - 1] ?? '') && !/\[$/.test(lines[index - 2] ?? '');
    const indent = continuesLabel && blocks.at(-1) ? 2 * blocks.length + 3 : 2 * (blocks.length - Number(isLabel ?? 0));
    if (/(\{( .* in)?|\[)$/.test(text)) blocks.push(/\bswitch .*\{$/.test(text));
    return ' '.repeat(indent) + text;
  });
  return `${indented.join('\n').replace(/\n(?=[^\s#].*\{\n)|(?<=\n\})\n(?=[^\s#])/g, '\n\n')}\n`;
}
