import { Option } from 'commander';
import { writeExport } from '../../reports/export/write.js';
import { junitXml, type TestResult } from '../../reports/junit.js';
import { defaultStore } from './resources.js';

export interface JunitOptions {
  junit?: string;
  db?: string;
}

/** The `--junit` option, for the commands that CI runs. */
export function junitOption(help = 'also write the results to this file, as JUnit XML'): Option {
  return new Option('--junit <file>', help);
}

/**
 * Starts the file that `--junit` names, if any, and returns the function that writes the results into it. Call it before the work:
 * a bad path then fails at once, and a command that dies leaves an error there, and not the results of an earlier one.
 */
export function startJunit(command: string, { junit, db }: JunitOptions): (results: TestResult[]) => void {
  function write(results: TestResult[]): void {
    if (junit !== undefined) writeExport(junit, junitXml(command, results), db || defaultStore);
  }
  const message = `'patfuzz ${command}' did not come to its end. Its log may say why.`;
  write([{ group: 'patfuzz', name: command, outcome: 'error', message }]);
  return write;
}
