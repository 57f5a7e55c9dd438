import { Text } from 'ink';
import { useEffect, type ReactElement } from 'react';

/** A window on something taller than the screen. */
export interface Viewport {
  height: number;
  offset: number;
  /** Told the largest offset that still fills the window, and 0 when the window goes away. */
  onLimit?: (limit: number) => void;
}

/** Scrolls lines that already fit the width, and renders only those in view. */
export function Pager({ height, offset, onLimit, lines }: Viewport & { lines: string[] }): ReactElement {
  const limit = Math.max(0, lines.length - height);
  useEffect(() => onLimit?.(limit));
  useEffect(() => () => onLimit?.(0), [onLimit]);
  const top = Math.min(offset, limit);
  return (
    <>
      {lines.slice(top, top + height).map((line, row) => (
        <Text key={row} wrap="truncate">
          {line || ' '}
        </Text>
      ))}
    </>
  );
}
