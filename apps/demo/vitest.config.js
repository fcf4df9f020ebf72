import { testConfig } from "../../config/vitest.js";

// One browser at a time, and patience for a loaded machine.
export default testConfig({
  fileParallelism: false,
  // It prints the titles of skipped suites, which say why.
  reporters: ["tree"],
  testTimeout: 120_000,
  hookTimeout: 120_000,
  expect: { poll: { timeout: 30_000 } },
});
