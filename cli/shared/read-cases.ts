import { readdirSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { sortBy } from 'es-toolkit';
import { messageOf, UserError } from '../../oracle/errors.js';
import { validateCase } from '../../oracle/reference/validate/validate.js';
import { swiftTextOf, type SwiftText } from '../../oracle/swiftc/batch/compile-text.js';
import { caseFromJson } from '../../oracle/syntax/case-json.js';
import { filesOf, markOf, markStart } from '../../oracle/syntax/several-files.js';
import { decodeText, parseJsonLines, readText } from '../../oracle/syntax/text-file.js';
import type { Case } from '../../oracle/syntax/case.js';

/** What one file, or the command line, gives to check. */
export interface Input {
  name: string;
  cases: Case[];
  /** Why it, or some of its lines, could not be read. */
  problems: string[];
  /** Its text, if it is Swift. */
  swift?: SwiftText;
  /** If that is a module: the path of each of its files. */
  paths?: string[];
}

const swiftFile = /\.swift(interface)?$/i;

/** The paths themselves, with each folder replaced by the Swift files under it. Hidden folders, such as `.build`, are left out. */
export function filesUnder(paths: string[]): string[] {
  const walk = (folder: string): string[] =>
    sortBy(readdirSync(folder, { withFileTypes: true }), ['name']).flatMap((entry) => {
      const path = join(folder, entry.name);
      return entry.name.startsWith('.') ? [] : entry.isDirectory() ? walk(path) : swiftFile.test(path) ? path : [];
    });
  return paths.flatMap((path) => {
    try {
      if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return path;
      const files = walk(path);
      if (files.length > 0) return files;
    } catch (error) {
      throw new UserError(`Cannot read ${path}: ${messageOf(error)}.`);
    }
    throw new UserError(`${path} has no Swift file.`);
  });
}

/** Reads JSON Lines or Swift, from a file or, for `-`, from standard input. */
export async function readCases(path: string): Promise<Input> {
  const name = path === '-' ? 'standard input' : path;
  try {
    const text = path === '-' ? decodeText(await buffer(process.stdin), name) : readText(path);
    if (text.trim() === '') throw new UserError(`${name} is empty.`);
    const isJson =
      /\.(jsonl?|ndjson)$/i.test(path) ||
      (!swiftFile.test(path) && (/^\s*\{\s*"/m.test(text) || !/\b(case|let|func|catch)\b/.test(text)));
    if (!isJson) return { name, cases: [], problems: [], swift: swiftTextOf(text) };
    const rows = parseJsonLines(asLines(text), (json) => validateCase(caseFromJson(caseWithin(json))));
    return {
      name,
      cases: rows.flatMap((row) => ('value' in row ? [row.value] : [])),
      problems: rows.flatMap((row) => ('problem' in row ? [`${name}, ${row.problem}`] : [])),
    };
  } catch (error) {
    if (error instanceof UserError) return { name, cases: [], problems: [error.message] };
    throw error;
  }
}

/** Reads the Swift files under a folder as one module, which is named after it. */
export function readModule(folder: string): Input {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new UserError(`--module takes a folder, and there is no folder ${folder}.`);
  const paths = filesUnder([folder]).filter((path) => /\.swift$/i.test(path));
  if (paths.length === 0) throw new UserError(`${folder} has no Swift file.`);
  const names = new Set<string>();
  const parts = paths.map((path, index) => {
    const wanted = basename(path)
      .replace(/\.swift$/i, '')
      .replace(/^\W|[^\w.+-]/g, '_');
    const name = names.has(wanted.toLowerCase()) ? `${wanted}-${index}` : wanted;
    names.add(name.toLowerCase());
    return `${markOf(`${name}.swift`)}\n${readText(path).replaceAll(markStart, markStart.toUpperCase())}\n`;
  });
  const moduleName = basename(resolve(folder)).replace(/^\d|\W/g, '_');
  const { source, flags } = swiftTextOf(parts.join(''));
  const swift = { source, flags: ['-module-name', moduleName, ...flags] };
  return { name: folder, cases: [], problems: [], swift, paths };
}

/** Tells the file and the line that a line of an input's Swift comes from. */
export function placesOf({ name, swift, paths }: Input): (line: number) => { file: string; line: number } {
  const starts = paths && swift ? filesOf(swift.source).map(({ linesBefore }) => linesBefore) : [];
  return (line) => {
    const index = starts.findLastIndex((start) => start < line);
    return { file: paths?.[index] ?? name, line: line - (starts[index] ?? 0) };
  };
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
