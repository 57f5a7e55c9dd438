// The reference's trace of a match, as the lines that a program prints.

import type { Event } from '../reference/evaluation/machine.js';
import { wordsOf } from '../swiftc/output/debug-text.js';
import type { Describe } from './wrong-value.js';

/** What a right program prints for a trace, without the calls that it may leave out. */
export function linesOf(trace: Event[], describe: Describe): string[] {
  return trace.flatMap((event) => {
    if (event.kind === 'probes') return event.areAllCalled ? event.ids.map((id) => `probe ${id}`) : [];
    return [event.kind === 'arm' ? event.arm : event.name, ...event.values.map(describe)].join(' ').trim();
  });
}

/** Whether some lines are what a trace calls for. Without `describe`, any values will do, and only the arms and the calls count. */
export function follows(trace: Event[], lines: string[], describe?: Describe): boolean {
  const rest = [...lines];
  let probes: Extract<Event, { kind: 'probes' }>[] = [];
  // Swift leaves open in which order it tries the parts of patterns, so calls of `~=` between two other events are compared as a set.
  const takeProbes = (): boolean => {
    const allowed = probes.flatMap(({ ids }) => ids.map((id) => `probe ${id}`));
    const needed = linesOf(probes, String);
    while (allowed.includes(rest[0] ?? '')) {
      const called = rest.shift() ?? '';
      for (const list of [allowed, needed]) if (list.includes(called)) list.splice(list.indexOf(called), 1);
    }
    probes = [];
    return needed.length === 0;
  };
  const isLineOf = (event: Event, text: string): boolean => {
    const expected = linesOf([event], describe ?? (() => '')).join();
    return describe ? wordsOf(text) === wordsOf(expected) : text.split(' ')[0] === expected;
  };
  for (const event of trace) {
    if (event.kind === 'probes') probes.push(event);
    else if (!takeProbes() || !isLineOf(event, rest.shift() ?? '')) return false;
  }
  return takeProbes() && rest.length === 0;
}

/** Such lines as the end of a sentence that starts with "It". */
export function linesInWords(lines: string[]): string {
  const steps = lines.map((text) => {
    const [, arm, bound] = /^(\d+) ?(.*)/s.exec(text) ?? [];
    if (text.startsWith('returns ')) return text;
    return arm ? `takes arm ${arm}${bound ? `, binding ${bound}` : ''}` : `prints '${text}'`;
  });
  return steps.join(', then ') || 'matches no arm';
}
