// What someone who keeps a library gets from `check`: no false word of a file, and an exit status to go by.

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { jsonOf, patfuzz } from '../support/cli.js';
import { compilers, describeWithSwift, faults, stable, wrapSwiftc } from '../support/compilers.js';
import { scratchFile, scratchFolder } from '../support/files.js';

function folderOf(files) {
  const folder = join(scratchFolder(), 'My Shop');
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

const lastLine = ({ stdout }) => stdout.split('\n').at(-1);

test("a comment in one file of a module does not choose the language mode of the module's matches", async () => {
  const folder = folderOf({
    'A.swift': '// One day we will build with -swift-version 6.\n',
    'B.swift': 'func test(_ subject: Bool) { if case true = subject {} }\n',
  });
  const [match] = await jsonOf(['check', '--module', folder, '--no-swiftc']);
  expect(match.case).toMatchObject({ type: 'Bool' });
  expect(match.case.languageMode ?? 5).toBe(5);
});

describeWithSwift('a file that people wrote', () => {
  const check = (source, ...args) =>
    patfuzz(['check', scratchFile('a.swift', source), '--swiftc', stable.path, ...args]);
  async function read(source) {
    const lines = await jsonOf([
      'check',
      scratchFile('a.swift', source),
      '--swiftc',
      stable.path,
      '--stages',
      'typecheck',
    ]);
    return { judged: lines.filter((line) => line.case), notJudged: lines.flatMap((line) => line.notJudged ?? []) };
  }

  test('a bug in a match is printed alone, named in the last line, and exits 1', async () => {
    const checked = await check(
      `func fine(_ a: Bool) { if case true = a {} }
func hole(_ a: String?) { switch a { case _?: break; case is String: break } }`,
      '--stages',
      'typecheck',
    );
    expect(checked.exitCode).toBe(1);
    expect(checked.stdout).not.toContain('line 1');
    expect(lastLine(checked)).toMatch(
      /^1 file: 2 matches judged, 0 not judged\. Broken: unsound-exhaustive on 6\.0\.3 in .*a\.swift, line 2 \(like .* in the catalogue\)\.$/,
    );
  });

  test('JUnit has a test for each match, and fails the one with a bug', async () => {
    const junit = scratchFile('results.xml');
    const source = `func fine(_ a: Bool) { if case true = a {} }
func hole(_ a: String?) { switch a { case _?: break; case is String: break } }`;
    expect((await check(source, '--stages', 'typecheck', '--junit', junit)).exitCode).toBe(1);
    const xml = readFileSync(junit, 'utf8');
    expect(xml).toContain('tests="3" failures="1" errors="0"');
    expect(xml).toMatch(/line 2: unsound-exhaustive on 6.0.3">\s*<failure/);
  });

  test("the same arms before a 'default' are no bug, and are not said to need one", async () => {
    const checked = await check(
      `func f(_ a: String?, _ b: [String: Bool]?) {
  switch a { case _?: break; case is String: break; default: break }
  switch b { case let found?: _ = found; default: break }
}`,
      '--stages',
      'typecheck',
      '--all',
    );
    expect(checked.exitCode).toBe(0);
    expect(checked.stdout).toMatch(/its 'default' takes nil[^]*on \[String: Bool\]\?[^]*found: \[String: Bool\]/);
    expect(checked.stdout).not.toMatch(/needs a|Dictionary|Unread/);
  });

  test('a wrapped header is that of a function, whatever its patterns would be in a closure', async () => {
    const { judged } = await read(`struct Shelf<Item>
where Item: Hashable {
  enum Slot { case free, taken(Int) }
  func isFree(_ slot: Slot)
    -> Bool
  {
    switch slot { case .free: return true; case .taken: return false }
  }
}`);
    expect(judged).toMatchObject([{ case: { scope: 'function' }, reference: { exhaustive: true }, findings: [] }]);
  });

  test('what was not read is never taken for known', async () => {
    const { judged, notJudged } = await read(`typealias Nothing<T> = Never
enum Plug { case round, flat(Nothing<Int>); @available(*, unavailable, message: "gone") case square }
enum Note: ExpressibleByNilLiteral, Equatable { case rest; init(nilLiteral: ()) { self = .rest } }
enum Pin { case thin; @available(*, unavailable, renamed: "thin") case thick }
func f<K: Collection, L: Collection>(_: K, _: L, _ both: (K.Index?, L.Index?), _ size: (Int, Bool)!, _ plug: Plug, _ note: Note, _ pin: Pin) {
  switch both { case (let i?, _), (_, let i?): _ = i; default: break }
  if case (0, _) = size {}
  switch plug { case .round: break }
  switch note { case nil: break; default: break }
  switch pin { case .thin: break }
}`);
    expect(notJudged.map(({ line }) => line)).toEqual([6, 8]);
    expect(judged).toMatchObject([
      { line: 7, case: { subject: 'implicitly-unwrapped' }, reference: { verdict: 'accept' } },
      { line: 9, reference: { redundant: [] } },
      { line: 10, reference: { exhaustive: true } },
    ]);
  });

  test('guards, constraints, default values, expressions and local types lose no match', async () => {
    const { judged, notJudged } =
      await read(`enum Heap<Key: Comparable> { case leaf, node(Key, depth: Int = 0, (Key) -> Bool) }
func a(_ heap: Heap<Int>, _ floor: Int, _ byte: UInt8, _ letter: Character, _ ratio: Double) {
  switch heap { case .node(let key, _, _) where key > floor || [1].contains(where: { $0 == key }): break; case .node, .leaf: break }
  switch floor { case floor...: break; case floor: break; case .max: break; default: break }
  switch byte { case UInt8(ascii: "a")...UInt8(ascii: "z"): break; default: break }
  switch (letter, ratio) { case ("x", 0.1): break; default: break }
  for case let key? in Set([Optional(1)]) where key % 2 == 0 {}
}
func b<Result>(_ result: Result?) { enum Step { case up }; if case (_?, .up) = (result, Step.up) {} }
func c() { enum Step { case down }; if case .down = Step.down {} }
enum Build {
#if NEVER_SET
  case debug
#else
  case release
#endif
}
func d(_ build: Build) {
  switch build {
#if NEVER_SET
  case .debug: if case 1 = 1 {}
#endif
  case .release: break
  }
}`);
    expect(notJudged).toEqual([{ line: 21, reason: "an '#if' leaves it out" }]);
    expect(judged.map(({ line, reference, findings }) => [line, reference.verdict, findings.length])).toEqual(
      [3, 4, 5, 6, 7, 9, 10, 19].map((line) => [line, 'accept', 0]),
    );
    expect([judged[0], judged.at(-1)].map(({ reference }) => reference.exhaustive)).toEqual([true, true]);
  });

  test('a match that the compiler treats otherwise in its file is not judged', async () => {
    const swiftc = wrapSwiftc(faults.crashOn('case (7, _)'));
    const source = 'func f(_ pair: (Int, Int)) { switch pair { case (7,_): break; default: break } }';
    const checked = await patfuzz(['check', scratchFile('a.swift', source), '--swiftc', swiftc, '--all']);
    expect(checked.stdout).toContain('line 1: not judged: swiftc 6.0.3 fails on it only apart from the file');
    expect(checked.exitCode).toBe(0);
  });

  test("a 'catch' that passes errors on is not judged without the type that its function throws", async () => {
    const { notJudged } = await read(`enum Slip: Error { case one, two }
func risky() throws(Slip) {}
func f() throws(Slip) { do { try risky() } catch .one {} }`);
    expect(notJudged).toEqual([{ line: 3, reason: expect.stringContaining('the error type of the function') }]);
  });

  test('a program that ends on one compiler and never on the next is a finding', async () => {
    const endless = wrapSwiftc(`[[ "$*" == *-interpret* ]] && grep -q ended "$file" && sleep 600`);
    const args = ['--swiftc', stable.path, '--swiftc', endless, '--stages', 'run', '--timeout', '3', '--jobs', '4'];
    const lines = await jsonOf(['check', scratchFile('a.swift', 'print("ended")\n'), ...args]);
    expect(lines).toMatchObject([{ findings: [{ kind: 'wrong-code', actual: 'It passes the time limit.' }] }]);
  });

  test('a compiler that crashes late is not said to compile what another rejects', async () => {
    const rejecting = wrapSwiftc(faults.addError('newer syntax'));
    const crashing = wrapSwiftc(`if [[ "$*" == *-emit-object* ]]; then ${faults.crashOn('newer syntax')}; fi`);
    const file = scratchFile('a.swift', 'func f() {} // newer syntax\n');
    const [{ findings }] = await jsonOf(['check', file, '--swiftc', rejecting, '--swiftc', crashing]);
    expect(findings.map(({ kind }) => kind)).toEqual(['crash']);
  });
});

describeWithSwift('a library', () => {
  const library = {
    'Model/Order.swift':
      'public enum Order { case open(Line?), paid }\nprivate enum Mode { case a }\nprivate func m(_ x: Mode) { if case .a = x {} }',
    'Model/Line.swift': 'public enum Line { case item(Int, Bool) }\n',
    'Till Lines.swift': `private enum Mode { case b }
private func m(_ x: Mode) { switch x { case .b: break } }
#if SHOP
public func total(_ order: Order) -> Int {
  switch order { case .open(.item(let price, _)?): price; case .open(nil), .paid: 0 }
}
#endif`,
  };
  const rounding = `public func isDown(_ rule: (FloatingPointRoundingRule, Bool)?) -> Bool {
  switch rule { case (.down, true)?: true; default: false }
}`;

  test('is compiled together, with its flags, and each match sees the types of the other files', async () => {
    const folder = folderOf(library);
    const lines = await jsonOf([
      'check',
      '--module',
      folder,
      '--swiftc',
      stable.path,
      '--flags=-DSHOP',
      '--stages',
      'sil',
    ]);
    expect(lines).toMatchObject([
      { file: join(folder, 'Model/Order.swift'), line: 3, case: { decls: 'enum Mode { case a }' } },
      { file: join(folder, 'Till Lines.swift'), line: 2, case: { decls: 'enum Mode { case b }' } },
      {
        file: join(folder, 'Till Lines.swift'),
        line: 5,
        reference: { exhaustive: true, bindings: [{ price: 'Int' }, {}] },
      },
    ]);
  });

  test('gets a hint if it is checked a file at a time', async () => {
    const checked = await patfuzz(['check', folderOf(library), '--swiftc', stable.path, '--stages', 'typecheck']);
    expect(checked.stderr).toContain('--module');
    expect(lastLine(checked)).toContain('No compiler accepts');
  });

  test('does not pass if it does not compile, and the error has its file and line', async () => {
    const folder = folderOf({ ...library, 'Z.swift': '\nlet missing = Receipt()\n' });
    const checked = await patfuzz(['check', '--module', folder, '--swiftc', stable.path, '--stages', 'typecheck']);
    expect(checked).toMatchObject({
      exitCode: 2,
      stdout: expect.stringMatching(/Z\.swift, line 2: cannot find 'Receipt'/),
    });
  });

  test('exits 1 under --baseline with a regression, and 0 without it', async () => {
    const next = wrapSwiftc(
      `for file in "\${args[@]}"; do if [[ "$file" == *.swift ]]; then ${faults.crashOn('(.down, true)?')}; fi; done`,
    );
    const check = (files) =>
      patfuzz(['check', '--module', folderOf(files), '--baseline', stable.path, '--swiftc', next, '--stages', 'sil']);
    const [broken, fine] = await Promise.all([check({ ...library, 'Round.swift': rounding }), check(library)]);
    expect([broken.exitCode, fine.exitCode]).toEqual([1, 0]);
    expect(lastLine(broken)).toMatch(
      /Broken since the baseline: crash on .* in .*Round\.swift, line 2 \(like nothing in the catalogue\)\.$/,
    );
    expect(lastLine(fine)).toContain('Nothing is broken since the baseline.');
  });

  test('has the match to blame named, also among too many for every stage', async () => {
    const crash = `for file in "\${args[@]}"; do if [[ "$file" == *.swift ]]; then ${faults.crashOn('(.down, true)?')}; fi; done`;
    const swiftc = wrapSwiftc(`if [[ "$*" == *-emit-sil* ]]; then ${crash}; fi`);
    const many = `public func f(_ n: Int) {\n${'  if case 1 = n {}\n'.repeat(30)}}`;
    const folder = folderOf({ 'Many.swift': many, 'Round.swift': rounding });
    expect(lastLine(await patfuzz(['check', '--module', folder, '--swiftc', swiftc]))).toContain('Round.swift, line 2');
  });

  test('seeds a run with every match that check reads', async () => {
    const args = ['--corpus', folderOf(library), '--flags=-DSHOP', '--cases', '1', '--stages', 'typecheck'];
    const { stdout, stderr } = await patfuzz(['run', ...args, '--swiftc', compilers[0].path]);
    expect(stdout + stderr).toContain('The corpus has 3 cases.');
  });
});
