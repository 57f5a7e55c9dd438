import { expect, test, vi } from 'vitest';
import { mapWithPauses } from '../../oracle/pace.js';

test('other work gets a turn within a short list whose elements are slow', async () => {
  let now = performance.now();
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
  const events = [];
  const changed = await mapWithPauses(['a', 'b'], (letter, index) => {
    events.push(letter);
    if (index === 0) setImmediate(() => events.push('other'));
    now += 6;
    return letter + index;
  });
  clock.mockRestore();
  expect(changed).toEqual(['a0', 'b1']);
  expect(events).toEqual(['a', 'other', 'b']);
});
