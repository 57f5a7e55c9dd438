import { defineConfig } from 'vitest/config';

// The limits only stop a stuck test; none of them measures speed.
const common = { setupFiles: ['tests/support/set-up.ts'], testTimeout: 300_000, hookTimeout: 300_000 };
const mocking = ['tests/fuzz/run/self-check.test.ts'];

// Loading the modules and probing the compilers takes seconds, so files share them, unless they mock one.
export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      { test: { ...common, name: 'shared', include: ['tests/**/*.test.{ts,tsx}'], exclude: mocking, isolate: false } },
      { test: { ...common, name: 'mocking', include: mocking } },
    ],
  },
});
