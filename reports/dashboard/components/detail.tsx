import type { ReactElement } from 'react';
import { messageOf } from '../../../oracle/errors.js';
import type { Finding } from '../../../fuzz/list/list.js';
import { oneLine, wrap } from '../../style.js';
import { excerptLines, findingLines } from '../../text/finding.js';
import { Controller } from '../controller.js';
import { Pager, type Viewport } from './pager.js';

type Props = Viewport & { dashboard: Controller };

/** The selected finding, as `patfuzz show` prints it. */
export function Detail({ dashboard, ...viewport }: Props): ReactElement {
  const { columns } = dashboard.size;
  const lines = linesOf(dashboard, (finding) => findingLines(finding, columns));
  return <Pager {...viewport} lines={lines.flatMap((line) => wrap(line, columns))} />;
}

/** As much of the selected finding's Swift as fits. */
export function Excerpt({ dashboard, ...viewport }: Props): ReactElement {
  const lines = linesOf(dashboard, (finding) => excerptLines(finding, viewport.height));
  return <Pager {...viewport} lines={lines.map((line) => `   ${line}`)} />;
}

// This reads the store, which can fail at any time.
function linesOf(dashboard: Controller, write: (finding: Finding) => string[]): string[] {
  if (dashboard.visible().length === 0) return ['No finding is left here. Esc goes back.'];
  try {
    return write(dashboard.selected());
  } catch (error) {
    return [oneLine(messageOf(error))];
  }
}
