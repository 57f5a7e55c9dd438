// The docs' list of bugs.

import { dirname } from 'node:path';
import { builtInFolder, type Entry } from '../../fuzz/catalogue/entry.js';
import { versionsOf } from '../../fuzz/catalogue/recognise.js';
import { actualInWords } from '../../fuzz/catalogue/words.js';
import { failuresOf } from '../../fuzz/findings/known-failure.js';
import { classOf } from '../../fuzz/list/worth.js';
import { code, plain, table } from '../export/markdown.js';
import { cut } from '../style.js';
import { number, upstreamInWords } from '../../fuzz/wording/words.js';

const sections: [worth: number, title: string][] = [
  [1, 'Wrong code'],
  [3, 'Crashes on valid code'],
  [4, 'Wrong verdicts'],
  [5, 'Crashes on invalid code'],
  [6, 'Poor diagnostics'],
];

const longestMessage = 90;

const head = `# Compiler bugs that patfuzz knows

This page is made from [the catalogue](catalogue.md), by \`patfuzz catalogue --markdown\`. Each title leads to a whole Swift file, which shows
the bug under \`swiftc\` with the flags beside it. Most crashes take a compiler with assertions.

In patfuzz's own catalogue, a language model judged which findings are one bug (model-labelled), so two entries may still share a cause. "Unreported" means only that
patfuzz knows of no report. Search first, and try a new snapshot, before you file one.`;

/** Some entries as a page of Markdown, the worthiest first. */
export function cataloguePage(entries: Entry[]): string {
  const parts = sections
    .map(([worth, title]) => ({ title, own: entries.filter((entry) => classOf(entry) === worth) }))
    .filter(({ own }) => own.length > 0);
  const figuresOf = (own: Entry[]): string[] =>
    [own, own.filter(isRegression), own.filter(({ upstream }) => upstream === 'unreported')].map(({ length }) =>
      number(length),
    );
  const index = table(
    ['Severity, highest first', 'Entries', 'Regressions', 'Unreported'],
    [
      ...parts.map(({ title, own }) => [`[${title}](#${title.toLowerCase().replaceAll(' ', '-')})`, ...figuresOf(own)]),
      ['All', ...figuresOf(entries)],
    ],
  );
  const lists = parts.flatMap(({ title, own }) => [
    `## ${title}`,
    table(['Bug', 'Flags', 'What happens', 'Versions', 'Upstream'], own.map(cellsOf)),
  ]);
  return `${[head, index, ...lists].join('\n\n')}\n`;
}

function isRegression(entry: Entry): boolean {
  return Object.values(entry.seen)[0] === 'fine';
}

function cellsOf(entry: Entry): string[] {
  const { name, file, title, command, note, link } = entry;
  const failure = failuresOf(entry).at(-1);
  const said = failure?.end === 'crash' ? (/"([^"]{8,})"/.exec(failure.text)?.[1] ?? failure.text) : undefined;
  const happens = said
    ? code(cut(said, longestMessage))
    : failure && plain(cut(actualInWords(entry, failure), longestMessage));
  const upstream = plain(upstreamInWords(entry));
  return [
    `[${plain(title)}](${encodeURI(dirname(file) === builtInFolder ? `../catalogue/${name}.swift` : file)})`,
    code(command.join(' ')),
    [happens?.replace(/(?<!\\)\|/g, '\\|'), note && plain(note)].filter(Boolean).join(' '),
    plain(versionsOf(entry).join(', ')),
    link && /^https?:\/\/[^\s()<>|]+$/.test(link)
      ? `[${upstream}](${link})`
      : [upstream, link && plain(link)].filter(Boolean).join(': '),
  ];
}
