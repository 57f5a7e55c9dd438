import { readFileSync } from 'node:fs';
import { execa } from 'execa';
import { split } from 'shlex';
import { expect, test } from 'vitest';
import { replayCommand } from '../../fuzz/wording/words.js';
import { jsonLines, jsonOf, patfuzz } from '../support/cli.js';
import { compilers, describeWithSwift, wrapSwiftc } from '../support/compilers.js';
import { scratchFile } from '../support/files.js';
import { evidence, getFinding, storeWith } from '../support/findings.js';

test('--flags with a quote left open is refused', async () => {
  expect(await patfuzz(['list', '--flags', '-I "My Dir'])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('each quote closed'),
  });
});

test("a finding's replay command gives --flags the same words", async () => {
  const userFlags = ['-I', 'My Dir', '-D', "it's"];
  const command = replayCommand(getFinding(storeWith(evidence('a', { userFlags })), 'a'));
  const { stdout } = await execa('bash', ['-c', `patfuzz() { printf %s "\${@: -1}"; }; ${command}`]);
  expect(split(stdout)).toEqual(userFlags);
});

describeWithSwift('what a compiler is given', () => {
  test('a quoted word of --flags stays one word', async () => {
    const asked = scratchFile('asked', '');
    const swiftc = wrapSwiftc(`printf '<%s>' "$@" >>'${asked}'`);
    const match = ['--type', 'Int', '--pattern', '1', '--stages', 'typecheck'];
    await patfuzz(['check', ...match, '--swiftc', swiftc, '--flags', '-I "My Dir" -D A']);
    expect(readFileSync(asked, 'utf8')).toContain('<-I><My Dir><-D><A>');
  });

  const needing = [
    { type: 'Inline', patterns: ['_'] },
    { decls: '@nonexhaustive enum A { case a }', imported: ['A'], type: 'A', patterns: ['_'] },
  ];

  test.each([
    ['has', 1, [{ verdict: 'accept' }, { verdict: 'accept' }]],
    ['lacks', 0, [{ cause: 'it needs Swift 6.2' }, { cause: 'it needs Swift 6.2.3' }]],
  ])('a snapshot that %s the features of its release is judged accordingly', async (_, index, expected) => {
    const swiftc = wrapSwiftc('', { ...compilers[index], banner: 'Swift version 6.2-dev' });
    const file = scratchFile('cases.jsonl', jsonLines(needing));
    const lines = await jsonOf(['check', file, '--stages', 'typecheck', '--swiftc', swiftc]);
    expect(lines.map((line) => line.compilers[0])).toMatchObject(expected);
  });
});
