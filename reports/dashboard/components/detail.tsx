import type { ReactElement } from 'react';
import { messageOf } from '../../../oracle/errors.js';
import { oneLine } from '../../style.js';
import { findingLines } from '../../text/finding.js';
import { Controller } from '../controller.js';
import { Pager, type Viewport } from './scroll.js';

/** The selected finding, as `patfuzz show` prints it. A preview leaves out the dump and the other examples. */
export function Detail({
  dashboard,
  isPreview,
  ...viewport
}: Viewport & { dashboard: Controller; isPreview?: boolean }): ReactElement {
  return <Pager {...viewport} lines={linesOf(dashboard, isPreview)} />;
}

// This reads the store, which can fail at any time.
function linesOf(dashboard: Controller, isPreview = false): string[] {
  if (dashboard.visible().length === 0) return ['No finding is left here. Esc goes back.'];
  try {
    const finding = dashboard.selected();
    const shown = isPreview ? { ...finding, examples: [], reproducer: { ...finding.reproducer, output: '' } } : finding;
    return findingLines(shown, dashboard.size.columns);
  } catch (error) {
    return [oneLine(messageOf(error))];
  }
}
