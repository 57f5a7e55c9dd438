import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { jsonOf, parseLines, patfuzz } from '../support/cli.js';
import { compilers, describeWithSwift, faults, stable, wrapSwiftc } from '../support/compilers.js';
import { scratchFile, scratchFolder } from '../support/files.js';

const project = `enum Deck {
  enum Card { case joker, pip(Int, Substring)
    var isWild: Bool { switch self { case .joker: true; default: false } }
  }
}
enum Jam: Error { case torn }
enum Odd { 
#if DEBUG
  case a
#endif
  case b
}
struct Table { var top: Deck.Card? }
func draw() throws(Jam) {}
let most = 3
func play(größe: Int, _ table: Table, _ hands: [(Int, Bool)?], _ odd: Odd) {
  if größe > 0, case .pip(1, _)? = table.top {}
  for hand in hands { guard case (_, true)? = hand else { continue } }
  do { try draw() } catch .torn {} catch {}
  switch größe { case most: break; default: break }
  if case .b = odd {}
}
`;
// It crashes only because of what its body does, so no case can show it.
const report = `// Seen in our app.
struct Unrelated { var count = 0 }
func feed(_ ready: Bool) {
  print("before")
  switch ready {
  case true:
    trigger()
    print("after")
  default: break
  }
}
func trigger() {}
`;

test('with no compiler, only a match whose type is written is judged', async () => {
  const file = scratchFile(
    'a.swift',
    'func f(_ n: Int?) {\n  if case nil = n {}\n  if let n { switch n { case 1...3: break; default: break } }\n}',
  );
  const { stdout, exitCode } = await patfuzz(['check', file, '--no-swiftc']);
  expect(stdout).toMatch(
    /line 2: if case nil on Int\?[^]*line 3: not judged: only a compiler[^]*1 match judged, 1 not judged/,
  );
  expect(exitCode).toBe(0);
});

describeWithSwift('a file that crashes only in code generation', () => {
  test.each([
    ['codegen', '-g -o'],
    ['optimized-codegen', '-g -O'],
  ])('is flagged by default, at %s', async (stage, flags) => {
    const swiftc = wrapSwiftc(`if [[ " $* " == *" -emit-object ${flags} "* ]]; then ${faults.crashOn('late')}; fi`);
    const lines = await jsonOf(['check', scratchFile('late.swift', 'func late() {}\n'), '--swiftc', swiftc]);
    expect(lines).toMatchObject([{ compilers: [{ stage, verdict: 'crash' }], findings: [{ kind: 'crash' }] }]);
  });
});

describeWithSwift('checking Swift files', () => {
  test('reads each match of a folder by itself, with the types that a compiler gives', async () => {
    const folder = scratchFolder();
    mkdirSync(join(folder, 'Sources'));
    writeFileSync(join(folder, 'Sources/a.swift'), Buffer.from(`\uFEFF${project.replaceAll('\n', '\r\n')}`, 'utf16le'));
    writeFileSync(join(folder, 'b.swift'), 'let a = 1\n');
    for (const { path } of compilers) {
      const { stdout, stderr, exitCode } = await patfuzz([
        'check',
        folder,
        '--json',
        '--stages',
        'typecheck',
        '--swiftc',
        path,
      ]);
      expect(parseLines(stdout)).toMatchObject([
        { line: 3, case: { type: 'Card' }, reference: { verdict: 'accept' } },
        { line: 17, case: { type: 'Card?', statement: 'if' }, reference: { verdict: 'accept' } },
        { line: 18, case: { type: '(Int, Bool)?', statement: 'guard' } },
        { line: 19, case: { type: 'Jam', statement: 'catch' } },
        { line: 20, case: { type: 'Int', patterns: ['Probe(0, false)'] } },
        { line: 21, case: { decls: 'enum Odd { case b }' } },
        { case: null, judged: 0, compilers: [{ verdict: 'accept' }] },
      ]);
      expect({ stderr, exitCode }).toEqual({ stderr: '2 files: 6 matches judged, 0 not judged.', exitCode: 0 });
    }
  });

  test('a crash of the file as written is shrunk as text, stored, exported and rechecked', async () => {
    const swiftc = wrapSwiftc(`if [[ "$*" == *-emit-sil* ]]; then ${faults.crashOn('    trigger()')}; fi`);
    const db = scratchFile('test.db');
    const checked = await patfuzz([
      'check',
      scratchFile('a.swift', report),
      '--stages',
      'sil',
      '--save',
      '--json',
      '--db',
      db,
      '--swiftc',
      swiftc,
    ]);
    expect(checked.exitCode).toBe(1);
    expect(parseLines(checked.stdout)).toMatchObject([{ findings: [] }, { case: null, findings: [{ kind: 'crash' }] }]);
    const [finding] = await jsonOf(['list', '--db', db]);
    expect(finding).toMatchObject({
      case: null,
      stage: 'sil',
      source: expect.not.stringMatching(/Unrelated|print|default/),
    });
    for (const format of ['swift', 'markdown', 'lit'])
      expect(
        (await patfuzz(['export', finding.id, '--format', format, '--db', db, '--swiftc', swiftc])).stdout,
      ).toContain('trigger()');
    expect(await jsonOf(['recheck', '--db', db, '--swiftc', swiftc])).toMatchObject([{ result: 'still there' }]);
    expect(await jsonOf(['recheck', '--db', db, '--swiftc', stable.path])).toMatchObject([{ result: 'fixed' }]);
  });

  test("so is a difference between two compilers' verdicts", async () => {
    const both = ['--swiftc', stable.path, '--swiftc', wrapSwiftc(faults.addError('Unrelated'))];
    const db = scratchFile('test.db');
    expect(
      (await patfuzz(['check', scratchFile('a.swift', report), '--stages', 'typecheck', '--save', '--db', db, ...both]))
        .exitCode,
    ).toBe(1);
    expect(await jsonOf(['list', '--db', db])).toMatchObject([
      { kind: 'verdicts-differ', source: 'struct Unrelated { }\n' },
    ]);
    expect(await jsonOf(['recheck', '--db', db, '--swiftc', stable.path])).toMatchObject([{ result: 'unknown' }]);
  });

  test('a crash that a match shows by itself is shrunk as a case', async () => {
    const db = scratchFile('test.db');
    const file = scratchFile(
      'a.swift',
      'func f(_ pair: (Int, Bool)) { switch copy pair { case (1, _): print(1); default: break } }',
    );
    await patfuzz(['check', file, '--stages', 'sil', '--save', '--db', db, '--swiftc', stable.path]);
    expect(await jsonOf(['list', '--db', db])).toMatchObject([
      { kind: 'crash', case: { type: '(Int, Int)', subject: 'copy' } },
    ]);
  });
});

