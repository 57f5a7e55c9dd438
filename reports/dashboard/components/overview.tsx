import { Box, Text } from 'ink';
import type { ReactElement, ReactNode } from 'react';
import type { Progress, Sample, WholeRun } from '../../../db/records.js';
import { kinds } from '../../../oracle/judge/divergence.js';
import { times } from '../../../oracle/lists.js';
import { oneLine, paintKind } from '../../style.js';
import { combinationsLine, progressLine, runSubject } from '../../text/run.js';
import { duration, number } from '../../words.js';
import { firstFoundBy, yieldsInBrief, yieldsOf } from '../../yields.js';
import type { Snapshot } from '../snapshot.js';
import { RunState } from './bars.js';

const labelWidth = 10;
const levels = [...'▁▂▃▄▅▆▇█'];

/** How the last run went, and what it exercised. */
export function Overview({ snapshot, width }: { snapshot: Snapshot; width: number }): ReactElement {
  const { run } = snapshot;
  return (
    <>
      {run ? <RunFacts snapshot={snapshot} run={run} width={width} /> : <Text>No run has used this store.</Text>}
      <Box marginTop={1}>
        <Box flexDirection="column" width={36} flexShrink={0}>
          <Kinds snapshot={snapshot} />
        </Box>
        {run && <Exercised progress={run.progress} />}
      </Box>
    </>
  );
}

function RunFacts({
  snapshot: { rows: findings, now },
  run,
  width,
}: {
  snapshot: Snapshot;
  run: WholeRun;
  width: number;
}): ReactElement {
  const end = run.state === 'running' ? now : run.updatedAt;
  const found = firstFoundBy(run, findings).map(({ foundAt }) => foundAt);
  const lastNew = findings.reduce((latest, one) => (one.isNews ? Math.max(latest, one.foundAt) : latest), 0);
  const points = Math.max(8, Math.min(100, width - labelWidth - 30));
  const rates = times(points, (point) => rateAt(run.progress.history, (point + 0.5) / points));
  const totals = times(
    points,
    (point) => found.filter((time) => time <= run.startedAt + ((end - run.startedAt) * (point + 1)) / points).length,
  );
  const since = `${duration((now - lastNew) / 1000)} ago${run.state === 'running' ? '' : `, ${duration((end - lastNew) / 1000)} before the run ended`}`;
  const yields = yieldsInBrief(yieldsOf(run, findings));
  const advice = run.state === 'died' || run.state === 'stopped' ? " 'patfuzz run --resume' goes on." : '';
  return (
    <>
      <Fact label="Run">
        <RunState run={run} />, {runSubject(run)}.{run.error && ` ${oneLine(run.error)}`}
        {advice}
      </Fact>
      <Fact label="Cases">{progressLine(run)}</Fact>
      <Fact label="Rate">
        <Sparkline values={rates} color="cyan" /> up to {number(Math.max(...rates))} a second
      </Fact>
      <Fact label="Findings">
        <Sparkline values={totals} color="magenta" /> {number(found.length)} first found here
      </Fact>
      {combinationsLine(run) && <Fact label="Reached">{combinationsLine(run)}</Fact>}
      {yields && <Fact label="Yield">findings in cases: {yields}</Fact>}
      <Fact label="Last new">{lastNew > 0 ? since : 'none in this run'}</Fact>
    </>
  );
}

function Fact({ label, children }: { label: string; children: ReactNode }): ReactElement {
  return (
    <Box>
      <Box width={labelWidth} flexShrink={0}>
        <Text bold>{label}</Text>
      </Box>
      <Text>{children}</Text>
    </Box>
  );
}

function Sparkline({ values, color }: { values: number[]; color: string }): ReactElement {
  const top = Math.max(...values) || 1;
  return (
    <Text color={color}>{values.map((value) => levels[Math.round((value / top) * (levels.length - 1))]).join('')}</Text>
  );
}

// The rate in the stretch between samples that holds this share of the run's time.
function rateAt(history: Sample[], share: number): number {
  const moment = (history.at(-1)?.seconds ?? 0) * share;
  const index = history.findIndex(({ seconds }) => seconds >= moment);
  const [from = { seconds: 0, cases: 0 }, to] = [history[index - 1], history[index]];
  return to ? (to.cases - from.cases) / Math.max(0.1, to.seconds - from.seconds) : 0;
}

function Kinds({ snapshot: { rows: findings } }: { snapshot: Snapshot }): ReactElement {
  const rows = kinds.flatMap((kind) => {
    const own = findings.filter((finding) => finding.kind === kind);
    return own.length > 0 ? { kind, all: own.length, fresh: own.filter((one) => one.isNews).length } : [];
  });
  return (
    <>
      <Text bold>
        {'By kind'.padEnd(19)}
        {'   all   new'}
      </Text>
      {rows.length === 0 && <Text>no findings yet</Text>}
      {rows.map(({ kind, all, fresh }) => (
        <Text key={kind}>
          {paintKind(kind, kind.padEnd(19))}
          {number(all).padStart(6)}
          {fresh > 0 && number(fresh).padStart(6)}
        </Text>
      ))}
    </>
  );
}

function Exercised({ progress: { counters, cases } }: { progress: Progress }): ReactElement {
  const groups = ['statement', 'scope', 'subject', 'stage', 'feature'].map((group) => ({
    group,
    shares: Object.entries(counters)
      .filter(([name]) => name.startsWith(`${group}:`))
      .sort(([, left], [, right]) => right - left)
      .map(([name, amount]) => `${oneLine(name.slice(group.length + 1))} ${percent(amount / cases)}`),
  }));
  return (
    <Box flexDirection="column" flexGrow={1} flexBasis={0}>
      <Text bold>Exercised, in % of cases</Text>
      {groups
        .filter(({ shares }) => shares.length > 0)
        .map(({ group, shares }) => (
          <Box key={group} flexWrap="wrap" columnGap={1}>
            <Text dimColor>{group}s</Text>
            {shares.map((share, index) => (
              <Text key={share}>
                {share}
                {index < shares.length - 1 && ','}
              </Text>
            ))}
          </Box>
        ))}
    </Box>
  );
}

function percent(share: number): string {
  return (share * 100).toFixed(share < 0.01 ? 1 : 0);
}
