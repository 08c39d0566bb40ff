import { defineConfig } from "vitest/config";
import { OFFLINE_ENVIRONMENT } from "./scripts/offline-environment.ts";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // West of Greenwich, so that a date read as local time lands on the wrong day.
    env: { ...OFFLINE_ENVIRONMENT, TZ: "America/Los_Angeles" },
    globalSetup: ["test/support/global-setup.ts"],
    maxWorkers: 2,
    testTimeout: 300_000,
    hookTimeout: 600_000,
    // Vite's module runner turns each imported name into a getter, which slows numeric loops severalfold.
    experimental: { viteModuleRunner: false, nodeLoader: false },
  },
});
