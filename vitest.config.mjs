import { defineConfig } from "vitest/config";
import { compiledImports } from "./scripts/compiled-imports.mjs";

const project = (name, folder) => ({ extends: true, test: { name, include: [`${folder}/**/*.test.ts`] } });

export default defineConfig({
  plugins: [compiledImports],
  test: {
    // These only catch hangs: no test asserts on speed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      ...["engine", "generators", "report", "cli"].map((name) => project(name, `packages/${name}/test`)),
      project("product", "test/product"),
      // Needs Chromium, Redis, Python or outside data, so only .ci/run calls it.
      project("external", "test/external"),
    ],
  },
});
