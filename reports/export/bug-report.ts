import type { Finding } from '../../fuzz/list/list.js';
import { labelsOf } from '../../fuzz/wording/labels.js';
import { blameInWords, caveatsOf, list } from '../../fuzz/wording/words.js';
import { admitsBug } from '../../oracle/swiftc/output/diagnostics.js';
import { matrixLines } from '../text/matrix.js';
import { explorerLink } from './explorer.js';
import { asFiled, compileCommand, outputOf, unreducedWarning } from './filed.js';
import { codeBlock, indentedBlock, link, plain, prose, withMessage } from './markdown.js';

/** A bug report with the fields of the Swift project's issue forms. */
export function bugReportExport(finding: Finding, fileName = 'repro.swift'): string {
  const { kind, compilers, note } = finding;
  const { title, source, flags, expected, actual, banner, hasMatch } = asFiled(finding);
  const output = outputOf(finding);
  const warning = unreducedWarning(finding);
  const explorer = explorerLink(finding);
  const isCrash = kind === 'crash' && !admitsBug(finding.message);
  const seenOn = compilers.length > 0 ? [`Seen on Swift ${list(compilers)}`] : [];
  // The matrix is of the match.
  const matrix = hasMatch ? finding.matrix : [];
  const remarks = [
    hasMatch ? '' : 'It needs no pattern matching.',
    flags.includes('-sil-verify-all') ? 'It takes the SIL verifier to see it.' : '',
    blameInWords(finding),
    ...caveatsOf(finding),
    [...seenOn, ...labelsOf({ ...finding, matrix, isMinimal: true })].join('; '),
  ];
  const fields: [string, string[]][] = [
    ['Description', [withMessage(actual), ...remarks.map(prose)]],
    [
      'Reproduction',
      [
        codeBlock('swift', source),
        codeBlock('sh', compileCommand(finding, fileName)),
        !isCrash && output ? codeBlock('text', output) : '',
        'url' in explorer
          ? `[Try it on a nightly compiler](${explorer.url}).`
          : `There is no Compiler Explorer link. ${explorer.whyNot}`,
      ],
    ],
    // The form puts a fence of its own around this field.
    ['Stack dump', [isCrash ? indentedBlock(output) : '']],
    ['Expected behavior', [prose(expected)]],
    ['Environment', [codeBlock('text', banner || 'No compiler is involved.')]],
    [
      'Additional information',
      [
        matrix.length > 0 ? 'The same match in other statements and scopes:' : '',
        matrix.length > 0 ? codeBlock('text', matrixLines(matrix).join('\n')) : '',
        finding.link ? `Related: ${link(finding.link)}` : '',
        plain(finding.entry?.note ?? ''),
        plain(note),
        `Found ${warning ? '' : 'and reduced '}by patfuzz (finding ${plain(finding.id)}).`,
      ],
    ],
  ];
  const sections = fields.flatMap(([name, parts]) =>
    parts.some(Boolean) ? [`### ${name}`, ...parts.filter(Boolean)] : [],
  );
  const top = [`# ${prose(title)}`, ...(warning ? [`> ${prose(warning)}`] : [])];
  return `${[...top, ...sections].join('\n\n')}\n`;
}
