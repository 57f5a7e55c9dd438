import type { Finding } from '../../fuzz/list/list.js';
import { labelsOf } from '../labels.js';
import { matrixLines } from '../text/matrix.js';
import { blameInWords, list, placeInBrief } from '../words.js';
import { code, codeBlock, link, plain } from './markdown.js';
import { compileCommand } from './swift.js';

/** A bug report with the fields of the Swift project's issue forms. */
export function bugReportExport(finding: Finding): string {
  const { title, compilers, matrix, note, reproducer } = finding;
  const { kind, source, output, expected, actual, banner } = reproducer;
  const isCrash = kind === 'crash' || kind === 'hang';
  const seenOn = compilers.length > 0 ? [`Seen on Swift ${list(compilers)}`] : [];
  const json = finding.case;
  const match = json
    ? `Matching ${json.patterns.map(code).join(', ')} against ${code(json.type)}, with ${plain(placeInBrief(json))}:`
    : '';
  const fields: [string, string[]][] = [
    [
      'Description',
      [match, plain(actual), plain(blameInWords(finding)), plain([...seenOn, ...labelsOf(finding)].join('; '))],
    ],
    [
      'Reproduction',
      [
        codeBlock('swift', source),
        codeBlock('sh', compileCommand(finding, 'repro.swift')),
        !isCrash && output.trim() ? codeBlock('text', output) : '',
      ],
    ],
    ['Stack dump', [isCrash ? codeBlock('text', output) : '']],
    ['Expected behavior', [plain(expected)]],
    ['Environment', [codeBlock('text', banner || 'No compiler is involved.')]],
    [
      'Additional information',
      [
        matrix.length > 0 ? codeBlock('text', matrixLines(matrix).join('\n')) : '',
        finding.link ? `Related: ${link(finding.link)}` : '',
        plain(note),
        `Found and reduced by patfuzz (finding ${plain(finding.id)}).`,
      ],
    ],
  ];
  const sections = fields.flatMap(([name, parts]) =>
    parts.some(Boolean) ? [`### ${name}`, ...parts.filter(Boolean)] : [],
  );
  return `${[`# ${plain(title)}`, ...sections].join('\n\n')}\n`;
}
