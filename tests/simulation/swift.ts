// What simulated faults look for. They read the printed Swift, as a compiler does, and know nothing of the product's facts.

import { expectationOf } from '../../oracle/judge/expectation.js';
import { writeFile } from '../../oracle/swiftc/emit/file.js';

/** A case's declarations and function as `all`, and its patterns with their guards as `labels`, one a line. */
export function swiftOf(testCase, typing) {
  const { text, owners } = writeFile([{ ...expectationOf(testCase, typing).program, bindings: [] }]);
  const lines = text.split('\n');
  const isHelper = (line) => /^@|^\w+ (Probe|Holder|Owner|Getter|Stop)\b/.test(line);
  const labels = lines
    .filter((_, index) => typeof owners[index]?.role === 'object')
    .map((line) =>
      line.replace(/^.*?\b(case|catch) /, '').replace(/ (=|in) .*?(?= where |$)|(: break|:| \{\}?)$/g, ''),
    );
  return { all: lines.filter((line) => !isHelper(line)).join('\n'), labels: labels.join('\n') };
}

export const inLabels = (regex) => (swift) => regex.test(swift.labels);
export const inPatterns = (regex) => (swift) => regex.test(swift.labels.replace(/ where .*/g, ''));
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
  binding: inPatterns(/\b(let|var) /),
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
  class: anywhere(/^(final )?class /m),
  struct: anywhere(/^struct /m),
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
