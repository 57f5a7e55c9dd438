import { expect, test } from 'vitest';
import { needsInWords } from '../../../fuzz/wording/needs.js';

test.each([
  [['origin:made'], 'The matched value is one that generic code has made.'],
  [['type:leaf', 'type:leaf in tuple', 'type:Any'], 'The types have a type such as Int or a class in a tuple; Any.'],
  [
    ['pattern:cast on enum', 'pattern:var in payload'],
    "The patterns have a cast matched against an enum; 'var' in a payload.",
  ],
  [['decl:several cases', 'decl:255 cases', 'decl:over 16 cases'], 'A declaration has 255 cases.'],
  [['fault:around label'], 'The wrong pattern is around a label.'],
  [['rule:tuple-arity'], 'The code is invalid because of a tuple pattern of the wrong length.'],
  [['scope:builder'], 'The match is in a result builder.'],
  [['later:a fact of another release'], 'later: a fact of another release.'],
])('%j reads as English', (needs, sentence) => {
  expect(needsInWords(needs)).toEqual([sentence]);
});
