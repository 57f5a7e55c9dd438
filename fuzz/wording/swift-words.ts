// All that is left in a reduced program is needed, so the rarer keywords in it say what its bug needs.

/** A name for a title, how Swift spells the thing, and which other words of a title make the name needless. */
type Feature = [name: string, spelling: RegExp, saidBy: RegExp];

const keyword = (word: string, saidBy = new RegExp(word)): Feature => [
  `'${word}'`,
  new RegExp(`(?<![\\w.])${word}\\b`),
  saidBy,
];

/** The most telling is first. */
const features: Feature[] = [
  keyword('InlineArray'),
  ["'MutableSpan'", /\.mutableSpan\b/, /Span/],
  ["'Span'", /\.span\b/, /Span/],
  keyword('Mutex'),
  keyword('lazy var', /lazy/),
  keyword('override'),
  keyword('_read'),
  keyword('_modify'),
  keyword('didSet', /didSet|observed/),
  ["'unowned(unsafe)'", /\bunowned\(unsafe\)/, /unsafe/],
  ["'unowned'", /\bunowned /, /unowned/],
  keyword('weak'),
  ["'@convention(c)'", /@convention\(c\)/, /C function/],
  keyword('rethrows'),
  ['typed throws', /\bthrows\(/, /typed|error type/],
  ['an autoclosure', /@autoclosure\b/, /autoclosure/],
  ['a parameter pack', /\beach \w/, /pack/],
  ['a noncopyable type', /\b(struct|enum|protocol) [^{]*~Copyable\b/, /noncopyable/],
  ["a custom '~='", /\bfunc ~=/, /~=/],
  ["'consume'", /\bconsume \w/, /consume/],
  ["'copy'", /\bcopy \w/, /'copy'/],
  keyword('fallthrough'),
  keyword('defer'),
  ["'@unknown default'", /@unknown default\b/, /@unknown/],
  ['a key path', /\\\w*\.\w/, /key path/],
  keyword('indirect'),
  keyword('borrowing'),
  keyword('consuming', /consum/),
  keyword('sending'),
  keyword('inout'),
  keyword('await', /await|async|actor|Task/),
  keyword('throw', /throw|error|catch/i),
  keyword('deinit'),
  ['an assignment', /^ *(?!_ )[\w.]+ = /m, /assignment|initiali/],
];

/** The features of some Swift, other than those that the words of `said` cover. */
export function featuresInWords(source: string, said: string): string[] {
  const code = source.replace(/"(?:\\.|[^"\\\n])*"|\/\/.*/g, '');
  const names: string[] = [];
  for (const [name, spelling, saidBy] of features)
    if (spelling.test(code) && !saidBy.test([said, ...names].join())) names.push(name);
  return names;
}

/** Those of a command's flags that most builds lack. */
export function flagsInWords(flags: string[]): string[] {
  const rare = /(?<=^| )(-O|-Osize|-g|-enable-testing|-enable-library-evolution|-swift-version 6)(?= |$)/g;
  return flags.join(' ').match(rare) ?? [];
}
