import { range, sumBy } from 'es-toolkit';
import type { ReactElement } from 'react';
import type { Run } from '../../db/records.js';
import { isPartOf } from '../../db/runs.js';
import type { History } from '../../fuzz/history/history.js';
import { duration, number } from '../../fuzz/wording/words.js';
import { historySentence } from '../text/history.js';

const mostTicks = 5;
const countSteps = range(7).flatMap((power) => [1, 2, 5].map((digit) => digit * 10 ** power));
const secondSteps = [
  ...[1, 60].flatMap((unit) => [1, 2, 5, 10, 15, 30].map((amount) => amount * unit)),
  ...[1, 2, 4, 8, 12].map((hours) => hours * 3600),
  ...countSteps.map((days) => days * 24 * 3600),
];

/** Distinct findings against compiler time. Its labels are placed by percentages, so they keep their size at any width. */
export function Plot({ history, run }: { history: History; run: Run }): ReactElement {
  const { foundAfter, parts } = history;
  const seconds = Math.max(history.compilerSeconds, 1);
  const countStep = stepFor(foundAfter.length, countSteps);
  const top = Math.max(1, Math.ceil(foundAfter.length / countStep)) * countStep;
  const across = (time: number): string => `${((100 * time) / seconds).toFixed(2)}%`;
  const down = (found: number): string => `${(100 - (100 * found) / top).toFixed(2)}%`;
  const line = `M0 ${top}${foundAfter.map((time) => `H${time.toFixed(1)}v-1`).join('')}H${seconds}`;
  const own = parts.findIndex(({ night }) => isPartOf(night, run.id));
  const start = sumBy(parts.slice(0, Math.max(own, 0)), (part) => part.compilerSeconds);
  return (
    <svg className="plot" role="img" aria-label={historySentence(history)}>
      {start > 0 && (
        <g>
          <rect x={across(start)} width={across(parts[own]?.compilerSeconds ?? 0)} height="100%" />
          <text x="100%" dy="-6" textAnchor="end">
            This run is shaded
          </text>
        </g>
      )}
      {range(0, top + 1, countStep).map((found) => (
        <g key={found}>
          <line x2="100%" y1={down(found)} y2={down(found)} />
          <text dx="-8" dy="4" y={down(found)} textAnchor="end">
            {number(found)}
          </text>
        </g>
      ))}
      {range(0, Math.floor(seconds) + 1, stepFor(seconds, secondSteps)).map((time) => (
        <text key={time} x={across(time)} y="100%" dy="18" textAnchor="middle">
          {duration(time)}
        </text>
      ))}
      <svg viewBox={`0 0 ${seconds} ${top}`} preserveAspectRatio="none">
        <path d={line} />
      </svg>
    </svg>
  );
}

function stepFor(most: number, steps: number[]): number {
  return steps.find((step) => most / step <= mostTicks) ?? most;
}
