import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["packages/*/*/test/**/*.test.ts", "apps/*/test/**/*.test.ts", "tools/test/**/*.test.ts"],
    setupFiles: ["tools/test-setup.js"],
    maxWorkers: "100%",
    testTimeout: 120_000,
    // Built packages run as users get them, without Vite's transform.
    server: { deps: { external: [/\/dist\//] } },
  },
});
