import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{grammar,worker,client,workbench,cli,demo,bench}/**/*.test.ts"],
    // Generous, so that a busy machine fails nothing: speed is measured in bench/.
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
