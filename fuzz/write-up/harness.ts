// Edits that take patfuzz's own code out of a reproducer. They leave its match, its types and its input as they are.

import { counting, isHarnessName } from '../../oracle/swiftc/emit/harness.js';
import { replacing, type Edits } from '../shrink/text.js';

const bindingCheck = /var boundValues = (.*)\n *let _ = Exactly<.*/g;

const element = String.raw`(?:[^(),\n]|\((?:[^()\n]|\([^()\n]*\))*\))+`;

const anywhere = replacing(
  [/@_optimize\(none\) /g, '', '@inline(never) '],
  [/@(?:inline\(never\)|_semantics\(.*?\)|escaping) /g, ''],
  [bindingCheck, '', 'break', '_ = $1', 'var value = $1'],
  [/(?<=:)\n *(?=(?:break|_ = \w+|\w+\(&?\w+\))\n *(?:case |default|\}))/g, ' '],
  [/^ *let begun = \[0\], done: \[Int\]\n([^]*)\n *done = \[\]$/gm, '$1', '  let done: [Int]\n$1\ndone = []'],
  [/^ *let begun = \[0\], done: \[Int\]\n([^]*)\n *done = \[\]$/gm, '  let begun = [0]\n$1'],
  [/^ *return\n(?= *\}\n.*closure\(\))/gm, ''],
  [/\blet _ = (?!switch)/g, '', '_ = '],
  [/ \{\n *\}/g, ' {}'],
  [/(?<!func )\bconstant\(([^()]*)\)/g, '{ $1 }'],
  [/default: break\n( *\})\n *(return .*)/g, 'default: $2\n$1'],
);

