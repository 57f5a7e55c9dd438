// One HTML file for a night. React keeps text as text, and the policy lets the file load nothing and run only its own script.

import { createHash } from 'node:crypto';
import { countBy } from 'es-toolkit';
import type { ReactElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import type { WholeRun } from '../../db/records.js';
import { historyOf } from '../../fuzz/history/history.js';
import { changesOf } from '../../fuzz/list/baseline.js';
import type { Finding, List, Summary } from '../../fuzz/list/list.js';
import { count, number } from '../../fuzz/wording/words.js';
import { kinds } from '../../oracle/judge/divergence.js';
import { foldDuplicates } from '../filter.js';
import { whyItSaysNothing } from '../run-results.js';
import { oneLine } from '../style.js';
import { forecastSentences, historySentence } from '../text/history.js';
import { coverageLines, progressLine, runSubject } from '../text/run.js';
import { FindingRow } from './finding.js';
import { Plot } from './plot.js';
import { script } from './script.js';
import { standings, standingsAfter, type Standing } from './standing.js';
import { styleSheet } from './style-sheet.js';

interface Night {
  list: List;
  run: WholeRun;
  findings: Finding[];
  standingOf: (finding: Summary) => Standing;
}

/** How many findings each change names, before the list. */
const mostNamed = 5;

/** The page of a run. Its list has these findings, in this order. Its figures are of the whole store. */
export function nightPage(list: List, run: WholeRun, findings: Finding[]): string {
  const page = <Page list={list} run={run} findings={findings} standingOf={standingsAfter(list, run)} />;
  return `<!doctype html>\n${renderToStaticMarkup(page)}\n`;
}

function Page(night: Night): ReactElement {
  const { list, run } = night;
  const title = `patfuzz run of ${new Date(run.startedAt).toISOString().slice(0, 16).replace('T', ' ')} UTC`;
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; style-src ${hashOf(styleSheet)}; script-src ${hashOf(script)}`;
  const state = run.state === 'running' ? 'is still running' : run.state;
  const problem = run.error ?? (run.state === 'running' ? undefined : whyItSaysNothing(run));
  const changes: Standing[] = changesOf(list) ? ['broken', 'unclear', 'fixed'] : ['new', 'back', 'fixed'];
  return (
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <meta httpEquiv="Content-Security-Policy" content={policy} />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="referrer" content="no-referrer" />
        <title>{title}</title>
        <style dangerouslySetInnerHTML={{ __html: styleSheet }} />
      </head>
      <body>
        <header>
          <h1>{title}</h1>
          <p>{`The run ${state}: ${runSubject(run)}; ${progressLine(run)}.`}</p>
          {problem && <p className="problem">{oneLine(problem)}</p>}
        </header>
        <main>
          <div className="overview">
            <div className="card">
              {changes.map((change) => (
                <Change key={change} change={change} {...night} />
              ))}
            </div>
            <Trend {...night} />
          </div>
          <Findings {...night} />
        </main>
        <script type="module" dangerouslySetInnerHTML={{ __html: script }} />
      </body>
    </html>
  );
}

function Change({ change, list, findings, standingOf }: Night & { change: Standing }): ReactElement {
  const changed = foldDuplicates(list.rows).filter((row) => standingOf(row) === change);
  const repeats = changed.filter(({ isLikelyRepeat }) => isLikelyRepeat).length;
  const named = findings.filter((finding) => standingOf(finding) === change).slice(0, mostNamed);
  const rest = changed.length - named.length;
  return (
    <section className="change" data-standing={changed.length > 0 ? change : undefined}>
      <h2>
        <strong>{number(changed.length)}</strong> {change}
        {repeats > 0 && <small>{`, including ${count(repeats, 'likely repeat')}`}</small>}
      </h2>
      {named.length > 0 && (
        <ul>
          {named.map(({ id, title }) => (
            <li key={id}>
              <a href={`#${id}`}>{oneLine(title)}</a>
            </li>
          ))}
          {rest > 0 && <li className="rest">{`and ${number(rest)} more`}</li>}
        </ul>
      )}
    </section>
  );
}

function Trend({ list, run }: Night): ReactElement {
  const history = historyOf(list, run);
  const coverage = coverageLines(list, run);
  return (
    <section className="card trend">
      <h2>Distinct findings against compiler time</h2>
      <Plot history={history} run={run} />
      <p>{`${historySentence(history)} ${forecastSentences(history.forecast)}`}</p>
      {coverage.length > 0 && (
        <details>
          <summary>More about the run</summary>
          {coverage.map((line) => (
            <p key={line}>{line}</p>
          ))}
        </details>
      )}
    </section>
  );
}

function Findings({ list, findings, standingOf }: Night): ReactElement {
  const leftOut = foldDuplicates(list.rows).length - findings.length;
  return (
    <section id="findings">
      <h2>
        Findings
        {leftOut > 0 && <small>{`, without ${number(leftOut)} more that the store has`}</small>}
      </h2>
      <form role="search">
        <input type="search" name="words" aria-label="Filter" placeholder="Filter by any text (press /)" />
        <Choice name="standing" any="Any status" among={standings} counts={countBy(findings, standingOf)} />
        <Choice name="kind" any="Any kind" among={kinds} counts={countBy(findings, ({ kind }) => kind)} />
        <label>
          <input type="checkbox" name="hidesRepeats" /> Hide likely repeats
        </label>
        <output name="shown">{count(findings.length, 'finding')}</output>
      </form>
      <div className="rows">
        {findings.map((finding) => (
          <FindingRow key={finding.id} finding={finding} standing={standingOf(finding)} />
        ))}
        <p id="nothing" hidden={findings.length > 0}>
          {findings.length > 0 ? 'No finding matches.' : 'There are none.'}
        </p>
      </div>
    </section>
  );
}

interface ChoiceProps {
  name: string;
  any: string;
  among: readonly string[];
  counts: Partial<Record<string, number>>;
}

function Choice({ name, any, among, counts }: ChoiceProps): ReactElement {
  return (
    <select name={name} aria-label={any.replace('Any ', 'Filter by ')}>
      <option value="">{any}</option>
      {among.map(
        (value) => counts[value] && <option key={value} value={value}>{`${value} (${number(counts[value])})`}</option>,
      )}
    </select>
  );
}

function hashOf(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}
