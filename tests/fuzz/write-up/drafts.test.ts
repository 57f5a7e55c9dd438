import { expect, test } from 'vitest';
import { builtInFolder, readEntries } from '../../../fuzz/catalogue/entry.js';
import { smallerChanges, validAmong } from '../../../fuzz/shrink/case.js';
import { diceFor, flowSource, randomSource, runningSource } from '../../../fuzz/sources/random.js';
import { dropAids, firstDraftsOf, optionalAids, withoutMatchedVariable } from '../../../fuzz/write-up/drafts.js';
import { parse, print, solve } from '../../support/cases.js';
import { expectationOf, inputsToRun } from '../../../oracle/judge/expectation.js';
import { takeFirst, times } from '../../../oracle/lists.js';
import { problemWith } from '../../../oracle/reference/validate/validate.js';
import { typeCheck } from '../../../oracle/reference/checking/type-check.js';
import { compileAll } from '../../../oracle/swiftc/batch/batch.js';
import { compileText } from '../../../oracle/swiftc/batch/compile-text.js';
import { writeReproducer } from '../../../oracle/swiftc/emit/file.js';
import { templateOf } from '../../../oracle/swiftc/output/diagnostics.js';
import { errorsOf } from '../../../oracle/swiftc/output/outcome.js';
import { plainArm, wildcard } from '../../../oracle/syntax/build.js';
import { aids } from '../../../oracle/syntax/forms/aids.js';
import { describeWithSwift, withOracle } from '../../support/compilers.js';

const programOf = (testCase) => ({ ...expectationOf(testCase, typeCheck(testCase, 'released')).program, stage: 'sil' });
const plainly = (program, kept, showsInstances = false) => ({ ...program, plain: { aids: kept, showsInstances } });
const running = (program, count = 1) => {
  const inputs = inputsToRun(program.testCase, typeCheck(program.testCase, 'released')).slice(-count);
  return { ...program, stage: 'run', run: { inputs, optimized: false } };
};

test.each([
  [
    { type: '(Int, Int)?', patterns: ['(let a, 1)? where check(true, reading: a)'], scope: 'closure' },
    (program) => program,
    'func check<T>(_: T) -> Bool { true }\n\nfunc test(_ subject: (Int, Int)?) {\n  _ = {\n    switch subject {\n' +
      '    case (let a, 1)? where check(a): break\n    default: break\n    }\n  }\n}\n',
  ],
  [
    { type: 'Bool??', patterns: ['let a?'], statement: 'if' },
    running,
    'func test(_ subject: Bool??) {\n  if case let a? = subject {\n    debugPrint(0, a as Any)\n  }\n}\n\ntest(.some(.some(true)))\n',
  ],
  [
    { type: 'PackTuple', patterns: ['_'] },
    (program) => program,
    'func test<each Item>(_ subject: (repeat each Item)) {\n  switch subject {\n  case _: break\n  }\n}\n',
  ],
])('%j is written with nothing of ours', (json, change, text) => {
  expect(writeReproducer(plainly(change(programOf(parse(json))), ['match']))).toBe(text);
});

test.each([
  ['if', 'if case', true, 1],
  ['switch', '  default: break', true, 1],
  ['switch', '', false, 0],
])(
  'the first draft of a %s that was found as %j is the program that failed',
  (statement, source, withDefault, arms) => {
    const testCase = parse({ type: 'Int?', patterns: ['let a?'], statement });
    const found = { kind: 'crash', stage: 'sil', flags: [], source };
    const { whole } = firstDraftsOf(found, expectationOf(testCase, typeCheck(testCase, 'released')));
    expect([whole.withDefault, whole.bindings.length]).toEqual([withDefault, arms]);
  },
);

test.each([
  ['match(first); use(first)', ['use(subject)', 'use(7)']],
  ['match(first); later { use(first) }', ['use(7)']],
  ['first = value(1); match(first)', []],
])('a draft with no match loses the variable of %j, where that is valid', (flow, uses) => {
  const draft = plainly(programOf(parse({ type: 'Int', patterns: ['_'], flow })), ['calls']);
  const texts = withoutMatchedVariable(draft).map(writeReproducer);
  expect(texts).toEqual(uses.map((text) => expect.stringContaining(text)));
  expect(texts.join()).not.toContain('slot1');
});

test.each([
  [{ kind: 'crash' }, false],
  [{ kind: 'wrong-code', symptom: 'leak' }, true],
])('the first run of %j watches its input for a leak: %s', (signature, isWatched) => {
  const testCase = parse({ type: 'PackRecord', patterns: ['_'] });
  const found = { ...signature, stage: 'run', flags: [], source: '', expected: '' };
  const { fewer } = firstDraftsOf(found, expectationOf(testCase, typeCheck(testCase, 'released')));
  const first = fewer.find(({ run }) => run);
  expect(writeReproducer(plainly(first, ['match'])).includes('counted(')).toBe(isWatched);
});

test('a draft keeps just the aids that its bug needs', async () => {
  const program = plainly(programOf(parse({ type: 'Int', patterns: ['let a'], scope: 'initializer' })), aids);
  const shows = async (draft) => /use\(a\)[^]*done = /.test(writeReproducer(draft));
  const { plain } = await dropAids(program, optionalAids({ kind: 'crash', verdict: 'accept' }, program), shows, false);
  expect(plain.aids).toEqual(['match', 'subject', 'reads', 'calls', 'neighbours']);
});

