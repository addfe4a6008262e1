// Puts the four packages under one dist/. With --no-types it skips the slow declaration step.
import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { recordBuild, recordInstall } from "./freshness.mjs";
import { textImportsForEsbuild } from "./text-imports.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const publishedName = (text) => text.replaceAll(/@plsr\/(?=engine|generators|report)/g, "plsr/");

const common = {
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  external: Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }),
  plugins: [textImportsForEsbuild],
  logLevel: "warning",
};

// The libraries reach each other through the package's own exports, so they share one engine.
const siblingsStayExternal = {
  name: "siblings",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^@plsr\// }, ({ path }) => ({ path: publishedName(path), external: true })),
};

function buildLibrary(name) {
  return build({
    ...common,
    entryPoints: [`packages/${name}/src/index.ts`],
    outdir: `dist/${name}`,
    plugins: [siblingsStayExternal, ...common.plugins],
  });
}

// The command line takes its own copy of the libraries, split so that a command loads only what it uses.
async function buildCommandLine() {
  await build({
    ...common,
    entryPoints: ["packages/cli/src/main.ts", "packages/cli/src/sweep-thread.ts"],
    outdir: "dist/cli",
  });
  chmodSync("dist/cli/main.js", 0o755);
}

function buildTypes() {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  const flags = [
    "--declaration",
    "--emitDeclarationOnly",
    "--noCheck",
    "--stripInternal",
    "--outDir",
    "dist",
  ];
  execFileSync(process.execPath, [tsc, ...flags], { stdio: "inherit" });
  rmSync("dist/cli/src", { recursive: true });
  for (const file of readdirSync("dist", { recursive: true }).filter((name) => name.endsWith(".d.ts"))) {
    writeFileSync(`dist/${file}`, publishedName(readFileSync(`dist/${file}`, "utf8")));
  }
}

rmSync("dist", { recursive: true, force: true });
await Promise.all([...["engine", "generators", "report"].map(buildLibrary), buildCommandLine()]);
cpSync("packages/engine/schemas", "dist/schemas", { recursive: true });
if (!process.argv.includes("--no-types")) {
  buildTypes();
  recordBuild();
}
// npm runs `prepare` after an install of its own, which `npm start` need not repeat.
if (process.env.npm_lifecycle_event === "prepare") recordInstall();
