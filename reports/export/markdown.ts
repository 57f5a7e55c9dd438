import { oneLine, printable } from '../style.js';

/** Text that Markdown shows as it is. `@` and `#` would notify people and link issues. */
export function plain(text: string): string {
  return escaped(oneLine(text));
}

/** One of our sentences, with the Swift that it has in single quotes as code. */
export function prose(text: string): string {
  const pieces = oneLine(text).split(/\B'([^']+)'\B/);
  return pieces.map((piece, index) => (index % 2 === 0 ? escaped(piece) : code(piece))).join('');
}

/** A sentence that may end in a colon and a compiler's message. That is code, so that a search for it finds the report. */
export function withMessage(text: string): string {
  const [, lead, message] = /^([\w ,-]*: )(.+)/s.exec(text) ?? [];
  return lead && message ? `${prose(lead).trimEnd()} ${code(message)}` : prose(text);
}

/** Text as inline code in Markdown, whatever backticks it holds. */
export function code(text: string): string {
  const fence = fenceFor(text, 1);
  return fence.length > 1 ? `${fence} ${oneLine(text)} ${fence}` : `${fence}${oneLine(text)}${fence}`;
}

/** Text as a fenced block in Markdown, whatever backticks it holds. */
export function codeBlock(language: string, text: string): string {
  const fence = fenceFor(text, 3);
  return `${fence}${language}\n${printable(text).trimEnd()}\n${fence}`;
}

/** Text as a block that needs no fence. */
export function indentedBlock(text: string): string {
  return printable(text)
    .trimEnd()
    .replace(/^(?=.)/gm, '    ');
}

/** Only a web address becomes a link. */
export function link(address: string): string {
  return /^https?:\/\/[^\s<>|]+$/.test(address) ? `<${oneLine(address)}>` : plain(address);
}

function escaped(text: string): string {
  return text.replace(/[\\`*_[\]<>|~&!#@$]/g, '\\$&');
}

function fenceFor(text: string, least: number): string {
  return '`'.repeat(Math.max(least, ...(text.match(/`+/g) ?? []).map((run) => run.length + 1)));
}

/** A table of cells that are Markdown already. */
export function table(heads: string[], rows: string[][]): string {
  return [heads, heads.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}
