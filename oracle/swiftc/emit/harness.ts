import { without } from 'es-toolkit';
import { changedInteger } from '../../reference/evaluation/machine.js';
import { allRows } from '../../syntax/forms/rows.js';
import { renameCase } from '../../syntax/rename.js';
import type { Case } from '../../syntax/case.js';
import type { Decl } from '../../syntax/tree.js';
import { nodesIn } from '../../syntax/walk-nodes.js';
import { patternsIn } from '../../syntax/walk.js';
import { hasAid, type Program } from './program.js';

/** A declaration that a file gets if its text mentions the name. */
interface Helper {
  /** Its Swift where the program is only compiled, and where it is run. */
  compiled: string;
  run?: string;
  /** Whether a program would be wrong if the optimiser saw into it. */
  isAlwaysOpaque?: boolean;
}

/** A running program prints this before each input, and before its count of live instances. */
export const inputMark = '--';

// The optimiser must not see through these, or it would delete the code around their calls.
const opaque = '@_optimize(none) func';

// These are optimised, and so work in place, but know nothing of their type. Bits that they need not write stay as they were.
const generic = '@inline(never) @_semantics("optimize.sil.specialize.generic.never") func';

const traced = (signature: string, action: string, result = ''): Helper => ({
  compiled: `${opaque} ${signature} {${result && ` ${result} `}}`,
  run: `${opaque} ${signature} { ${action}${result && `; return ${result}`} }`,
});

