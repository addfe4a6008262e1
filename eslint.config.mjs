import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

const otherSources = {
  regex: "/(engine|generators|report|cli)/src",
  message: "Import a package by its name.",
};
const packages = (...names) => ({
  group: names.map((name) => `@plsr/${name}`),
  message: "Data flows generators → engine → report, and cli wires them.",
});
const runningPlsr = {
  group: ["@plsr/engine"],
  importNames: ["plsr", "iterate", "iterateAsync", "optimum", "runScenario"],
  message: "Only cli runs PLSR.",
};
const files = { regex: "^((node:)?(fs|path|child_process)(/.*)?|jsdom)$", message: "The engine has no I/O." };

const unusedVariables = ["error", { ignoreRestSiblings: true }];

const boundary = (name, patterns, rules = {}) => ({
  files: [`packages/${name}/src/**`],
  rules: { "no-restricted-imports": ["error", { patterns: [otherSources, ...patterns] }], ...rules },
});

export default defineConfig(
  { ignores: ["dist", "site", ".nx", "**/fixtures"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { "@typescript-eslint/no-unused-vars": unusedVariables },
  },
  {
    files: ["packages/*/src/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-non-null-assertion": "error",
      "@typescript-eslint/no-unused-vars": unusedVariables,
      "no-console": "error",
      eqeqeq: "error",
    },
  },
  boundary("engine", [packages("generators", "report", "cli"), files], {
    "no-restricted-globals": ["error", "document", "window"],
  }),
  boundary("generators", [packages("report", "cli"), runningPlsr]),
  boundary("report", [packages("generators", "cli"), runningPlsr]),
  boundary("cli", []),
);
