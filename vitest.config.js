import { defineConfig } from 'vitest/config';

// The limits only stop a stuck test; none of them measures speed.
export default defineConfig({
  test: { include: ['tests/**/*.test.{ts,tsx}'], testTimeout: 300_000, hookTimeout: 300_000, maxWorkers: 2 },
});
