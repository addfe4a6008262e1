import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { exec, plsr, read, ROOT, scratch, succeeded, write } from "../support.js";
import { useBrowser } from "./chromium.js";

const open = useBrowser();

it("plsr/engine bundles with plain esbuild, and gives a browser the command line's bytes", async () => {
  mkdirSync(join(scratch, "node_modules"));
  symlinkSync(ROOT, join(scratch, "node_modules/plsr"));
  // Large enough that Node would take threads, and that the run pauses.
  const lines = plsr("run waxman --param nodes=450 --strategy equal-flow --detail summary")
    .trimEnd()
    .split("\n");
  const topology = JSON.stringify(JSON.parse(lines[0]).topology);
  write(
    "page.js",
    `import * as engine from "plsr/engine";
    globalThis.result = (async () => {
      const lines = [];
      await engine.plsr(${topology}, { detail: "summary", threads: 2 }).forEach((event) => lines.push(JSON.stringify(event)));
      let parsed = 0;
      for await (const record of engine.parseStream(lines)) parsed++;
      const small = { nodes: [{ id: "a" }, { id: "b" }], edges: [{ source: "a", target: "b", capacity: 1 }] };
      return { lines, parsed, solver: await engine.optimum(small).catch(({ message }) => message) };
    })();`,
  );
  succeeded(
    exec(join(ROOT, "node_modules/.bin/esbuild"), [
      "page.js",
      "--bundle",
      "--platform=browser",
      "--outfile=out.js",
    ]),
  );
  expect(read("out.js")).not.toMatch(/highs\.wasm/);
  const { page, trouble } = await open(write("page.html", '<link rel="icon" href="data:,">'));
  await page.addScriptTag({ content: read("out.js") });
  expect(await page.evaluate("result")).toEqual({
    lines,
    parsed: lines.length,
    solver: expect.stringContaining("import map"),
  });
  expect(trouble).toEqual([]);
});
