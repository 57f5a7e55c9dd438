// A snapshot is named after a release to come, such as `6.2-dev`, and may have none of that release's features, or those of a later one.

import type { Jobs } from '../process/runner.js';
import type { Compiler } from './compiler.js';
import { compareVersions } from './versions.js';

/** What our programs use of each release, oldest first. */
const samples = {
  '6.0': `struct Stop: Error {}
func test<each Item, Unique: ~Copyable>(_ items: repeat each Item, unique: borrowing Unique?, wide: Int128) throws(Stop) {
  for _ in repeat each items {}
}
`,
  '6.2': `func \`a test\`<let length: Int>(_ inline: InlineArray<length, Int>, _ items: inout [Int]) {
  _ = items.span[0]
  _ = items.mutableSpan.count
}
`,
  '6.2.3': '@nonexhaustive public enum Open { case one }\n',
};

/** Whether a compiler has what came with a release of Swift. */
export function hasFeaturesOf({ version, featuresOf = version }: Compiler, release: string): boolean {
  return compareVersions(featuresOf, release) >= 0;
}

/** Asks a snapshot for the features that its name does not promise. A release is taken at its word. */
export async function withFeatures(runner: Jobs, compiler: Compiler): Promise<Compiler> {
  if (!compiler.version.includes('-dev')) return compiler;
  let asked = compiler;
  for (const [release, source] of Object.entries(samples)) {
    if (hasFeaturesOf(compiler, release)) continue;
    const { end } = await runner.compile(compiler, { source, flags: ['-typecheck', '-disable-availability-checking'] });
    if (end !== 'success') break;
    asked = { ...compiler, featuresOf: release };
  }
  return asked;
}
