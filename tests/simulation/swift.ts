// What simulated faults look for. They read the printed Swift, as a compiler does, and know nothing of the product's facts.

import { writeFile } from '../../oracle/swiftc/emit/file.js';
import { printItem } from '../../oracle/syntax/printer.js';

const helpers = /^(@|\w+ (Probe|Holder|Owner|Getter|Stop)\b).*\n/gm;

/** A case's declarations and function as `all`, and its patterns with their guards as `labels`, one a line. */
export function swiftOf(testCase) {
  const labels = testCase.arms.map((arm) => arm.map(printItem).join(',\n')).join('\n');
  const { text } = writeFile([{ testCase, stage: 'typecheck', withDefault: true, bindings: [] }]);
  return { labels, patterns: labels.replace(/ where .*/g, ''), all: text.replace(helpers, '') };
}

export const inLabels = (regex) => (swift) => regex.test(swift.labels);
export const inPatterns = (regex) => (swift) => regex.test(swift.patterns);
export const anywhere = (regex) => (swift) => regex.test(swift.all);

/** Parts of the language, by how they are written. */
export const has = {
  nil: inPatterns(/\bnil\b/),
  range: inPatterns(/\.\.[.<]/),
  question: inPatterns(/[_)a-z]\?/),
  some: inPatterns(/\.some\b/),
  tuple: inPatterns(/(?<![\w`])\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*,/),
  payload: inPatterns(/\.\w+\(/),
  label: inPatterns(/[( ]\w+: /),
  cast: inPatterns(/\b(is|as) /),
  binding: inPatterns(/\b(let|var) (.*[ (])?[a-z]\d?\b(?!:)/),
  var: inPatterns(/\bvar /),
  bool: inPatterns(/(?<!Probe\(\d+, )\b(true|false)\b/),
  string: inPatterns(/"/),
  number: inPatterns(/(?<![\w(.<]|\.\.\.-?)\d+\b(?!\.)|(?<!Probe)\(\d+\b(?!\.)/),
  custom: inPatterns(/\bProbe\(/),
  alternatives: inLabels(/,$/m),
  guard: inLabels(/\bwhere\b/),
  optionalType: anywhere(/func test.*\?/),
  fallthrough: anywhere(/\bfallthrough\b/),
  defer: anywhere(/\bdefer\b/),
  capture: anywhere(/\blater \{/),
  catch: anywhere(/\bcatch\b/),
  class: anywhere(/^class (?!Test)/m),
  struct: anywhere(/^struct (?!Test)/m),
  indirect: anywhere(/\bindirect\b/),
  genericEnum: anywhere(/\benum \w+</),
  noncopyable: anywhere(/~Copyable/),
  ownership: anywhere(/\b(borrowing|consuming|inout) [A-Z(]/),
  any: anywhere(/\bAny\b/),
  existential: anywhere(/\bany [A-Z]/),
  array: anywhere(/[(, ]\[[A-Z]\w*\]/),
  String: anywhere(/\bString\b/),
};

/** Where a match stands. */
export const stands = {
  inIf: anywhere(/^ *if case .* = \w/m),
  inFor: anywhere(/\bfor case\b/),
  inClosure: anywhere(/\blet closure = \{/),
  inBuilder: anywhere(/\bbuild \{/),
};