describeWithSwift('the stages of a Swift file', () => {
  const onlyWith = (flag, fault) => wrapSwiftc(`if [[ " $* " == *" ${flag} "* ]]; then ${fault}\nfi`);
  const check = async (source, swiftc, ...args) => {
    const lines = await jsonOf(['check', scratchFile('a.swift', source), '--swiftc', swiftc, ...args]);
    return lines.find((line) => line.case === null);
  };
  const loud = 'func unused() {}\nassert(!CommandLine.arguments.isEmpty)\nprint("start")\nprint("right")\n';

  test('it is optimised, unless --stages leaves that out', async () => {
    const crashing = onlyWith('-O', faults.crashOn('unused'));
    expect(await check(loud, crashing)).toMatchObject({
      compilers: [{ stage: 'optimize' }],
      findings: [{ kind: 'crash' }],
    });
    expect(await check(loud, crashing, '--stages', 'sil')).toMatchObject({ findings: [] });
    expect(await check(loud, onlyWith('-emit-sil', faults.crashOn('unused')), '--stages', 'typecheck')).toMatchObject({
      findings: [],
    });
  });

  test('it is run only when asked, and wrong output is shrunk, stored and rechecked', async () => {
    const [wrong, db] = [onlyWith('-O', `sed -i 's/right/wrong/' "$file"`), scratchFile('test.db')];
    expect(await check(loud, wrong)).toMatchObject({ findings: [] });
    expect(await check(loud, wrong, '--stages', 'run', '--save', '--db', db)).toMatchObject({
      findings: [{ kind: 'wrong-code', expected: "It prints 'right' on line 2, as with -Onone." }],
    });
    const [saved] = await jsonOf(['list', '--db', db]);
    expect(saved).toMatchObject({ source: 'print("right")\n', pass: 'after SIL' });
    expect((await patfuzz(['recheck', saved.id, '--db', db, '--swiftc', wrong])).stdout).toContain('still there');
  });

  test.each([
    [
      'an exit that differs is wrong code',
      'print(1)',
      'print(1); fatalError()',
      { findings: [{ actual: 'It traps.' }] },
    ],
    ["a program's own assert holds at both levels", 'assert(CommandLine.argc < 0)', '&', { findings: [] }],
    [
      'output that differs from itself is not judged',
      'print(Int.random(in: 0...Int.max))',
      '&',
      { findings: [], notRun: expect.stringContaining('differs') },
    ],
  ])('%s', async (_, source, optimized, result) => {
    const swiftc = onlyWith('-O', `sed -i 's/^.*)$/${optimized}/' "$file"`);
    expect(await check(source, swiftc, '--stages', 'run')).toMatchObject(result);
  });

  test('numbers, boxes and metatypes are read', async () => {
    const source = `protocol Shape {}
func f(_ a: (UInt8, Double)?, _ b: AnyHashable, _ c: any Shape.Type, _ d: Any.Type) {
  if case (1..<5, 0)? = a {}
  if case is Int = b {}
  if case is AnyObject.Type = c {}
  if case is any Shape.Type = d {}
}`;
    const args = ['check', scratchFile('a.swift', source), '--swiftc', stable.path, '--stages', 'typecheck'];
    expect((await jsonOf(args)).map((line) => line.case?.type)).toEqual([
      '(UInt8, Double)?',
      'AnyHashable',
      'any Shape.Type',
      'Any.Type',
    ]);
  });
});

describeWithSwift('flags of your own', () => {
  test("a mistyped one is refused in the compiler's words", async () => {
    const args = ['check', '--type', 'Int', '--pattern', '_', '--swiftc', stable.path, '--flags=-no-such-flag'];
    expect(await patfuzz(args)).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining("unknown argument: '-no-such-flag'"),
    });
  });
});
