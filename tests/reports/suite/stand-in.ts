// A stand-in for a compiler with tuple promotion: it writes the missing `?` into a suite's file, and hands that to a real compiler.
// It shares only the parser and the printer with patfuzz, so the suite's answers are checked against a second opinion.

import { parsePattern, parseType, printPattern } from '../../../index.js';
import { optionalPattern, unlabelled } from '../../../oracle/syntax/build.js';

const payloads = { held: parseType('(Int, Bool)?'), hidden: parseType('(Int, Bool)??') };
const afterTicket = parseType('(Int, Bool)?');

function promoted(pattern, type, mistake) {
  const inner = (child, childType) => promoted(child, childType, mistake);
  switch (pattern.kind) {
    case 'binding':
    case 'paren':
      return { ...pattern, pattern: inner(pattern.pattern, type) };
    case 'optional':
      return type.kind === 'optional' ? optionalPattern(inner(pattern.pattern, type.wrapped)) : pattern;
    case 'case': {
      if (pattern.name === 'open')
        return {
          ...pattern,
          payload: pattern.payload.with(1, unlabelled(inner(pattern.payload[1].value, afterTicket))),
        };
      const payload = pattern.name === 'some' ? type.wrapped : payloads[pattern.name];
      if (!payload || !pattern.payload) return pattern;
      if (pattern.payload.length === 1)
        return { ...pattern, payload: [unlabelled(inner(pattern.payload[0].value, payload))] };
      if (mistake === 'forgets payloads without parentheses') return pattern;
      return { ...pattern, payload: [unlabelled(inner({ kind: 'tuple', elements: pattern.payload }, payload))] };
    }
    case 'tuple': {
      let [tuple, layers] = [type, 0];
      for (; tuple.kind === 'optional'; layers++) tuple = tuple.wrapped;
      if (tuple.kind !== 'tuple' || pattern.elements.length < 2) return pattern;
      const written =
        mistake === 'does not compare lengths' ? pattern.elements.slice(0, tuple.elements.length) : pattern.elements;
      if (written.length !== tuple.elements.length) return pattern;
      const elements = written.map(({ label, value }, index) => {
        const element = tuple.elements.find((one) => label && one.label === label) ?? tuple.elements[index];
        return { label, value: inner(value, element.value) };
      });
      return optionalPattern(
        { kind: 'tuple', elements },
        mistake === 'looks through one layer only' ? Math.min(1, layers) : layers,
      );
    }
    default:
      return pattern;
  }
}

function rewriteLine(line, type, mistake, flags) {
  const promote = (text) => printPattern(promoted(parsePattern(text), type, mistake));
  const patterns =
    /(?<=\b(?:case|catch) )(?!\{)(.+?)(?= where |: (?:\(\)|expect|matched)| = x| = overloaded| in Coll| \{ (?:\(\)|expect|matched))/;
  const [code, remark = ''] = line.split(/(?= \/\/)/);
  if (mistake === 'prefers the optional overload' && code.includes('case (let a, let b) = overloaded'))
    return line.replace(' = overloaded(x)', '? = overloaded(x) as (Int, Bool)?');
  // A condition forces a `T!`, as it does today.
  if (type.isUnwrapped && !/^ *(call \{ |build \{ )?(case|switch|let _: Void)/.test(code)) return line;
  // A `switch` must reject reordered labels, and under a `?` Swift cannot say why.
  if (code.includes('switch x { case (h:')) return line;
  let text = code.replace(patterns, promote);
  if (mistake === 'promotes in declarations' && type.kind === 'optional')
    text = text.replace(/(?<=let \(a, b\) = x)/, '!');
  if (text === code) return line;
  if (mistake === 'makes constants of variables') text = text.replace('var a', 'let a');
  if (mistake === 'drops the guard') text = text.replace(' where a == 1', '');
  if (mistake === 'leaves the bindings of a loop optional' && text.includes('for case'))
    text = text.replace('type(of: a)', 'type(of: Optional(a))');
  if (mistake === 'matches nil in a loop when optimising' && flags.includes('-O'))
    text = text.replace(/for case \(_, _\)\? in/, 'for case _ in');
  if (mistake === 'lets a tuple pattern cover nil')
    text = text.replace(/^( *case \(_, _\)\?+: \(\))$/, '$1; case nil: ()');
  return text + remark;
}

/** The text that the stand-in compiles in place of a test's. Each line stays where it is. */
export function withPromotion(source, flags, mistake) {
  if (mistake === 'forgets result builders' && source.includes('@resultBuilder')) return source;
  let type;
  const lines = source.split('\n').map((line) => {
    const declared = /^func test\d+\(_ x: (?:borrowing )?(.*)\) \{$/.exec(line)?.[1];
    if (declared) type = { ...parseType(declared.replace('!', '?')), isUnwrapped: declared.endsWith('!') };
    return type && line.startsWith(' ') ? rewriteLine(line, type, mistake, flags) : line;
  });
  return lines.join('\n');
}

/** A runner whose compilers have tuple promotion, perhaps with a mistake. */
export function promoting(runner, mistake) {
  const compile = (compiler, invocation) =>
    runner.compile(compiler, { ...invocation, source: withPromotion(invocation.source, invocation.flags, mistake) });
  return { ...runner, compile };
}
