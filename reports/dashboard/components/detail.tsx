import type { ReactElement } from 'react';
import { messageOf } from '../../../oracle/errors.js';
import { oneLine } from '../../style.js';
import { findingLines } from '../../text/finding.js';
import { Controller } from '../controller.js';
import { Pager, type Viewport } from './pager.js';

/** The selected finding, as `patfuzz show` prints it. */
export function Detail({ dashboard, ...viewport }: Viewport & { dashboard: Controller }): ReactElement {
  return <Pager {...viewport} lines={linesOf(dashboard)} />;
}

// This reads the store, which can fail at any time.
function linesOf(dashboard: Controller): string[] {
  if (dashboard.visible().length === 0) return ['No finding is left here. Esc goes back.'];
  try {
    const finding = dashboard.selected();
    return findingLines(finding, dashboard.size.columns);
  } catch (error) {
    return [oneLine(messageOf(error))];
  }
}
