// A plugin for the build and the tests, for two kinds of import that are compiled ahead of time:
//   "./file.ts?text"         a page script, a thread's program or a style sheet, as one minified string
//   "./file.json?validator"  ajv's validating function for that schema, which then starts without ajv
import { readFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Ajv } from "ajv";
import standaloneCode from "ajv/dist/standalone/index.js";
import { build } from "esbuild";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

const COMPILERS = {
  async text(path) {
    const { outputFiles } = await build({
      entryPoints: [path],
      bundle: true,
      minify: true,
      write: false,
      format: "iife",
      external: ["node:*"],
      target: ["chrome111", "firefox115", "safari16.4"],
    });
    return `export default ${JSON.stringify(outputFiles[0].text)};`;
  },
  validator(path) {
    // `unicode: false` spares the code its one import. The only length rule is "not empty".
    const ajv = new Ajv({ verbose: true, unicode: false, logger: false, code: { source: true, esm: true } });
    return standaloneCode(ajv, ajv.compile(JSON.parse(readFileSync(path, "utf8"))));
  },
};

export const compiledImports = {
  name: "compiled-imports",
  enforce: "pre",
  resolveId(id, importer) {
    const [, file, kind] = /^(.*)\?(text|validator)$/.exec(id) ?? [];
    // The ending keeps the result from being treated as CSS, JSON or TypeScript.
    return kind ? `\0${kind}:${relative(ROOT, resolve(dirname(importer), file))}.js` : null;
  },
  load(id) {
    const [, kind, path] = /^(text|validator):(.*)\.js$/.exec(id.slice(1)) ?? [];
    return kind ? COMPILERS[kind](resolve(ROOT, path)) : null;
  },
};
