import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { split } from 'shlex';
import { expect, test } from 'vitest';
import { crashSignature } from '../../../oracle/swiftc/output/crash.js';
import { actions } from '../../../oracle/swiftc/emit/program.js';
import { explorerLink } from '../../../reports/export/explorer.js';
import { jsonOf } from '../../support/cli.js';
import { describeWithSwift, stable } from '../../support/compilers.js';
import { callAsExplorer, sessionOf } from '../../support/explorer.js';
import { scratchFolder } from '../../support/files.js';
import { evidence, getFinding, storeOfFormat, storeWith } from '../../support/findings.js';

const linkOf = (changes) => explorerLink(getFinding(storeWith(evidence('a', changes)), 'a'));
const writtenUp = (flags, changes = {}) => ({ writeUp: { ...evidence('a', changes).reproducer, flags } });

test("each link in a store's JSON decodes to the reproducer", async () => {
  const findings = await jsonOf(['list', '--db', storeOfFormat(5)]);
  const linked = findings.filter(({ explorer }) => explorer);
  expect(linked.length).toBeGreaterThan(0);
  for (const { explorer, source, writeUp } of linked)
    expect(sessionOf(explorer).source).toBe(writeUp?.source ?? source);
  for (const { explorer, whyNoExplorer } of findings) expect(whyNoExplorer === null).toBe(explorer !== null);
});

test('a link is a session on main, with an executor if the program has to run', () => {
  const source = 'print("é \\"😀\\" + / ?")\n';
  const compiler = { id: 'swiftnightly', options: '-O -wmo -gnone' };
  expect(sessionOf(linkOf({ source, flags: ['-interpret', '-O'] }).url)).toEqual({
    id: 1,
    language: 'swift',
    source,
    compilers: [{ ...compiler, specialoutputs: ['compilerOutput'] }],
    executors: [{ compiler, compilerOutputVisible: true }],
  });
  expect(sessionOf(linkOf({}).url)).not.toHaveProperty('executors');
});

test.each([
  [writtenUp(['-c', '-g']), '-g'],
  [writtenUp(['-typecheck', '-swift-version', '6']), '-swift-version 6 -gnone'],
  [writtenUp(['-O', '-c', '-Xfrontend', '-sil-verify-all']), '-O -Xfrontend -sil-verify-all -gnone'],
  [{ flags: actions.optimize }, '-O -Xfrontend -sil-verify-all -enable-testing -wmo -gnone'],
  [{ flags: ['-typecheck', '-D', 'A B'], userFlags: ['-D', 'A B'] }, '-Xfrontend -D -Xfrontend "A B" -wmo -gnone'],
])("a link's flags are for the driver, and name no mode: %#", (changes, options) => {
  expect(split(sessionOf(linkOf(changes).url).compilers[0].options)).toEqual(split(options));
});

test.each([
  ['two modules', { source: '#if LIBRARY\npublic enum E {}\n#else\nimport Library\n#endif\n' }],
  ['several files', { source: '// patfuzz file: a.swift\nenum E {}\n// patfuzz file: b.swift\nvar e: E?\n' }],
  ['two compilers', { kind: 'verdicts-differ' }],
  ['tuple promotion', { rules: 'promotion' }],
  ['no compiler', { kind: 'self-check' }],
  ['name files', { userFlags: ['-I', 'modules'] }],
  ['macOS', { banner: 'Target: arm64-apple-macosx15.0', source: 'import AppKit\n' }],
  ['interpreter', { kind: 'crash', ...writtenUp(['-frontend', '-interpret']) }],
  ['too long', { source: `// ${randomBytes(7000).toString('hex')}\n` }],
])('a finding that can have no link says why: %s', (reason, changes) => {
  expect(linkOf(changes)).toEqual({ whyNot: expect.stringContaining(reason) });
});

describeWithSwift('called as Compiler Explorer calls it, the driver', () => {
  const read = (file) => readFileSync(new URL(`../../../catalogue/${file}`, import.meta.url), 'utf8');

  /** Tries a known bug by the link of its write-up or, if flags are given, of a reproducer that the frontend showed. */
  async function tryKnown(name, flags) {
    const { kind, command, seen } = JSON.parse(read(`${name}.json`));
    const source = read(`${name}.swift`);
    const { url } = linkOf(flags ? { kind, source, flags } : { kind, ...writtenUp(command, { source }) });
    return { ...(await callAsExplorer(stable, url, scratchFolder())), known: seen[stable.version].text };
  }

  test.each([
    ['the type checker', 'captured-expansions-reset'],
    ['SIL', 'copy-of-tuple'],
    ['SIL, as it was found', 'copy-of-tuple', actions.sil],
    ['the optimiser', 'var-from-borrowed-optional'],
    ['a function that only -enable-testing keeps', 'modify-subscript-optional-closure'],
    ['the verifier', 'defer-in-typed-catch'],
    ['the verifier, as it was found', 'defer-in-typed-catch', actions.optimize],
    ['debug information', 'sending-function-debug-type'],
    ['optimised code with debug information', 'nested-class-with-borrowing-function', actions['optimized-codegen']],
  ])('crashes in %s', async (_, name, flags) => {
    const { compile, known } = await tryKnown(name, flags);
    expect(crashSignature(compile.stderr)).toBe(known);
  });

  test('does not crash on debug information that the finding did not ask for', async () => {
    const { compile } = await tryKnown('sending-function-debug-type', actions.sil);
    expect(compile.exitCode).toBe(0);
  });

  test('accepts invalid code, and does not go on to crash on it', async () => {
    const source = read('range-on-optional-in-closure.swift');
    const { url } = linkOf({ kind: 'accepts-invalid', source });
    expect((await callAsExplorer(stable, url, scratchFolder())).compile.exitCode).toBe(0);
  });

  test('rejects valid code', async () => {
    const { compile } = await tryKnown('optional-bool-not-exhaustive');
    expect(compile.stderr).toContain('switch must be exhaustive');
  });

  // The second needs -O. Neither reads memory that was never set, which would make what it prints vary.
  test.each(['deinit-for-nil', 'deinit-never-runs'])('builds a program that does the wrong thing: %s', async (name) => {
    const { run, known } = await tryKnown(name);
    expect(run).toMatchObject({ exitCode: 0, stdout: known.trimEnd() });
  });
});
