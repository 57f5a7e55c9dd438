import { buffer } from 'node:stream/consumers';
import { UserError } from '../../oracle/errors.js';
import { validateCase } from '../../oracle/reference/validate/validate.js';
import { caseFromJson } from '../../oracle/syntax/case-json.js';
import { parseSwiftFile } from '../../oracle/syntax/file/parse-file.js';
import { decodeText, parseJsonLines, readText } from '../../oracle/syntax/text-file.js';
import type { Case } from '../../oracle/syntax/tree.js';

export interface Input {
  cases: Case[];
  problems: string[];
  /** A Swift file that is outside what patfuzz reads. */
  unreadSwift?: string;
}

/** Reads JSON Lines or Swift, from a file or, for `-`, from standard input. */
export async function readCases(path: string): Promise<Input> {
  const name = path === '-' ? 'standard input' : path;
  const text = path === '-' ? decodeText(await buffer(process.stdin), name) : readText(path);
  if (text.trim() === '') throw new UserError(`${name} is empty.`);
  const isJson =
    /\.(jsonl?|ndjson)$/i.test(path) ||
    (!/\.swift$/i.test(path) && (/^\s*\{\s*"/m.test(text) || !/\b(case|let)\b/.test(text)));
  if (isJson) {
    const rows = parseJsonLines(asLines(text), (json) => validateCase(caseFromJson(caseWithin(json))));
    return {
      cases: rows.flatMap((row) => ('value' in row ? [row.value] : [])),
      problems: rows.flatMap((row) => ('problem' in row ? [`${name}, ${row.problem}`] : [])),
    };
  }
  try {
    return { cases: parseSwiftFile(text).map(validateCase), problems: [] };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { cases: [], problems: [`${name}, ${error.message}`], unreadSwift: text };
  }
}

// A file that is one JSON value over several lines, a case or an array of them, is as good as lines.
function asLines(text: string): string {
  try {
    return [JSON.parse(text)]
      .flat()
      .map((json) => JSON.stringify(json))
      .join('\n');
  } catch {
    return text;
  }
}

// What `list --json` and `check --json` print holds its case in a field.
function caseWithin(json: unknown): unknown {
  return typeof json === 'object' && json !== null && 'case' in json && !('type' in json) ? json.case : json;
}
