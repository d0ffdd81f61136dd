import { defineConfig } from "vitest/config";

const SHARED = { maxWorkers: 2, testTimeout: 120_000, hookTimeout: 120_000 };
const HARNESS = "test/harness/**/*.test.ts";

export default defineConfig({
  test: {
    projects: [
      // These mock modules and keep scratch folders in them, so each file needs its own.
      { test: { ...SHARED, name: "harness", include: [HARNESS] } },
      // Loading and warming up the modules once a worker saves a fifth of the time.
      { test: { ...SHARED, name: "library", include: ["test/**/*.test.ts"], exclude: [HARNESS], isolate: false } },
    ],
  },
});
