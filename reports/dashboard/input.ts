import type { Key } from 'ink';
import { oneLine } from '../style.js';
import type { Controller } from './controller.js';
import { press } from './keys.js';
import type { Prompt } from './state.js';

const specialKeys: [keyof Key, string][] = [
  ['upArrow', 'up'],
  ['downArrow', 'down'],
  ['leftArrow', 'left'],
  ['rightArrow', 'right'],
  ['pageUp', 'pageUp'],
  ['pageDown', 'pageDown'],
  ['home', 'home'],
  ['end', 'end'],
  ['return', 'return'],
  ['escape', 'escape'],
  ['tab', 'tab'],
  ['backspace', 'backspace'],
  ['delete', 'backspace'],
];

const controlCharacters: Record<string, string> = {
  '\r': 'return',
  '\n': 'return',
  '\t': 'tab',
  '\x7f': 'backspace',
  '\b': 'backspace',
};

/** What a terminal puts around a paste, as Ink passes it on. */
const pasteBrackets = { start: '[200~', end: '[201~' };

/** Takes one input event. Fast typing arrives as several characters at once, and may open or close a prompt midway. */
export function handleInput(dashboard: Controller, input: string, key: Key): void {
  if (key.ctrl && input === 'c') return dashboard.services.quit();
  if (input === pasteBrackets.start) dashboard.pasted = '';
  else if (input === pasteBrackets.end) paste(dashboard, dashboard.pasted ?? '');
  else if (dashboard.pasted !== null) dashboard.pasted += input;
  else if (looksPasted(dashboard, input)) paste(dashboard, input);
  else type(dashboard, input, key);
}

// Not every terminal brackets a paste. But nobody types on past an Enter within one event, or words where keys are due.
function looksPasted({ state }: Controller, input: string): boolean {
  const goesPastEnter = /[\r\n]./s.test(input);
  const isProse = !state.prompt && !input.startsWith('/') && /\p{L}{2}\S* +\S*\p{L}{2}/u.test(input);
  return goesPastEnter || isProse;
}

// A paste is only ever text: it presses no key, and answers no prompt.
function paste(dashboard: Controller, pasted: string): void {
  const { prompt } = dashboard.state;
  dashboard.pasted = null;
  if (!prompt || prompt.choices)
    return dashboard.update({ prompt: null, message: 'Pasted text goes only into a prompt, such as that of n or /.' });
  const words = oneLine(pasted.replace(/[\r\n]+$/, '').replace(/[\r\n]+/g, ' '));
  void dashboard.attempt(() => setText(dashboard, prompt, prompt.text + words));
}

function type(dashboard: Controller, input: string, key: Key): void {
  const special = specialKeys.find(([flag]) => key[flag])?.[1] ?? (key.ctrl ? `ctrl-${input}` : undefined);
  for (const name of special ? [special] : [...input].map((character) => controlCharacters[character] ?? character)) {
    const { prompt } = dashboard.state;
    void (prompt ? dashboard.attempt(() => answer(dashboard, prompt, name)) : press(dashboard, name));
  }
}

function answer(dashboard: Controller, prompt: Prompt, key: string): void | Promise<void> {
  if (prompt.body && (key === 'up' || key === 'down')) return dashboard.scrollBy(key === 'up' ? -1 : 1);
  if (prompt.choices || key === 'return' || key === 'escape') {
    dashboard.update({ prompt: null, ...(prompt.body && { scroll: 0 }) });
    if (prompt.choices) return key === 'return' || [...prompt.choices].includes(key) ? prompt.submit(key) : undefined;
    return key === 'return' ? prompt.submit(prompt.text) : prompt.preview?.('');
  }
  return setText(dashboard, prompt, edited(prompt.text, key));
}

function setText(dashboard: Controller, prompt: Prompt, text: string): void {
  dashboard.update({ prompt: { ...prompt, text } });
  return prompt.preview?.(text);
}

function edited(text: string, key: string): string {
  if (key === 'backspace') return [...text].slice(0, -1).join('');
  if (key === 'ctrl-u') return '';
  if (key === 'ctrl-w') return text.replace(/\S*\s*$/, '');
  return [...key].length === 1 ? text + oneLine(key) : text;
}
