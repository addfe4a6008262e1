// `import text from "./file.ts?text"` gives a page script, a thread's program or a style sheet as one minified string.
import { dirname, resolve } from "node:path";
import { build } from "esbuild";

const SUFFIX = /\?text$/;

async function asModule(path) {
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
}

export const textImportsForEsbuild = {
  name: "text-imports",
  setup(bundler) {
    bundler.onResolve({ filter: SUFFIX }, ({ path, resolveDir }) => ({
      // A path from the root, since esbuild prints it in the bundle.
      path: resolve(resolveDir, path.replace(SUFFIX, "")).slice(process.cwd().length + 1),
      namespace: "text",
    }));
    bundler.onLoad({ filter: /./, namespace: "text" }, async ({ path }) => ({
      contents: await asModule(path),
    }));
  },
};

// The id hides the file's extension, which Vite would otherwise treat as CSS or TypeScript.
const PREFIX = "\0text:";
const TAIL = ".js";

export const textImportsForVite = {
  name: "text-imports",
  enforce: "pre",
  resolveId: (id, importer) =>
    SUFFIX.test(id) ? PREFIX + resolve(dirname(importer), id.replace(SUFFIX, "")) + TAIL : null,
  load: (id) => (id.startsWith(PREFIX) ? asModule(id.slice(PREFIX.length, -TAIL.length)) : null),
};
