import { expect, test } from 'vitest';
import { withoutStatements } from '../../../fuzz/shrink/statements.js';
import { reduceText } from '../../../fuzz/shrink/text.js';

test('text loses declarations, statements and arms, and keeps what the failure needs', async () => {
  const source = `// A report.
import Foundation
struct Unused { var a = 1 }
func f(_ n: Int) {
  print(1); needed(); print(2)
  switch n {
  case 0:
    print(3)
  case 1:
    print(4)
    trigger(n,
      2)
  default: break
  }
  if n > 1 { print(5) }
  else { print(6) }
}
`;
  const stillFails = async (text) => /func f[^]*needed\(\)[^]*switch n \{[^]*case 1:[^]*trigger/.test(text);
  const reduced = await reduceText(source, withoutStatements, stillFails, 3, Infinity);
  expect(reduced.replace(/\s+/g, ' ')).toBe('func f(_ n: Int) { needed(); switch n { case 1: trigger(n, 2) } } ');
});
