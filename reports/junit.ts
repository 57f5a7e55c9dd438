import { createRequire } from 'node:module';
import { stripVTControlCharacters } from 'node:util';
import type { Builder } from 'junit-report-builder';
import { oneLine, printable } from './style.js';

/** One test as CI shows it. A command exits with 1 if one has `failed`, or else with 2 if one met an `error`. */
export interface TestResult {
  /** CI follows a test from night to night by its group and name. */
  group: string;
  name: string;
  outcome: 'passed' | 'skipped' | 'failed' | 'error';
  /** Why, in one line. */
  message?: string;
  /** What a person needs to look into it, such as Swift and a compiler's output. */
  details?: string;
}

/** The results of a command as JUnit XML. */
export function junitXml(command: string, results: TestResult[]): string {
  // The library's types don't fit an import, and this way only a command that needs it loads it.
  const builder: Builder = createRequire(import.meta.url)('junit-report-builder');
  const report = builder.newBuilder();
  const suite = report.testSuite().name(`patfuzz ${command}`);
  for (const result of results) {
    const test = suite.testCase().className(oneLine(result.group)).name(oneLine(result.name));
    const message = oneLine(harmless(result.message));
    const details = harmless(result.details);
    if (result.outcome === 'failed') test.failure(message).stacktrace(details);
    else if (result.outcome === 'error') test.error(message, undefined, details);
    else test.standardOutput([message, details].filter(Boolean).join('\n'));
    if (result.outcome === 'skipped') test.skipped();
  }
  return `${report.build()}\n`;
}

// The library escapes only the first ']]>' of a text. In Swift, a space there changes nothing.
function harmless(text = ''): string {
  return printable(stripVTControlCharacters(text)).replaceAll(']]>', ']] >');
}
