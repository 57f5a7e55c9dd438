import { expect, test } from 'vitest';
import { crashLine, crashSignature, diedRunning, parseAssertion } from '../../../../oracle/swiftc/output/crash.js';
import { wordsOf } from '../../../../oracle/swiftc/output/debug-text.js';
import { templateOf, tidyMessage } from '../../../../oracle/swiftc/output/diagnostics.js';
import { remarksByProgram } from '../../../../oracle/swiftc/output/outcome.js';

test('the errors of a line come in one order, whichever the compiler chose', () => {
  const lines = ['repro.swift:1:20: error: right', 'repro.swift:1:9: error: left'];
  for (const stderr of [lines, lines.toReversed()]) {
    const remarks = remarksByProgram({ owners: [{ program: 0, role: 'match' }] }, stderr.join('\n'));
    expect(remarks.get(0).map(({ message }) => message)).toEqual(['left', 'right']);
  }
});

test.each([
  ['the program', 'Fatal error: no', '', true],
  ['IRGen', '', '2.\tWhile evaluating request IRGenRequest(IR Generation for module main)', false],
  ['a pass of LLVM', '', "2.\tRunning pass 'X86 DAG->DAG Instruction Selection' on function '@main'", false],
  ["LLVM's verifier", 'LLVM ERROR: Broken module found', '', false],
])('under the interpreter, a crash in %s is blamed on the right side', (_, before, step, isProgram) => {
  const dump = [before, 'Stack dump:', '1.\tWhile running user code "repro.swift"', step, '0  swift-frontend 0x55ac'];
  expect(diedRunning(dump.join('\n'))).toBe(isProgram);
});

test.each([
  ['8  libswift_Concurrency.so 0x7fc2 swift_job_run + 149', true],
  ['8  swift-frontend 0x55ac', false],
])('a crash on a thread with no steps, and the frame %j, is blamed on the right side', (frame, isProgram) => {
  expect(diedRunning(`Stack dump without symbol names:\n0  swift-frontend 0x55ac\n${frame}\n`)).toBe(isProgram);
});

test('an assertion has one signature, whatever its version, path and format', () => {
  const dumps = [
    'swift-frontend: /a-6.0/lib/Sema/Pat.cpp:774: Type swift::check(int): Assertion `ok() && "why"\' failed.',
    'swift-frontend: /b-6.2/lib/Sema/Pat.cpp:12: void swift::other(): Assertion `ok() && "why"\' failed.',
    'Assertion failed: (ok() && "why"), function check, file Pat.cpp, line 80.',
    'Assertion failed: (ok() && "why"), function check at Pat.cpp:81.',
  ];
  expect(new Set(dumps.map(crashSignature))).toEqual(new Set(['ok() && "why" in Pat.cpp']));
});

test.each([
  ["x: /S.cpp:1: void swift::CS::record(Locator *): Assertion `inserted' failed.", 'inserted in record'],
  [
    'x: /Casting.h:5: auto llvm::cast(From *) [To = swift::Tuple, From = T]: Assertion `isa && "bad"\' failed.',
    'isa && "bad" for Tuple in Casting.h',
  ],
  [
    'Stack dump:\n1.\tWhile evaluating request CheckRequest(f@0x1f)\n0  swift-frontend 0x0055',
    'no assertion, while evaluating request CheckRequest',
  ],
  ['Stack dump:\n4  swift-frontend 0x0055 swift::Solver::step(int) + 12', 'no assertion, in swift::Solver::step'],
  [
    '<unknown>:0: error: fatal error encountered during compilation\n<unknown>:0: note: Broken module\nStack dump:',
    'Broken module',
  ],
  [
    'Assertion failed: (isa && "bad"), function cast, file Casting.h, line 5.\nStack dump:\n5  swift-frontend 0x01 swift::A::b() + 1\n6  swift-frontend 0x02 swift::C::d() + 1',
    'isa && "bad" (in swift::A::b from swift::C::d) in Casting.h',
  ],
  [
    'SIL verification failed: no user of Phi(value: %12 = argument of bb3 : $Int)',
    'SIL verification failed: no user of Phi(value',
  ],
  ['SIL verification failed: bad operand $String, not $Int', 'SIL verification failed: bad operand'],
  [
    'SIL memory lifetime failure in @$s4main4testyyF: memory is initialized',
    'SIL memory lifetime failure: memory is initialized',
  ],
  ['Visiting a value!\n\nUNREACHABLE executed at /a/B.cpp:1!', 'Visiting a value!'],
])('signature %#', (dump, signature) => {
  expect(crashSignature(dump)).toBe(signature);
});

test('two aborts in some operator() are told apart by their file and message', () => {
  const abort = (file, message) =>
    crashSignature(`Stack dump:\n4.\tAbort: function operator() at ${file}:12\n\t| ${message}\n`);
  expect(abort('A.cpp', "Invalid type 'T' in getReduced")).toBe('Abort: function operator() in A.cpp: Invalid type');
  expect(new Set([abort('A.cpp', 'One'), abort('B.cpp', 'One'), abort('A.cpp', 'Other')]).size).toBe(3);
});

test("a diagnostic loses its group's name", () => {
  for (const group of ['no-usage', 'Parent::Child']) expect(tidyMessage(`never used [#${group}]`)).toBe('never used');
});

test('a failed cast on Linux belongs to the function cast', () => {
  const dump =
    'x: /Casting.h:5: decltype(auto) llvm::cast(From *) [To = swift::Tuple]: Assertion `isa && "bad"\' failed.';
  expect(parseAssertion(dump)).toMatchObject({ owner: 'cast', target: 'Tuple' });
});

test("a message's template has no names, types or counts", () => {
  const conflict = (...types) => templateOf(`conflicting arguments to 'Self' ('${types.join("' vs. '")}')`);
  expect(conflict('Int', 'Bool', 'A')).toBe("conflicting arguments to '_' ('_' vs. '_')");
  expect(conflict('B', 'C')).toBe(conflict('Int', 'Bool', 'A'));
});

test('a dump names its line, and an earlier diagnostic does not', () => {
  const dump =
    'repro.swift:3:1: error: x\nStack dump:\n3.\tWhile evaluating request Body(main.f(s:)@repro.swift:41:6)\n';
  expect(crashLine(dump)).toBe(41);
  expect(crashLine('Stack dump:\n4.\tWhile silgen emitFunction "@$s".\n for \'f\' (at repro.swift:7:1)')).toBe(7);
  expect(crashLine('repro.swift:3:1: error: x\nStack dump:\n0.\tProgram arguments: repro.swift')).toBeNull();
});

test('printed values compare without labels and qualifiers', () => {
  expect(wordsOf('1 Optional(main.Batch0.Box<(Swift.Int, a: Swift.Bool)>.one(w: -1, "a: <b>"))')).toBe(
    '1 Optional one -1 "a: <b>"',
  );
});