// A program that is not run may lose calls, since nothing reads what they print.
const whenOnlyCompiled = replacing(
  [/(?<!func )\b(?:use|borrow)\((\w+)\)/g, '_ = $1', 'print($1)'],
  [/(?<!func )\btake\((\w+)\)/g, '_ = $1', '_ = consume $1'],
  [/(?<!func )\bcheck\((true|false)\)/g, '$1', 'Bool.random()'],
  [/\bcheck\(\w+, (?:reading|borrowing): (\w+)\)/g, '$1 == 0', 'check($1)'],
  [/\blater \{/g, '_ = {'],
  [/(?<=func \w+(?:<.*>)?\()_ (?:value|body|answer):/g, '_:'],
);

const whenRun = replacing(
  [/nextInput\(\); |^ *(?:let _ = )?print\("(?:--|end)"\)\n|^ *countLive\(\)\n/gm, ''],
  [/(?<!func )\bshow\((\d+)\)/g, 'print($1)'],
  [/(?<!func )\bshow\(/g, 'debugPrint('],
  [/(?<!func )\breturned\(/g, 'print(', 'debugPrint('],
  [/\bdebugPrint\((?=test|try|await)/g, 'print('],
  [/(?<=debugPrint\(.*) as Any\b/g, ''],
  [new RegExp(counting.replace(/[(){}.]/g, '\\$&'), 'g'), '', 'deinit {}', 'deinit { print("deinit") }'],
  [/^(?:@\S+ )*func run\(\) (?:async )?\{\n([^]*?)\n\}\n(?:let _ = )?(?:await )?run\(\)$/gm, '$1'],
  [/^( *)do \{\n([^]*?)\n\1\}$/gm, '$2'],
  [/\bfeed\(inputs\) \{ input in/g, 'for input in inputs {'],
  [/^ *let inputs: \[(.*)\] = \[\n *(.*),\n *\]\n *for input in inputs \{ (.*) \}$/gm, 'let input: $1 = $2\n$3'],
  [/^ *let input: .* = (.*)\n(.*)\binput\b/gm, '$2$1'],
  [/\bOptional<(?:[^<>]|<[^<>]*>|->)*>\.none\b/g, 'nil', '.none'],
  [/\bOptional<(?:[^<>]|<[^<>]*>|->)*>(?=\.some\b)/g, ''],
  [/\bOptional<((?:[^<>]|<[^<>]*>)*)>(?!\.)/g, '$1?'],
  [/(?<=[(:,] ?)(?<!case .*)[A-Z]\w*(?=\.[a-z])/g, ''],
  // A tuple subject is passed element by element, each from a copy of the whole.
  [new RegExp(`\\((${element}), ${element}(?:, ${element})*\\)\\.0`, 'g'), '$1'],
  [new RegExp(`\\(${element}, (${element})(?:, ${element})*\\)\\.1`, 'g'), '$1'],
  [/\(madeNone\(\) as (?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)/g, 'madeNone()'],
);

/** The edits for a reproducer. `mayLoseOutput` is true unless its bug lies in what it prints. */
export function harnessEdits(isRun: boolean, mayLoseOutput: boolean): Edits {
  return (source) => [
    ...withoutUnusedHelpers(source),
    ...anywhere(source),
    ...(isRun ? whenRun(source) : []),
    ...(mayLoseOutput ? [...whenOnlyCompiled(source), ...withPlainerHelpers(source)] : []),
    ...withConcreteHolders(source),
  ];
}

function withoutUnusedHelpers(source: string): string[] {
  const declaration = /^(?:@\S+ |final )*(?:func|enum|struct|class) (\w+).*?(?:\{\n[^]*?^\})?\n/gm;
  const rest = (name: string): string => source.replace(declaration, (text, own) => (own === name ? '' : text));
  return [...source.matchAll(declaration)].flatMap(([text, name = '']) => {
    if (!isHarnessName(name) || /^[Tt]est$/.test(name)) return [];
    // One of several overloads may be unused too, which only the compiler can say.
    const hasOverloads = rest(name).length < source.length - text.length;
    const isUsed = new RegExp(`\\b${name}\\b`).test(rest(name));
    return isUsed ? (hasOverloads ? source.replace(text, '') : []) : rest(name);
  });
}

function withPlainerHelpers(source: string): string[] {
  const plainly = (...changes: [RegExp, string][]): string[] =>
    changes.every(([pattern]) => source.search(pattern) >= 0)
      ? [changes.reduce((text, [pattern, replacement]) => text.replace(pattern, replacement), source)]
      : [];
  return [
    ...plainly([/^enum Exactly.*/m, 'func change<T>(_: inout T) {}'], [bindingCheck, 'var value = $1\nchange(&value)']),
    ...plainly(
      [/func check(<.*>)\(_.*?: Bool, (?:reading|borrowing) value: (.*?)\).*/g, 'func check$1(_: $2) -> Bool { true }'],
      [/\bcheck\(\w+, (?:reading|borrowing): (\w+)\)/g, 'check($1)'],
    ),
    ...plainly(
      [/func check\(.*capturing.*\n/g, ''],
      [/\bcheck\(\w+, capturing: \{ (\w+) \}\)/g, '({ _ = $1; return true })()'],
    ),
    ...plainly(
      [/^struct Probe \{ let.*/m, 'struct Probe {}'],
      [/\(probe: Probe, _: T\) -> Bool .*/, '(_: Probe, _: T) -> Bool { true }'],
      [/\bProbe\(\d+, \w+\)/g, 'Probe()'],
    ),
    ...plainly([/\{ let make: \(\) -> (.*); var value: (.*) \{ make\(\) \} \}/, '{ var value: $2 { fatalError() } }']),
    ...plainly(
      [/^(func test.*\)(?: async)?(?: throws\S*)?) -> (?:Int|\(Int, .*\)) \{$/m, '$1 {'],
      [/\breturn [-(\d].*?(?= \}$|$)/gm, 'return'],
    ),
  ];
}

// A wrapper that holds one type needs no generic parameter.
function withConcreteHolders(source: string): string[] {
  return [...source.matchAll(/^(?:final )?(?:struct|class) (Holder|Owner|Getter|Cell)<T.*?>(.*)/gm)].flatMap(
    ([declaration, name, rest = '']) => {
      const use = new RegExp(`\\b${name}<((?:->|[^<>]|<[^<>]*>)*)>`, 'g');
      const type = use.exec(source.replace(declaration, ''))?.[1];
      if (!type) return [];
      const concrete = declaration.replace(/<T.*/, () => rest.replace(/\bT\b/g, () => type));
      return source.replace(declaration, () => concrete).replace(use, name ?? '');
    },
  );
}
