import { defineConfig } from "vitest/config";

const filesLike = (name) => ["packages/*/*", "apps/*", "tools"].map((folder) => `${folder}/test/**/${name}.test.ts`);

/** These start a browser or MPI ranks, or take long. They are run by `npm run test:system`. */
const system = filesLike("*.{browser,ranks,long}");

export default defineConfig({
  test: {
    setupFiles: ["tools/test-setup.js"],
    maxWorkers: "100%",
    testTimeout: 120_000,
    // Built packages run as users get them, without Vite's transform.
    server: { deps: { external: [/\/dist\//] } },
    projects: [
      { extends: true, test: { name: "main", include: filesLike("*"), exclude: system } },
      { extends: true, test: { name: "system", include: system } },
    ],
  },
});
