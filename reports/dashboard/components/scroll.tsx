import { Box, measureElement, Text, type DOMElement } from 'ink';
import { useEffect, useRef, type ReactElement, type ReactNode } from 'react';

/** A window on something taller than the screen. */
export interface Viewport {
  height: number;
  offset: number;
  /** Told the largest offset that still fills the window, and 0 when the window goes away. */
  onLimit?: (limit: number) => void;
}

/** Scrolls any components. They are all laid out, so long text belongs in a `Pager`. */
export function Scroll({ height, offset, onLimit, children }: Viewport & { children: ReactNode }): ReactElement {
  const content = useRef<DOMElement>(null);
  useEffect(() => onLimit?.(Math.max(0, (content.current ? measureElement(content.current).height : 0) - height)));
  useEffect(() => () => onLimit?.(0), [onLimit]);
  return (
    <Box height={height} flexDirection="column" overflowY="hidden">
      <Box ref={content} flexDirection="column" flexShrink={0} marginTop={-offset}>
        {children}
      </Box>
    </Box>
  );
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
