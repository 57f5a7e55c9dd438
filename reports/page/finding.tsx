import type { ReactElement, ReactNode } from 'react';
import type { Finding } from '../../fuzz/list/list.js';
import { labelsOf } from '../../fuzz/wording/labels.js';
import { blameInWords, caveatsOf, count, entryInWords, kindInWords, list } from '../../fuzz/wording/words.js';
import { keywords } from '../../oracle/syntax/parser/tokens.js';
import { bugReportExport } from '../export/bug-report.js';
import { explorerLink } from '../export/explorer.js';
import { asFiled, compileCommand, outputOf, unreducedWarning } from '../export/filed.js';
import { oneLine, printable } from '../style.js';
import type { Standing } from './standing.js';

/** One row of the list, which opens to all that a person needs to try or file the finding. The filter reads what is `data-searched`. */
export function FindingRow({ finding, standing }: { finding: Finding; standing: Standing }): ReactElement {
  const { id, kind, title, compilers, hits, isLikelyRepeat } = finding;
  const { source } = asFiled(finding);
  const output = outputOf(finding);
  const warning = unreducedWarning(finding);
  const facts = [
    kindInWords(finding),
    list(compilers),
    count(hits, 'hit'),
    ...labelsOf(finding),
    isLikelyRepeat && `likely repeats ${finding.resembles}`,
    finding.note && 'has a note',
  ];
  return (
    <details className="finding" id={id} data-standing={standing} data-kind={kind} data-repeat={isLikelyRepeat}>
      <summary data-searched>
        <span className="badge">{standing}</span> <span className="title">{oneLine(title)}</span>{' '}
        <span className="facts">{oneLine(facts.filter(Boolean).join(' · '))}</span> <code>{id}</code>
      </summary>
      <div className="body">
        {warning && <p className="warning">{oneLine(warning)}</p>}
        <About finding={finding} />
        <div className="blocks">
          <Block name="Swift">{highlighted(printable(source).trimEnd())}</Block>
          <Block name="Command">{printable(compileCommand(finding, 'repro.swift'))}</Block>
          {output && <Block name="Output">{printable(output)}</Block>}
          <Block name="Report">{bugReportExport(finding)}</Block>
        </div>
      </div>
    </details>
  );
}

function About({ finding }: { finding: Finding }): ReactElement {
  const { expected, actual } = asFiled(finding);
  const { link, duplicateOf, duplicates } = finding;
  const texts = {
    Expected: expected,
    Actual: actual,
    Remarks: [blameInWords(finding), ...caveatsOf(finding), entryInWords(finding)].filter(Boolean).join(' '),
    'Same bug': list([duplicateOf ?? [], ...duplicates.map(({ id }) => id)].flat()),
    Note: finding.note,
  };
  const explorer = explorerLink(finding);
  return (
    <dl>
      {Object.entries(texts).map(
        ([name, text]) =>
          text && (
            <Fact key={name} name={name}>
              <span data-searched>{printable(text)}</span>
            </Fact>
          ),
      )}
      {link && (
        <Fact name="Upstream">
          <span data-searched>{/^https?:\/\//.test(link) ? <a href={link}>{oneLine(link)}</a> : oneLine(link)}</span>
        </Fact>
      )}
      <Fact name="On main">
        {'url' in explorer ? (
          <span data-copies>
            <a href={explorer.url}>Try it on Compiler Explorer</a> <CopyButton name="Link" />
          </span>
        ) : (
          `No link to Compiler Explorer. ${explorer.whyNot}`
        )}
      </Fact>
    </dl>
  );
}

function Fact({ name, children }: { name: string; children: ReactNode }): ReactElement {
  return (
    <div>
      <dt>{name}</dt>
      <dd>{children}</dd>
    </div>
  );
}

// A report repeats all the rest, so it starts folded and is not searched.
function Block({ name, children }: { name: string; children: ReactNode }): ReactElement {
  const isReport = name === 'Report';
  return (
    <div className={`block ${name.toLowerCase()}`} data-copies>
      <details open={!isReport}>
        <summary>{name}</summary>
        <pre tabIndex={0} data-searched={isReport ? undefined : true}>
          {children}
        </pre>
      </details>
      <CopyButton name={name} />
    </div>
  );
}

function CopyButton({ name }: { name: string }): ReactElement {
  return (
    <button type="button" aria-label={`Copy ${name}`}>
      Copy
    </button>
  );
}

function highlighted(source: string): ReactNode[] {
  return source.split(/(\/\/.*|"(?:[^"\\\n]|\\.)*"|@?\w+)/).map((text, index) => {
    const isKeyword = text.startsWith('@') || (keywords.has(text) && text !== '_');
    if (isKeyword) return <b key={index}>{text}</b>;
    return text.startsWith('//') ? <i key={index}>{text}</i> : text;
  });
}
