import { defineConfig } from "vitest/config";

export default defineConfig({
  // No test measures speed, so the time-out only has to catch one that hangs, however busy the machine is.
  test: { include: ["test/**/*.test.ts"], testTimeout: 120_000, hookTimeout: 120_000 },
});
