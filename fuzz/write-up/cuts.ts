// Edits that change what a program means. They are for findings where the compiler alone can tell that the bug is still there.

import { tokenize } from '../../oracle/syntax/parser/tokens.js';
import { withoutStatements } from '../shrink/statements.js';
import { replacing, type Edits } from '../shrink/text.js';
import { layOut } from './layout.js';

/** Longer lists are enums at an edge of layout, whose length has been shrunk already. */
const longestList = 12;

const words = replacing(
  // The match itself, where it only names or drops its subject.
  [/^( *)switch (.+) \{\n *case (let|var) (\w+):\s([^]*?)\n\1\}/gm, '$1$3 $4 = $2\n$5'],
  [/^( *)(?:let _ = )?switch (.+) \{\n[^]*?\n\1\}/gm, '$1_ = $2'],
  [/^( *)(?:if|guard|while) case .+? = (.+?) (?:else )?\{(?:.*\}|\n[^]*?\n\1\})$/gm, '$1_ = $2'],
  [/_ subject: ([^]*?)\n *let (\w+) = subject$/gm, '_ $2: $1'],
  [/_ subject: ([^]*?)\n *var (\w+) = subject$/gm, '_ $2: inout $1'],
  [/_ make: (?:@escaping )?\(\) -> ([^]*?)\bmake\(\)/g, '_ subject: $1subject', '_ subject: consuming $1subject'],
  // What holds it.
  [/^( *)(?:do|repeat|if .*|for .*|(?:class|struct) Test) \{\n([^]*?)\n\1\}(?: while false)?$/gm, '$2'],
  [/\b(?:defer|do|if [^{\n]*) \{ ([^{}\n]*) \}/g, '$1'],
  [/^( *)let closure = \{\n([^]*?)\n\1\}\n.*closure\(\)$/gm, '$2', '$1_ = {\n$2\n$1}'],
  [/\blet closure = (?![^]*closure\(\))/g, '_ = '],
  [/\b(try|throws(\(\w+\))?) /g, ''],
  [/\b(async|await) /g, ''],
  [/(: |, )~Copyable\b/g, ''],
  [/\b(final|indirect|static|mutating|borrowing|consuming|inout|copy|consume|nonisolated\(unsafe\)) /g, ''],
  [/(?<=^(?:enum|struct|class) \w+): \w+(?= \{)/gm, ''],
  [/ where .*?(?=[:,]$|: | \{)/gm, ''],
  [/\binit\?/g, 'init'],
  [/\bvar (?=\w+\b(?!:))/g, 'let '],
  [/(?<=[\w)>])\?/g, ''],
  [/(?<![\w>?])(?:hidden|madeSome|\.some)\(((?:[^()]|\((?:[^()]|\([^()]*\))*\))*)\)/g, '$1'],
  [/(?<=[:(,] ?|-> )\((\w+\??)\)(?! ->)/g, '$1'],
  [/; (?=\})/g, ' '],
);

/** Cuts of whole statements. The type checker sees only some of what they can break, so none takes a needed way out. */
export const statementCuts: Edits = (source) => withoutStatements(source).filter((one) => keepsExits(source, one));

/** Cuts within statements. Any of them can make a program invalid, so it must pass type checking before it fails. */
export const innerCuts: Edits = (source) =>
  [...words(source), ...withoutElements(source)].filter((one) => keepsExits(source, one));

// Swift looks for these mistakes only after generating SIL, so a crash on the way would hide them.
function keepsExits(source: string, cut: string): boolean {
  const mistakes = [
    lacksReturn,
    (text: string): boolean => /\bguard .* else \{\s*\}/.test(text),
    (text: string): boolean => /\bdone: (?![^]*\bdone = )/.test(text),
  ];
  return mistakes.every((isIn) => isIn(source) || !isIn(cut));
}

// Whether a function that has a result is empty, or ends in neither a `return` nor a `switch`.
function lacksReturn(source: string): boolean {
  const functions = layOut(source).matchAll(
    /^[^\n{]*func [^\n{]*\) (?:\w+ )*-> [^\n{)]*(?:\([^\n{]*\))?\?* \{(?: *\}$|\n([^]*?)^\})/gm,
  );
  return [...functions].some(([, body = '']) => {
    const statements = body.split('\n').filter((line) => /^ {2}(?!case |default|@unknown)[^\s}]/.test(line));
    return !/^ *(return|switch) /.test(statements.at(-1) ?? '');
  });
}

// The text without each element of each list: of parameters, arguments, a tuple, an array, or the cases of an enum.
function withoutElements(source: string): string[] {
  const open: number[][] = [];
  const cuts: string[] = [];
  for (const { kind, text, offset } of tokenize(source, Infinity)) {
    if (kind === 'keyword' && text === 'case' && /\{ $/.test(source.slice(0, offset))) open.at(-1)?.fill(offset + 4);
    if (kind !== 'symbol') continue;
    if ('([{'.includes(text)) open.push([offset]);
    if (text === ',') open.at(-1)?.push(offset);
    if (!')]}'.includes(text)) continue;
    const edges = [...(open.pop() ?? []), offset];
    const isList = text !== '}' || (edges.length > 2 && !source.slice(edges[0], offset).includes('\n'));
    // An empty line is no output that a report could quote.
    if (edges.length === 2 && source.slice(0, edges[0]).endsWith('print')) continue;
    for (const [index, end] of isList && edges.length <= longestList ? edges.slice(1).entries() : []) {
      const start = edges[index] ?? 0;
      if (index > 0)
        cuts.push(source.slice(0, start) + (text === '}' && end === offset ? ' ' : '') + source.slice(end));
      else cuts.push(source.slice(0, start + 1) + source.slice(end === offset ? end : end + 1).replace(/^ /, ''));
    }
  }
  return cuts;
}