test.each([
  ['crash', 'accept', '_', true],
  ['crash', 'accept', '1', false],
  ['crash', 'reject', '_', false],
  ['false-missing-case', 'accept', '_', false],
])('whether a %s on a case that we %s, with %s, may lose its match is %s', (kind, verdict, pattern, may) => {
  const program = programOf(parse({ type: 'Int', patterns: [pattern] }));
  expect(optionalAids({ kind, verdict }, program).includes('match')).toBe(may);
});

describeWithSwift('every step from a valid case to its export', () => {
  const dice = diceFor(27, 0, 'mutant');
  const isValid = (testCase) => !problemWith(testCase) && solve(testCase).verdict === 'accept';
  // A case, some of the ever smaller ones after it, and the last of them with only a wildcard.
  function pathFrom(testCase) {
    const steps = [testCase];
    for (let count = 0; count < 12; count++) {
      const largestFirst = validAmong(steps.at(-1), smallerChanges(steps.at(-1)).reverse());
      const smaller = takeFirst(largestFirst, 12).filter(isValid);
      if (smaller.length > 0) steps.push(dice.pick(smaller));
    }
    const bare = { ...steps.at(-1), arms: [plainArm(wildcard)] };
    return [...steps.filter((_, index) => index % 4 === 0), ...[bare].filter(isValid)];
  }
  const stepsOf = (count) =>
    [randomSource(27), runningSource(27), flowSource(27)]
      .flatMap((source, index) => times(index === 0 ? 3 * count : count, (nth) => source.caseAt(nth * 50)))
      .filter(isValid)
      .flatMap(pathFrom);
  function stylesOf(program) {
    const optional = optionalAids({ kind: 'crash', verdict: 'accept' }, program);
    const keeping = (percent) => aids.filter((aid) => !optional.includes(aid) || dice.chance(percent));
    return [keeping(0), keeping(50)];
  }
  const count = Number(process.env.PATFUZZ_DRAFTS ?? 12);

  const cataloguedErrors = new Set(
    readEntries(builtInFolder)
      .flatMap(({ spellings }) => spellings)
      .flatMap(({ verdict, message }) => (verdict === 'accept' ? message : [])),
  );

  // A step may meet a crash, or an error that the catalogue has. Its drafts then go to the other compiler.
  async function rejectedDrafts(oracle, steps, draftsOf, compileDrafts) {
    const rejected = [];
    let left = steps.map(programOf);
    for (const target of oracle.targets.toReversed()) {
      const outcomes = await compileAll(
        oracle.runner,
        target,
        left.map((program) => ({ program, doubtful: false })),
        {},
      );
      const drafts = left.filter((program) => outcomes.get(program).status === 'accept').flatMap(draftsOf);
      const errors = await compileDrafts(target, drafts);
      rejected.push(
        ...drafts.flatMap((draft, index) =>
          errors[index] ? [[errors[index], print(draft.testCase), writeReproducer(draft)]] : [],
        ),
      );
      left = left.filter((program) => outcomes.get(program).status !== 'accept');
      const unknown = left.flatMap((program) =>
        errorsOf(outcomes.get(program))
          .slice(0, 1)
          .filter(({ message }) => !cataloguedErrors.has(templateOf(message)))
          .map(({ message }) => [message, print(program.testCase)]),
      );
      rejected.push(...unknown);
    }
    return rejected;
  }

  test('is valid as it is compiled', { timeout: 900_000 }, async () => {
    const draftsOf = (program) => stylesOf(program).map((kept) => plainly(program, kept));
    const rejected = await withOracle((oracle) =>
      rejectedDrafts(oracle, stepsOf(count), draftsOf, async (target, drafts) => {
        const outcomes = await compileAll(
          oracle.runner,
          target,
          drafts.map((program) => ({ program, doubtful: false })),
          {},
        );
        const errorOf = ({ status, remarks }) =>
          ['reject', 'invalid'].includes(status) && remarks.find(({ severity }) => severity === 'error');
        return drafts.map((draft) => errorOf(outcomes.get(draft))?.message);
      }),
    );
    expect(rejected).toEqual([]);
  });

  test('is valid as it is run', async () => {
    const steps = stepsOf(count / 3).filter((one, index) => index % 2 === 0 && !print(one).imported);
    const draftsOf = (program) =>
      stylesOf(program)
        .map((kept, index) => plainly(running(program, index + 1), kept, dice.chance(50)))
        .filter(({ run }) => run.inputs.length > 0);
    const rejected = await withOracle((oracle) =>
      rejectedDrafts(oracle, steps, draftsOf, (target, drafts) =>
        Promise.all(
          drafts.map(async (draft) => {
            const text = {
              source: writeReproducer(draft),
              flags: ['-swift-version', `${draft.testCase.languageMode}`],
            };
            const { verdict, diagnostics } = await compileText(oracle.runner, target, text, 'sil');
            return verdict === 'reject' && diagnostics.find(({ severity }) => severity === 'error').message;
          }),
        ),
      ),
    );
    expect(rejected).toEqual([]);
  });
});
