// Compilers that are wrong in the same way with and without -O, so that only the reference can tell.

import { expect, test } from 'vitest';
import { withComposedFlow, withFlow } from '../../../fuzz/arbitraries/programs/body.js';
import { drawComposingSwarm } from '../../../fuzz/arbitraries/programs/running.js';
import { diceFor } from '../../../fuzz/sources/random.js';
import { inputsToRun } from '../../../oracle/judge/expectation.js';
import { judge } from '../../../oracle/judge/judge.js';
import { times } from '../../../oracle/lists.js';
import { typeCheck } from '../../../oracle/reference/checking/type-check.js';
import { traceOf } from '../../../oracle/reference/evaluation/trace.js';
import { problemWith } from '../../../oracle/reference/validate/validate.js';
import { caseKey } from '../../../oracle/syntax/case-json.js';
import { libraryTypes } from '../../../oracle/syntax/forms/library.js';
import { opaqueTypes } from '../../../oracle/syntax/forms/opaque-types.js';
import { parse, print, solve } from '../../support/cases.js';
import { compilers, describeWithSwift, faults, withOracle, wrapSwiftc } from '../../support/compilers.js';

const decls = [
  'class Base {}; protocol Shape {}; struct Pair: Shape { var base: Base }',
  'indirect enum Tree { case leaf(Base), node(Tree) }; enum Fault: Error { case of(Base) }',
].join('; ');
const holders = ['Base', '[Base]', '() -> Base', 'Pair', 'Tree', 'any Shape', 'any Error', 'Result<Int, Fault>'];
const libraryHolders = ['String', '[Int]', '[[String]]', '() -> Int', 'Any', 'AnyHashable'];
const plainTypes = [...libraryTypes].filter(([name, { arity }]) => arity === 0 && name !== 'Never');

// The first arm takes only a 1. A noncopyable value can be in no tuple, so a guard stands in for that.
function caseOf(type) {
  // A loop over these is miscompiled (unowned-unsafe-loop in the catalogue), so each input gets a call of its own.
  const origin = type === 'Unretained' && { origin: 'constant' };
  const own = /Base|Pair|Tree|Shape|Error|Fault|AnyObject/.test(type) && { decls };
  if (!opaqueTypes.get(type)?.isNoncopyable)
    return { ...own, ...origin, type: `(Int, ${type})?`, patterns: ['(1, let a)?', '_'] };
  const patterns = ['let a? where check(false)', 'let a?'];
  return { type: `${type}?`, patterns, bodies: ['', 'take(a)'], ownership: 'consuming', subject: 'consume' };
}

const editing = (edit) => wrapSwiftc(`sed -Ei '${edit}' "$file"`, compilers.at(-1));

async function messagesOf(swiftc, cases) {
  const judgements = await withOracle(
    (oracle) => judge(oracle, cases, { stagesOf: () => ['run'], firstStageOf: () => 'run' }),
    { paths: [swiftc] },
  );
  return judgements.map(({ divergences }) => divergences.map(({ kind, symptom }) => symptom ?? kind).join());
}

// A crash of the real compiler would come first, so those types are named, and tried no further.
async function expectOnEach(types, swiftc, symptom) {
  const cases = types.map(caseOf).map(parse);
  expect(cases.filter((one) => solve(one).verdict !== 'accept').map(print)).toEqual([]);
  const real = await messagesOf(compilers.at(-1).path, cases);
  const sound = types.filter((_, index) => real[index] === '');
  const planted = await messagesOf(swiftc, sound.map(caseOf).map(parse));
  expect(sound.filter((_, index) => planted[index] !== symptom)).toEqual([]);
  expect(types.filter((type) => !sound.includes(type) && !['Sender', 'SomeThrower'].includes(type))).toEqual([]);
}

// Some flows leave before they come to the match.
function reachesItsMatch(testCase) {
  const typing = !problemWith(testCase) && typeCheck(testCase, 'released');
  const takesArm = (input) => traceOf(testCase, typing, input).some(({ kind }) => kind === 'arm');
  return typing?.verdict === 'accept' && inputsToRun(testCase, typing).some(takesArm);
}

describeWithSwift('a compiler that is wrong at both levels', () => {
  test('is caught taking a wrong arm on every type', async () => {
    const types = [...opaqueTypes.keys(), ...plainTypes.map(([name]) => name), ...holders, ...libraryHolders];
    const swiftc = editing('s/case \\(1, let a\\)/case (_, let a)/; s/where check\\(false/where !check(false/');
    await expectOnEach(types, swiftc, 'wrong-output');
  });

  test('is caught leaking inside every type that owns a reference', async () => {
    const owners = [...opaqueTypes].flatMap(([name, { counted }]) => (counted ? name : []));
    const leak =
      'func leak<T: ~Copyable>(_ value: consuming T) { UnsafeMutablePointer<T>.allocate(capacity: 1).initialize(to: value) }';
    const swiftc = editing(
      `s/let _ = show\\(0, a/leak(a); &/; s/take\\(a\\)/print("take"); leak(a)/; $s/$/\\n${leak.replace('/', '\\/')}/`,
    );
    await expectOnEach([...owners, ...holders, ...libraryHolders, 'AnyObject'], swiftc, 'leak');
  });

  test('is caught taking a wrong arm in every flow', async () => {
    const pair = parse({ type: '(Int, String)?', patterns: ['_?', '_'] });
    const drawWith = (count, draw) =>
      times(count, (index) => {
        const dice = diceFor(34, index, 'case');
        return draw(dice, drawComposingSwarm(dice));
      }).filter((one) => one.flow && reachesItsMatch(one));
    const plain = drawWith(Number(process.env.PATFUZZ_FLOWS ?? 40), (dice, swarm) =>
      withFlow(dice, { ...swarm, composes: false }, pair),
    );
    const long = drawWith(10, (dice, swarm) => withComposedFlow(dice, swarm, pair, 'long'));
    // A crash of the real compiler would come first.
    const real = await messagesOf(compilers.at(-1).path, long);
    const cases = [...plain, ...long.filter((_, index) => real[index] === '')];
    expect(cases.filter((one) => print(one).program).length).toBeGreaterThan(3);
    const planted = await messagesOf(editing('s/case _\\?/case nil/'), cases);
    expect(cases.filter((_, index) => planted[index] !== 'wrong-output').map(caseKey)).toEqual([]);
  });

  test('is blamed for an error on a line around the match', async () => {
    const testCase = parse({ type: 'Int?', patterns: ['_?'], flow: 'second = first; match(second)' });
    const [{ divergences }] = await withOracle(
      (oracle) => judge(oracle, [testCase], { stagesOf: () => ['typecheck'] }),
      {
        paths: [wrapSwiftc(faults.addError('slot2 = slot1'))],
      },
    );
    expect(divergences).toMatchObject([{ kind: 'rejects-valid', message: 'planted' }]);
  });
});
