// How a file is laid out changes nothing that is read of it.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseSwift } from '../../../../index.js';
import { branchTest, directivesIn, withBranches } from '../../../../oracle/syntax/file/layout.js';

// Swift allows a new line, or a comment, at each `·`. At each `§` it allows an attribute, and at each `¶` an '#if'.
const marked = String.raw`
¶§enum Reading<Value ·: ·Equatable> ·: ·Equatable ·where Value ·: ·Sendable ·{
  ·§case exact(·Value·, ·margin: ·Int ·= ·0·) ·, ·lost
  §func describe() ·-> ·String ·{ "\(String(describing: ("}", 1)))" }
}¶
¶§struct Meter<Base> ·where ·Base ·: ·Sequence ·{
  enum Phase ·{ ·case idle·, ·busy(·(·Int ·, ·Bool·)?·) ·}
  §static ·func step(·_ phase ·: ·Phase ·, ·limit: ·Int·) ·async ·throws ·-> ·Int ·where ·Base.Element == Int ·{
    switch ·phase ·{
    case ·.busy(·(·let n·, ·true·)?·) ·where ·n ·> ·limit ·: ·return n
    case ·.busy ·, ·.idle·: ·return 0
    }
  }
}¶
¶§func first<Result ·, ·Other>(·_ pair ·: ·(·Result?·, ·[String ·: ·Other]·)·) ·-> ·Bool ·{
  enum Local ·{ ·case a ·}
  guard ·case ·(·_?·, ·_·) ·= ·pair ·, ·true ·else ·{ ·return false ·}
  let local ·: ·Local ·= ·.a
  if ·case ·.a ·= ·local ·{ ·return true ·}
  return false
}¶
¶§func second(·_ reading: ·Reading<Int>·) ·{
  enum Local ·{ ·case b ·}
  let local: Local = .b
  [1].forEach ·{ ·_ in ·switch ·reading ·{ ·case ·.exact(·1·, ·_·)·: ·break
    default·: ·if ·case ·.b ·= ·local ·{ ·} ·} ·}
}¶
`;
const plain = marked.replace(/[·§¶]/g, '');

test('the plain file is read as it is meant', () => {
  expect(parseSwift(plain)).toMatchObject([
    { type: 'Phase', scope: 'function', patterns: ['.busy((let n, true)?) where check(false)', '.busy, .idle'] },
    { type: '(Result2?, Unread)', scope: 'function', statement: 'guard' },
    { decls: 'enum Local { case a }', scope: 'function' },
    { decls: 'enum Reading<Value> { case exact(Value, margin: Int), lost }', scope: 'closure' },
    { decls: 'enum Local { case b }', scope: 'closure' },
  ]);
});

test('new lines, comments, attributes and directives change no match', () => {
  const gaps = ['', '', '\n', '\n\n    ', ' /* case { */ ', ' // switch {\n', '\n/// func f() {\n'];
  const attributes = ['', '@available(macOS 10.15, *) ', '@available(*, deprecated, message: "}")\n'];
  const layouts = fc.tuple(fc.infiniteStream(fc.noBias(fc.nat())), fc.boolean());
  const property = fc.property(layouts, ([numbers, isConditional]) => {
    const pick = (options) => options[numbers.next().value % options.length];
    const laidOut = marked
      .replace(/·/g, () => pick(gaps))
      .replace(/§/g, () => pick(attributes))
      .replace(/¶([^¶]*)¶/g, isConditional ? '#if os(Linux) ||\n  DEBUG\n$1\n#endif' : '$1');
    expect(parseSwift(laidOut), laidOut).toEqual(parseSwift(plain));
  });
  fc.assert(property, { seed: 36, numRuns: 150 });
});

test('the branches that a compiler takes keep their lines and their columns', () => {
  const source = 'a\n#if X // é\nb\n#elseif Y\n  c "#else"\n#endif\nd\n';
  const directives = directivesIn(source);
  expect(branchTest(source, directives)).toBe(
    '#if X\n#warning("branch 0")\n#elseif Y\n#warning("branch 1")\n#endif\n#warning("branch 2")\n',
  );
  const lines = withBranches(source, directives, (index) => index > 0).split('\n');
  expect(lines.map((line) => line.trimEnd())).toEqual(['a', '', '', '', '  c "#else"', '', 'd', '']);
});
