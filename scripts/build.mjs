// Puts the four packages under one dist/. With --no-types it skips the slow declaration step.
import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";
import { recordBuild, recordInstall } from "./freshness.mjs";
import { compiledImports } from "./compiled-imports.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const publishedName = (text) => text.replaceAll(/@plsr\/(?=engine|generators|report)/g, "plsr/");

const dependencies = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
const isDependency = (id) => dependencies.some((name) => id === name || id.startsWith(`${name}/`));

function bundle(folder, options, output = {}) {
  return build({
    platform: "node",
    plugins: [compiledImports],
    treeshake: { moduleSideEffects: [{ external: true, sideEffects: false }] },
    checks: { pluginTimings: false },
    output: { dir: `dist/${folder}`, format: "esm", ...output },
    ...options,
  });
}

// The libraries reach each other through the package's own exports, so they share one engine.
function buildLibrary(name) {
  const external = (id) => isDependency(id) || id.startsWith("@plsr/");
  return bundle(name, { input: `packages/${name}/src/index.ts`, external }, { paths: publishedName });
}

function licencesOf(chunks) {
  const modules = chunks.flatMap(({ moduleIds = [] }) => moduleIds);
  const folders = new Set(
    modules.flatMap((id) => /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0] ?? []),
  );
  return [...folders].sort().map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.replace(/.*node_modules./, "")}\n\n${readFileSync(`${folder}/${file}`, "utf8")}`;
  });
}

// Start-up time shapes the command line. It takes its own copy of the libraries, split so that a command
// loads only what it uses. It is CommonJS, which loads faster, and holds the packages of many small files.
const INLINED = /^(commander|rxjs|@observablehq\/plot|d3-.*)$/;

async function buildCommandLine() {
  const { output } = await bundle(
    "cli",
    {
      input: ["main", "sweep-thread"].map((name) => `packages/cli/src/${name}.ts`),
      external: (id) => isDependency(id) && !INLINED.test(id),
      resolve: { conditionNames: ["es2015", "import", "default"] },
    },
    { format: "cjs", entryFileNames: "[name].js" },
  );
  writeFileSync("dist/cli/package.json", '{ "type": "commonjs" }\n');
  writeFileSync("dist/cli/INLINED-LICENSES.txt", licencesOf(output).join("\n\n"));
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