const helpers: [mention: RegExp, Helper][] = [
  [/\bExactly</, { compiled: 'enum Exactly<T> { static func check(_: inout T) {} }' }],
  [
    /\bshow\(/,
    {
      compiled: `@inline(never) func show(_ armAndBindings: Any...) {
  print(armAndBindings.map { describe($0) }.joined(separator: " "))
}`,
    },
  ],
  [/\buse\(/, traced('use<T>(_ value: T)', 'print("use", describe(value))')],
  [/\bborrow\(/, traced('borrow<T: ~Copyable>(_ value: borrowing T)', 'print("borrow")')],
  [/\btake\(/, traced('take<T: ~Copyable>(_ value: consuming T)', 'print("take")')],
  [
    /\bchange\(/,
    traced(
      'change<T: ~Copyable>(_ value: inout T)',
      `print("change"); withUnsafeMutablePointer(to: &value) { ($0 as? UnsafeMutablePointer<Int>)?.pointee = ${changedInteger} }`,
    ),
  ],
  [/\blater \{/, { compiled: `${opaque} later(_ body: @escaping () -> Void) { body() }` }],
  [/\bcheck\((true|false)\)/, traced('check(_ answer: Bool) -> Bool', 'print("check")', 'answer')],
  [/\bcheck\((?!true\)|false\)|&)[^,:)]+\)/, { compiled: `${opaque} check<T>(_: T) -> Bool { true }` }],
  [/\bcheck\(borrowing: /, { compiled: `${opaque} check<T: ~Copyable>(borrowing _: borrowing T) -> Bool { true }` }],
  [/\bcheck\(capturing: /, { compiled: `${opaque} check(capturing _: @escaping () -> Any) -> Bool { true }` }],
  [
    /, reading: /,
    traced('check<T>(_ answer: Bool, reading value: T) -> Bool', 'print("check", describe(value))', 'answer'),
  ],
  [
    /, borrowing: /,
    traced('check<T: ~Copyable>(_ answer: Bool, borrowing value: borrowing T) -> Bool', 'print("check")', 'answer'),
  ],
  [
    /, capturing: /,
    traced(
      'check(_ answer: Bool, capturing read: @escaping () -> Any) -> Bool',
      'print("check", describe(read()))',
      'answer',
    ),
  ],
  [
    /\bProbe\(/,
    {
      compiled:
        'struct Probe { let id: Int, answer: Bool; init(_ id: Int, _ answer: Bool) { self.id = id; self.answer = answer } }',
    },
  ],
  [/\bProbe\(/, traced('~= <T>(probe: Probe, _: T) -> Bool', 'print("probe", probe.id)', 'probe.answer')],
  // Each `print` and each loop that is written out costs more to compile than many a match.
  [/\bnextProgram\(/, traced('nextProgram()', 'print("#"); _ = flushAll(0)')],
  // A trap loses what is still buffered, and with it the sign of which program was running.
  [/\bnextProgram\(/, { compiled: '@_silgen_name("fflush") func flushAll(_: Int) -> Int32' }],
  [/\bnextInput\(/, traced('nextInput()', `print("${inputMark}")`)],
  [
    /\bfeed\(/,
    traced(
      'feed<T>(_ inputs: [T], to call: (T) -> Void)',
      `for input in inputs { print("${inputMark}"); call(input) }`,
    ),
  ],
  [
    /\bcountLive\(/,
    // It could read the count before a `deinit` has run.
    {
      ...traced('countLive()', `print("${inputMark}"); print("live", Live.count); Live.count = 0`),
      isAlwaysOpaque: true,
    },
  ],
  // A copy that is kept back is still shared at the end only if the program has leaked another. A copy of an array
  // shares its elements, so the last is looked at and dropped first.
  [
    /\bcounted\(|\bcountShared\(/,
    {
      compiled: `enum Watched { nonisolated(unsafe) static var areShared: [() -> Bool] = [] }
${opaque} counted<T: AnyObject>(_ object: T) -> T { Watched.areShared.append { [weak object] in object != nil }; return object }
${opaque} counted(_ text: String) -> String {
  var copy = text; copy.reserveCapacity(64)
  Watched.areShared.append { let before = copy.withUTF8 { $0.baseAddress }; copy.append("."); return before != copy.withUTF8 { $0.baseAddress } }
  return copy
}
${opaque} counted<T>(_ array: [T]) -> [T] {
  var copy = array; copy.reserveCapacity(4)
  Watched.areShared.append { copy.withUnsafeBufferPointer { $0.baseAddress } != copy.withUnsafeMutableBufferPointer { UnsafePointer($0.baseAddress) } }
  return copy
}
${opaque} counted<T>(_ make: @escaping () -> T) -> () -> T { { [held = counted("a")] in withExtendedLifetime(held) { make() } } }
${opaque} countShared() { while let isShared = Watched.areShared.popLast() { if isShared() { Live.count += 1 } } }`,
      isAlwaysOpaque: true,
    },
  ],
  [/\breturned\(/, traced('returned<T>(_ result: T)', 'print("returns", describe(result))')],
  [/\bhidden\(/, { compiled: `${opaque} hidden<T>(_ value: T) -> T { value }` }],
  [/\bunchanged\(/, { compiled: 'func unchanged<T>(_ value: T) -> T { value }' }],
  [/\bassigned\(/, { compiled: 'func assigned<T>(_ slot: inout T, _ value: T) -> Bool { slot = value; return true }' }],
  [/\bforced\(/, { compiled: 'func forced<T>(_ value: @autoclosure () -> T) -> T { value() }' }],
  [/\bpaused\(/, { compiled: '@inline(never) func paused<T>(_ value: T) async -> T { value }' }],
  [/\bmadeSome\(/, { compiled: `${generic} madeSome<T>(_ value: T) -> T? { value }` }],
  [/\bmadeNone\(/, { compiled: `${generic} madeNone<T>() -> T? { nil }` }],
  [
    /\boverwrite\(/,
    {
      compiled: `${generic} overwrite<T>(_ slot: inout T, with value: T) { slot = value }
${generic} overwrite<T>(_ slot: inout T?, with value: T?) {
  if let value { slot = .some(value) } else { slot = .none }
}
${generic} overwrite<T>(_ slot: inout T??, with value: T??) {
  if let value { if slot == nil { slot = .some(value) } else { overwrite(&slot!, with: value) } } else { slot = .none }
}`,
    },
  ],
  [/\bCell[<(]/, { compiled: 'final class Cell<T> { var value: T; init(_ value: T) { self.value = value } }' }],
  [/\bStop\b/, { compiled: 'struct Stop: Error {}' }],
  [/\bHolder</, { compiled: 'struct Holder<T> { var value: T }' }],
  [/\bOwner</, { compiled: 'struct Owner<T: ~Copyable>: ~Copyable { var value: T }' }],
  [/\bGetter</, { compiled: 'struct Getter<T: ~Copyable> { let make: () -> T; var value: T { make() } }' }],
  [/\bconstant\(/, { compiled: 'func constant<T>(_ value: T) -> () -> T { { value } }' }],
  [
    /\bLive\.|\bcount(Live|Shared|ed)\(/,
    {
      compiled:
        'enum Live { nonisolated(unsafe) static var count = 0; static func add() -> Int { count += 1; return 0 } }',
    },
  ],
];

const counting = 'let born = Live.add(); deinit { Live.count -= 1 }';

/** The members that a class, or a struct with a `deinit`, gets in a program that is run, so that a leak shows. */
export function membersToCount(program: Program, { kind }: Pick<Decl, 'kind'>): string {
  if (hasAid(program, 'counter')) return counting;
  if (!program.plain?.showsInstances) return '';
  const birth = kind === 'class' ? 'init() { print("init") }' : 'let born: Void = print("init")';
  return `${birth}; deinit { print("deinit") }`;
}

const declaredByRows = allRows.flatMap(({ helpers = [], imports = [], generic }) =>
  [...helpers, ...imports, `func ${generic?.declaration.replace(/^(each|let) /, '') ?? ''}`].flatMap(namesDeclaredBy),
);

const harnessNames = new RegExp(
  `^(${`subjects?\\d* test\\d* Test\\d* run\\d* Batch\\d+ main inputs? closure build Builder Exactly boundValues changed show print make holder
  begun done born use borrow take change later check constant Probe Stop Holder Owner Getter Live feed nextInput nextProgram countLive
  Library\\d* fromLibrary flushAll returned hidden madeSome madeNone overwrite slot\\d*(Owner|First)? step\\d+ given\\d+ caught\\d+ index\\d+ Cell Globals
  describe listed Observed counted countShared Watched swap turns unchanged assigned paused forced extras items inner Local Other Parent\\d* Wrap\\d* Conformer\\d* ${declaredByRows.join(' ')}`
    .split(/\s+/)
    .join('|')})$`,
);

/** Whether the code around a match uses a name. */
export function isHarnessName(name: string): boolean {
  return harnessNames.test(name);
}

/** The declarations that some Swift text needs before it, written in the way of a program. */
export function helpersFor(text: string, like: Program): string[] {
  const uninlined = hasAid(like, 'uninlined helpers') ? '@inline(never) func' : 'func';
  const introducer = hasAid(like, 'opaque helpers') ? opaque : uninlined;
  const needed = helpers
    .filter(([mention]) => mention.test(text))
    .map(([, { compiled, run = compiled, isAlwaysOpaque }]) => {
      const declaration = like.run ? run : compiled;
      const observing = hasAid(like, 'observers')
        ? declaration
        : declaration.replace('describe(', 'String(reflecting: ');
      return isAlwaysOpaque ? observing : observing.replace(opaque, introducer);
    });
  return needed.flatMap((one) => one.split('\n'));
}

/** Those of some declarations that a text needs, by itself or through another of them. An import is always needed. */
export function mentionedAmong(declarations: string[], text: string): string[] {
  const isIn = (declaration: string, others: string): boolean =>
    declaration.startsWith('import ') ||
    namesDeclaredBy(declaration).some((name) => new RegExp(`\\b${name}\\b`).test(others));
  const kept = declarations.filter((one) => isIn(one, [text, ...without(declarations, one)].join('\n')));
  return kept.length < declarations.length ? mentionedAmong(kept, text) : kept;
}

/** The types and functions that some Swift text declares. */
export function namesDeclaredBy(declaration: string): string[] {
  return declaration.match(/(?<=\b(?:struct|enum|class|actor|protocol|func|typealias) )\w+/g) ?? [];
}

/** The case with an underscore after each name that the code around it also uses. */
export function withoutHarnessNames(testCase: Case): Case {
  const names = [
    ...patternsIn(testCase).flatMap((node) => (node.kind === 'name' ? node.name : [])),
    ...testCase.decls.flatMap((decl) => [
      decl.name,
      ...(decl.kind === 'enum' && testCase.subject === 'self' ? decl.cases.map(({ name }) => name) : []),
    ]),
    ...nodesIn(testCase).flatMap((node) => (node.kind === 'name' ? node.name : [])),
  ];
  const clashing = names.filter(isHarnessName);
  if (clashing.length === 0) return testCase;
  const free = (name: string): string => (names.includes(name) ? free(`${name}_`) : name);
  return renameCase(testCase, (name) => (clashing.includes(name) ? free(name) : name));
}
