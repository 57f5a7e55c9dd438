import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe } from 'vitest';
import { probeCompiler } from '../../oracle/judge/probe.js';
import { defaultLimits, Runner } from '../../oracle/swiftc/process/runner.js';
import { findCompilers } from '../../oracle/swiftc/toolchain/discover.js';
import { installedToolchains } from '../../oracle/swiftc/toolchain/toolchains.js';
import { scratchFolder } from './files.js';

const installed = (process.env.PATFUZZ_UNIT ? [] : installedToolchains()).map(({ swiftc }) => swiftc);

/** The installed compilers, oldest first. */
export const compilers = installed.length > 0 ? await findCompilers(installed) : [];

// Debian trixie stays on 6.0.3, whereas sid moves. So tests that lean on a compiler's own bugs use trixie.
export const stable = compilers.find(({ version }) => version === '6.0.3');

/** Tests that are skipped without something, except where skipping is forbidden. */
export function describeWith(isThere, what, name, tests) {
  if (!isThere && process.env.PATFUZZ_NO_SKIPS) throw new Error(`'${name}' needs ${what}, which is missing.`);
  describe.skipIf(!isThere)(name, tests);
}

export function describeWithSwift(name, tests) {
  describeWith(compilers.length === 2 && stable, 'both compilers of `patfuzz toolchain install`', name, tests);
}

// Starting the driver and the self-test cost more than most tests do.
const probed = new Map();

export async function withOracle(work, { paths = installed, rules = 'auto', ...limits } = {}) {
  const runner = new Runner({ ...defaultLimits, ...limits });
  try {
    const key = [rules, ...paths].join();
    if (!probed.has(key)) {
      const known = paths.map((path) => compilers.find((one) => one.path === path));
      const found = known.every(Boolean) ? compilers.filter((one) => known.includes(one)) : await findCompilers(paths);
      probed.set(key, await Promise.all(found.map((one) => probeCompiler(runner, one, rules))));
    }
    return await work({ runner, targets: probed.get(key) });
  } finally {
    runner.close();
  }
}

/** A script around a real swiftc. In `fault`, `$file` is the source and `real` compiles it. */
export function wrapSwiftc(fault, { banner, frontend } = stable) {
  const path = join(scratchFolder(), 'swiftc');
  const script = `#!/bin/bash
args=("$@"); file="\${args[-1]}"
[ "$1" = --version ] && exec echo '${banner}'
[[ "$file" == *.swift ]] || exec echo '${frontend.join(' ')}'
real() { '${frontend[0]}' "\${args[@]}"; }
${fault}
real
`;
  writeFileSync(path, script);
  chmodSync(path, 0o755);
  return path;
}

/** Faults to plant with `wrapSwiftc`. */
export const faults = {
  dropError: (text) => `out=$(real 2>&1); status=$?; [ $status = 1 ] || { echo "$out" >&2; exit $status; }
out=$(grep -v "error: ${text}" <<<"$out"); echo "$out" >&2; grep -q error: <<<"$out" && exit 1; exit 0`,
  addError: (text) => `lines=$(grep -nF -- '${text}' "$file" | cut -d: -f1)
if [ -n "$lines" ]; then real; for n in $lines; do echo "$file:$n:1: error: planted" >&2; done; exit 1; fi`,
  addWarning: (text) => `for n in $(grep -nF -- '${text}' "$file" | cut -d: -f1); do
echo "$file:$n:1: warning: case is already handled by previous patterns" >&2; done`,
  swapArms: `sed -Ei 's/(show|[pP]rint)\\(0/\\1(X/; s/(show|[pP]rint)\\(1/\\1(0/; s/\\(X/(1/' "$file"`,
  inArm: (arm, code) => `sed -i 's/let _ = show(${arm})/${code}/' "$file"`,
  crashOn: (text) => `n=$(grep -m1 -nF -- '${text}' "$file" | cut -d: -f1); if [ -n "$n" ]; then
echo 'swift-frontend: Planted.cpp:1: void planted(): Assertion \`false && "planted"'"'"' failed.' >&2
printf 'Stack dump:\\n1. While checking %s:%s:1\\n' "$file" $n >&2; kill -ABRT $$; fi`,
  hangOn: (text) => `grep -qF -- '${text}' "$file" && sleep 600`,
};
