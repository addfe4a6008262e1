import { ESLint } from "eslint";
import tseslint from "typescript-eslint";
import { expect, it } from "vitest";
import { ROOT } from "../support.js";

// These rules need no types, which are slow to load.
const eslint = new ESLint({ cwd: ROOT, overrideConfig: tseslint.configs.disableTypeChecked });

it.each([
  ["engine", 'export { generate } from "@plsr/generators";'],
  ["engine", 'export { readFileSync } from "node:fs";'],
  ["engine", 'export { totalmem } from "os";'],
  ["engine", 'export { show } from "../errors.js";'],
  ["report", 'export { Scenarios } from "@plsr/engine/internal";'],
  ["generators", 'export { iterate } from "@plsr/engine";'],
  ["report", 'export { plsr } from "@plsr/engine";'],
  ["report", 'export { generate } from "../../generators/src/index.js";'],
])("the linter keeps %s from: %s", async (name, code) => {
  const [{ messages }] = await eslint.lintText(code, { filePath: `packages/${name}/src/index.ts` });
  expect(messages.map(({ ruleId }) => ruleId)).toContain("no-restricted-imports");
});
