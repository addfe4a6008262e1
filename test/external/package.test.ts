import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { exec, ROOT, scratch, succeeded, write } from "../support.js";

/** Each TypeScript example of the library's manual is a whole program. */
const examples = [...readFileSync(join(ROOT, "docs/library.md"), "utf8").matchAll(/```ts\n(.*?)```/gs)].map(
  ([, code]) => code,
);

const SOURCES = {
  tarball() {
    succeeded(exec("git", ["clone", "--quiet", ROOT, "clone"]));
    const packing = exec("npm", ["pack", "--silent", "--pack-destination", scratch], {
      cwd: join(scratch, "clone"),
    });
    return join(scratch, succeeded(packing).trim());
  },
  git: () => `git+${pathToFileURL(ROOT).href.replace(/\/$/, "")}`,
};

describe.each(Object.keys(SOURCES))("installed from %s", (kind) => {
  it("has the command, the libraries and their types", { timeout: 600_000 }, () => {
    const cwd = join(scratch, kind);
    mkdirSync(cwd);
    write(`${kind}/package.json`, '{ "type": "module" }');
    succeeded(
      exec("npm", ["install", "--prefer-offline", "--no-audit", SOURCES[kind](), "@types/node@20"], { cwd }),
    );
    const command = join(cwd, "node_modules/.bin/plsr");
    succeeded(exec(command, ["report"], { cwd }));
    expect(existsSync(join(cwd, "site/figures/figure-9.svg"))).toBe(true);
    succeeded(exec(command, ["sweep", "base", "--seeds", "1..2"], { cwd }));
    succeeded(
      exec(command, ["generate", "wheel", "--plugin", "node_modules/plsr/examples/wheel.ts"], { cwd }),
    );
    expect(exec(command, ["worker", "--queue", "redis://127.0.0.1:1"], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("npm install bullmq@6 ioredis@6"),
    });

    const typed = `import schema from "plsr/schemas/events.schema.json" with { type: "json" };
      import { plsr } from "plsr/engine";
      // @ts-expect-error: were the types missing, any strategy would do
      plsr({ nodes: [], edges: [] }, { strategy: schema.$ref });
      import { defineGenerator, generate } from "plsr";
      generate(defineGenerator({
        name: "typed",
        description: "",
        parameters: { size: { type: "integer", default: 1 }, kind: { type: "string", enum: ["a", "b"], default: "a" } },
        generate({ size, kind, minCapacity }) {
          // @ts-expect-error: the kind is "a" or "b"
          if (kind === "c") throw new Error();
          return { nodes: [{ id: kind, x: size + minCapacity }], edges: [] };
        },
      }));`;
    const names = [...examples, typed, readFileSync(join(ROOT, "examples/wheel.ts"), "utf8")].map(
      (code, index) => write(`${kind}/example-${index}.ts`, code).slice(kind.length + 1),
    );
    expect(names.length).toBeGreaterThan(3);
    const flags = [
      "--strict",
      "--module",
      "nodenext",
      "--target",
      "es2022",
      "--types",
      "node",
      "--resolveJsonModule",
    ];
    succeeded(
      exec(process.execPath, [join(ROOT, "node_modules/typescript/bin/tsc"), ...flags, ...names], { cwd }),
    );
    for (const name of names) succeeded(exec(process.execPath, [name.replace(".ts", ".js")], { cwd }));
  });
});
