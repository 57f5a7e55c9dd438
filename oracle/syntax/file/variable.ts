import { Cursor } from '../parser/cursor.js';

const binders = ['let', 'var', 'for', 'func', 'catch', 'init', 'subscript'];
const boundaries = ['{', '}', ';', '=', 'in', 'where', 'switch', 'return'];

// A use has the declaration of the one before it in its block. Else a function of many matches would be read once for each.
const answersByFile = new WeakMap<Cursor, Map<number, number | undefined>>();

/**
 * The position of the `:` or `=` that declares the variable at the cursor, if that is beyond doubt: it is a parameter or
 * a plain variable, its block holds this use, and nothing in between might bind the name again.
 */
export function findDeclaration(cursor: Cursor): number | undefined {
  const answers = answersByFile.get(cursor) ?? new Map<number, number | undefined>();
  answersByFile.set(cursor, answers);
  answers.set(cursor.position, searchBack(cursor, answers));
  return answers.get(cursor.position);
}

function searchBack(cursor: Cursor, answers: Map<number, number | undefined>): number | undefined {
  const { text: name } = cursor.peek();
  // How many blocks that do not hold the use we are inside, and how many that do we have left.
  let [inside, left] = [0, 0];
  for (let back = -1; cursor.position + back >= 0; back--) {
    if (cursor.sees('}', back)) inside++;
    if (cursor.sees('{', back)) [inside, left] = inside > 0 ? [inside - 1, left] : [0, left + 1];
    // A member of a type around the use may be declared anywhere, even in an extension.
    if (
      inside === 0 &&
      left > 0 &&
      ['struct', 'class', 'enum', 'extension'].some((word) => cursor.sees(word, back)) &&
      opensBefore(cursor, back)
    )
      return undefined;
    if (inside > 0 || cursor.peek(back).text !== name || cursor.sees('.', back - 1)) continue;
    if (!mayBind(cursor, back)) {
      if (left === 0 && answers.has(cursor.position + back)) return answers.get(cursor.position + back);
      continue;
    }

    const isVariable =
      (cursor.sees('let', back - 1) || cursor.sees('var', back - 1)) && startsStatement(cursor, back - 1);
    const isParameter = cursor.sees(':', back + 1) && isInSignature(cursor, back);
    return isParameter || (isVariable && (cursor.sees(':', back + 1) || cursor.sees('=', back + 1)))
      ? cursor.position + back + 1
      : undefined;
  }
  return undefined;
}

// Whether the next block after a token holds the use.
function opensBefore(cursor: Cursor, back: number): boolean {
  let ahead = back;
  while (ahead < 0 && !cursor.sees('{', ahead)) ahead++;
  return ahead < 0 && cursor.closerOf(ahead) > 0;
}

function mayBind(cursor: Cursor, back: number): boolean {
  let before = back - 1;
  while (cursor.position + before > 0 && ![...binders, ...boundaries].some((word) => cursor.sees(word, before)))
    before--;
  return binders.some((word) => cursor.sees(word, before)) || isBeforeIn(cursor, back);
}

function isBeforeIn(cursor: Cursor, back: number): boolean {
  let after = back + 1;
  while (after < 0 && !['in', 'for', '{', '}', ';'].some((word) => cursor.sees(word, after))) after++;
  return cursor.sees('in', after);
}

function isInSignature(cursor: Cursor, back: number): boolean {
  let before = back;
  while (
    cursor.position + before > 0 &&
    !['func', 'init', '{', '}', 'let', 'var', 'case'].some((word) => cursor.sees(word, before))
  )
    before--;
  if (cursor.sees('{', before)) return cursor.sees('(', before + 1) && isBeforeIn(cursor, back);
  return (cursor.sees('func', before) || cursor.sees('init', before)) && opensBefore(cursor, back);
}

function startsStatement(cursor: Cursor, back: number): boolean {
  const isCondition = [',', 'if', 'guard', 'while', 'case', '('].some((word) => cursor.sees(word, back - 1));
  return (
    !isCondition &&
    (cursor.position + back === 0 ||
      cursor.peek(back).startsLine ||
      ['{', ';', ':'].some((word) => cursor.sees(word, back - 1)))
  );
}
