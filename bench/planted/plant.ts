import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Compiler } from '../../oracle/swiftc/toolchain/compiler.js';
import type { Fault } from './faults.js';

const root = dirname(createRequire(import.meta.url).resolve('#package'));

/** Writes a script at `path` that behaves as a real compiler with these faults added. */
export function plantFaults(path: string, real: Compiler, planted: Fault[]): string {
  const script = [
    '#!/usr/bin/env perl',
    `our ($driver, $frontend, @faults) = (${[real.path, real.frontend[0], ...planted].map(perlValue).join(', ')});`,
    `do ${perlValue(join(root, 'bench/planted/swiftc.pl'))}; die $@ || $!;`,
  ];
  writeFileSync(path, script.join('\n'), { mode: 0o755 });
  return path;
}

function perlValue(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(perlValue).join(', ')}]`;
  if (typeof value === 'object' && value !== null) return `{${Object.entries(value).flat().map(perlValue).join(', ')}}`;
  return `'${String(value || '').replace(/['\\]/g, '\\$&')}'`;
}
