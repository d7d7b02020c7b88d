import { defineConfig } from "@playwright/test";
import { launchOptions } from "./scripts/chromium.js";

export default defineConfig({
  testDir: "e2e",
  testMatch: "**/*.spec.ts",
  // One at a time, with generous limits: a busy machine must fail nothing.
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    baseURL: process.env.PLAYGROUND_URL,
    actionTimeout: 30_000,
    launchOptions: launchOptions(),
  },
  // What `npm start` runs, on a port that the system picks. Playwright puts the named group
  // into the environment, where its workers find it when they read this file.
  webServer: {
    command: "node --import tsx demo/server/main.ts --port 0",
    wait: { stdout: /Playground: (?<playground_url>\S+)/ },
    timeout: 180_000,
    gracefulShutdown: { signal: "SIGTERM", timeout: 5000 },
  },
});
