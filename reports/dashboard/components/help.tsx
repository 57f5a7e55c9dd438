import { Box, Text } from 'ink';
import type { ReactElement } from 'react';
import { keyHelp, type KeyHelp } from '../keys.js';

/** Each key, what it does, and the command that does the same. */
export function Help(): ReactElement {
  return (
    <>
      <HelpRow cells={['KEY', 'DOES', 'AS A COMMAND: patfuzz …']} isHeader />
      {keyHelp.map((cells) => (
        <HelpRow key={cells[0]} cells={cells} />
      ))}
    </>
  );
}

function HelpRow({ cells: [keys, does, command], isHeader }: { cells: KeyHelp; isHeader?: boolean }): ReactElement {
  return (
    <Box>
      <Box width={11} flexShrink={0}>
        <Text bold={!isHeader} dimColor={isHeader}>
          {keys}
        </Text>
      </Box>
      <Box width={37} flexShrink={0}>
        <Text dimColor={isHeader}>{does}</Text>
      </Box>
      <Text dimColor={isHeader} wrap="truncate">
        {command}
      </Text>
    </Box>
  );
}
