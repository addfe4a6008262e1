// What each release printed and stored, saved when it was released. Later ones may add to it, and change nothing.
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { beforeAll, describe, expect, it } from "vitest";
import { attempt, exec, plsr, read, records, ROOT, scratch, succeeded, write } from "../support.js";

const FIXTURES = join(ROOT, "test/released/fixtures");
/** A notice keeps its code and count, but may be put better; and a file's notices once went into the digest. */
const FREE = ["message", "sweep"];

/** Sums may be taken in another order, which moves their last digits. `scale` is for differences near 0. */
function expectKept(now, then, path = "", scale = 0) {
  if (typeof then === "number") {
    const allowed = 1e-12 * Math.max(Math.abs(then), /difference/i.test(path) ? scale : 0);
    if (typeof now !== "number" || Math.abs(now - then) > allowed) expect(now, path).toBe(then);
  } else if (typeof then === "object" && then !== null) {
    if (Array.isArray(then)) expect(now, path).toHaveLength(then.length);
    const size = then.summary?.adjacent.load ?? then.total_flow ?? scale;
    for (const key of Object.keys(then).filter((name) => !FREE.includes(name)))
      expectKept(now?.[key], then[key], `${path}.${key}`, size);
  } else expect(now, path).toBe(then);
}

function expectOutput(name, now, then) {
  if (name.endsWith(".csv")) {
    const [ours, theirs] = [now, then].map((text) =>
      Papa.parse(text, { header: true, skipEmptyLines: true, dynamicTyping: true }),
    );
    expect(ours.errors).toEqual([]);
    expect(ours.meta.fields.slice(0, theirs.meta.fields.length)).toEqual(theirs.meta.fields);
    expectKept(ours.data, theirs.data);
  } else if (name.endsWith(".ndjson")) expectKept(records(now), records(then));
  else if (name.endsWith(".json")) expectKept(JSON.parse(now), JSON.parse(then));
  else expect(now).toBe(then);
}

describe.each(readdirSync(FIXTURES))("release %s", (release) => {
  const saved = (name) => readFileSync(join(FIXTURES, release, name), "utf8");
  const lines = (name) => saved(name).trimEnd().split("\n");
  const commands = Object.entries(JSON.parse(saved("commands.json")));
  beforeAll(() => cpSync(join(FIXTURES, release), scratch, { recursive: true }));

  it.each(lines("flags.txt").map((line) => line.split(" ")))("%s has all its flags", (name, ...flags) => {
    expect(plsr(`${name} --help`).match(/--[\w-]+/g)).toEqual(expect.arrayContaining(flags));
  });

  it.each(commands)("%s keeps its values", (name, command) => expectOutput(name, plsr(command), saved(name)));

  it.each(commands.filter(([name]) => name.startsWith("sweep")))("%s resumes", (name, command) => {
    const begun = saved(name).slice(0, 0.6 * saved(name).length);
    const out = write(`begun-${name}`, begun);
    for (const other of ["--routing split", "--default-capacity 7 --seed 2"])
      expect(attempt(`${command} ${other} --out ${out} --resume`).status).toBe(2);
    plsr(`${command} --out ${out} --resume`);
    expect(read(out).startsWith(begun.slice(0, begun.lastIndexOf("\n")))).toBe(true);
    expectOutput(name, read(out), saved(name));
    expect(new Set(read(out).match(/\bs[0-9a-f]{15}\b/g)).size).toBe(1);
    if (name.endsWith(".ndjson")) plsr(`report ${out} --out resumed`);
  });

  it("its topologies open as they were written", () => {
    for (const name of ["generate.json", "convert.json"]) expect(plsr(`convert ${name}`)).toBe(saved(name));
    for (const format of ["graphml", "csv"])
      expect(plsr(`convert convert.${format} --to ${format}`)).toBe(saved(`convert.${format}`));
  });

  it("its streams and sweeps open, and replace a site that it wrote", () => {
    plsr("report run.ndjson optimum.ndjson sweep-seeds.ndjson sweep-changes.ndjson --out old-site");
    expect(existsSync(join(scratch, "old-site/run-1-gone-equal-flow.html"))).toBe(false);
    for (const [name, header] of lines("site-files.txt").map((line) => line.split(" "))) {
      const text = read(`old-site/${name}`).replace(/^\uFEFF/, "");
      if (header) expect(text.slice(0, header.length), name).toBe(header);
    }
    plsr("report run-split.ndjson run-demands.ndjson --out others");
  });

  it("a program written against it compiles, and prints the same", () => {
    mkdirSync(join(scratch, "node_modules"), { recursive: true });
    symlinkSync(ROOT, join(scratch, "node_modules/plsr"));
    for (const name of ["rxjs", "@types"])
      symlinkSync(join(ROOT, "node_modules", name), join(scratch, "node_modules", name));
    write("package.json", '{ "type": "module" }');
    const flags = "--strict --skipLibCheck --module nodenext --target es2022 --types node".split(" ");
    succeeded(exec(process.execPath, [join(ROOT, "node_modules/typescript/bin/tsc"), ...flags, "client.ts"]));
    expectOutput("client.ndjson", succeeded(exec(process.execPath, ["client.js"])), saved("client.ndjson"));
  });
});
