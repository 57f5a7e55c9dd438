// Bundles the command line. Loading Ink and the rest file by file would take over a second at every start.

import { rmSync } from 'node:fs';
import { build } from 'esbuild';

const outdir = 'dist/bin';
rmSync(outdir, { recursive: true, force: true });
await build({
  entryPoints: { patfuzz: 'cli/entry.ts', worker: 'fuzz/threads/worker.ts' },
  outdir,
  bundle: true,
  splitting: true,
  minifyWhitespace: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // The first is native. Ink loads the second only for debugging.
  external: ['better-sqlite3', 'react-devtools-core'],
  define: { 'process.env.NODE_ENV': '"production"' },
  // CommonJS packages expect these two.
  banner: {
    js: "const require = (await import('node:module')).createRequire(import.meta.url), __filename = import.meta.filename;",
  },
  logLevel: 'warning',
});
