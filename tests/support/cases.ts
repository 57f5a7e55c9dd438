// As the library's functions, but on the tree that the product works on, and not on the released one.

import { answerCase } from '../../oracle/reference/answer.js';
import { validateCase } from '../../oracle/reference/validate/validate.js';
import { caseFromJson } from '../../oracle/syntax/case-json.js';

export { caseToJson as print } from '../../oracle/syntax/case-json.js';

export const parse = (json) => validateCase(caseFromJson(json));

export const solve = (testCase, { rules = 'released', solver } = {}) =>
  answerCase('arms' in testCase ? testCase : parse(testCase), rules, solver);
