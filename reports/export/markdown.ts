import { oneLine, printable } from '../style.js';

/** Text that Markdown shows as it is. `@` and `#` would notify people and link issues. */
export function plain(text: string): string {
  return oneLine(text).replace(/[\\`*_[\]<>|~&!#@$]/g, '\\$&');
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

/** Only a web address becomes a link. */
export function link(address: string): string {
  return /^https?:\/\/[^\s<>|]+$/.test(address) ? `<${oneLine(address)}>` : plain(address);
}

function fenceFor(text: string, least: number): string {
  return '`'.repeat(Math.max(least, ...(text.match(/`+/g) ?? []).map((run) => run.length + 1)));
}

/** A table of cells that are Markdown already. */
export function table(heads: string[], rows: string[][]): string {
  return [heads, heads.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}
