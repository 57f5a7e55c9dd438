import { Text } from 'ink';
import type { ReactElement } from 'react';
import { oneLine } from '../../style.js';
import type { Prompt } from '../state.js';

/** A question in the bottom line, with as much of the answer's end as fits. */
export function PromptLine({
  prompt: { label, text, choices },
  width,
}: {
  prompt: Prompt;
  width: number;
}): ReactElement {
  if (choices)
    return (
      <Text bold wrap="truncate">
        {label}
      </Text>
    );
  const room = Math.max(1, width - label.length - 4);
  return (
    <Text wrap="truncate">
      <Text bold>{label}:</Text> {[...oneLine(text)].slice(-room).join('')}█
    </Text>
  );
}
