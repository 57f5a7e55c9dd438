import { Box, useInput, useStdout } from 'ink';
import { useEffect, useReducer, type ReactElement } from 'react';
import { wrap } from '../../style.js';
import { count } from '../../../fuzz/wording/words.js';
import { Controller } from '../controller.js';
import { menuLines } from '../filter-menu.js';
import { helpLines } from '../help.js';
import { handleInput } from '../input.js';
import { overviewLines } from '../overview.js';
import { tablesLines } from '../tables.js';
import { Divider, scopeInWords, StatusLine, TitleBar } from './bars.js';
import { Detail } from './detail.js';
import { List } from './list.js';
import { Pager } from './pager.js';
import { PromptLine } from './prompt.js';

const pollMilliseconds = 1000;

/** The whole dashboard. Keys, resizes and the store's changes go to the controller, whose state is drawn here. */
export function App({ dashboard }: { dashboard: Controller }): ReactElement {
  const { stdout } = useStdout();
  const [, redraw] = useReducer((frames: number) => frames + 1, 0);
  useInput((input, key) => handleInput(dashboard, input, key));
  useEffect(() => {
    const timer = setInterval(() => dashboard.poll(), pollMilliseconds);
    dashboard.onChange = redraw;
    stdout.on('resize', redraw);
    return () => {
      clearInterval(timer);
      dashboard.onChange = () => undefined;
      stdout.off('resize', redraw);
    };
  }, [dashboard, stdout]);

  const { columns } = (dashboard.size = { columns: stdout.columns || 80, rows: stdout.rows || 24 });
  const { prompt, scroll, scrollLimit } = dashboard.state;
  const more = scrollLimit - scroll;
  return (
    <Box flexDirection="column" width={columns}>
      <TitleBar dashboard={dashboard} />
      <Box flexDirection="column" height={dashboard.bodyHeight()}>
        <Body dashboard={dashboard} />
      </Box>
      <Divider
        width={columns}
        left={scopeInWords(dashboard.state)}
        right={more > 0 ? `↓ ${count(more, 'more line')}` : ''}
      />
      {prompt ? <PromptLine prompt={prompt} width={columns} /> : <StatusLine dashboard={dashboard} />}
    </Box>
  );
}

function Body({ dashboard }: { dashboard: Controller }): ReactElement {
  const { state, snapshot, size } = dashboard;
  const view = { height: dashboard.bodyHeight(), offset: state.scroll, onLimit: dashboard.limitScroll };
  if (state.prompt?.body) return <Pager {...view} lines={state.prompt.body(state.prompt.text, size.columns)} />;
  if (state.menu) return <Pager height={view.height} offset={0} lines={menuLines(state.menu, view.height)} />;
  if (state.page === 'help') return <Pager {...view} lines={helpLines()} />;
  if (state.page === 'tables') return <Pager {...view} lines={tablesLines(snapshot, size.columns)} />;
  if (state.page) return <Pager {...view} lines={state.page.flatMap((line) => wrap(line, size.columns))} />;
  switch (state.screen) {
    case 'overview':
      return <Pager {...view} lines={overviewLines(snapshot, { ...size, rows: view.height })} />;
    case 'list':
      return <List dashboard={dashboard} />;
    case 'detail':
      return <Detail {...view} dashboard={dashboard} />;
  }
}
