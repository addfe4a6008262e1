// npm run bench -- [FILE...] [--only igraph,growth,commands] [--max-nodes N]
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import {
  findIgraph,
  heading,
  here,
  megabytes,
  node,
  plsr,
  ratio,
  row,
  seconds,
  sideBySide,
  timed,
} from "./measure.mjs";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: "string" }, "max-nodes": { type: "string", default: "10000" } },
});
const scratch = mkdtempSync(join(tmpdir(), "plsr-bench-"));

function saved(name, ...command) {
  writeFileSync(join(scratch, name), plsr(...command).stdout);
  return join(scratch, name);
}

const generated = (kind, size) =>
  saved(`${kind}-${size}`, "generate", kind, "--plugin", here("networks.mjs"), "--param", `nodes=${size}`);
const summary = (file, strategy, ...flags) =>
  plsr("run", file, "--strategy", strategy, "--detail", "summary", ...flags);

/** The greatest relative gap between the two running sums of quotas. */
function quotaGap(split, loop) {
  const ours = split.stdout
    .toString()
    .trimEnd()
    .split("\n")
    .slice(1, -1)
    .map((line) => JSON.parse(line).quota);
  const theirs = JSON.parse(loop.stdout);
  let [a, b, gap] = [0, 0, ours.length === theirs.length ? 0 : Infinity];
  for (const [t, quota] of ours.entries()) gap = Math.max(gap, Math.abs((a += quota) / (b += theirs[t]) - 1));
  if (!(gap < 1e-9)) process.exitCode = 1;
  return `${gap.toExponential(0)}${gap < 1e-9 ? "" : " MISMATCH"}`;
}

const SECTIONS = {
  igraph() {
    const files = positionals.length
      ? positionals.map((file) => saved(basename(file), "convert", resolve(process.env.INIT_CWD ?? "", file)))
      : [generated("regional", 2000), generated("mesh", 1000)];
    const python = findIgraph();
    heading(
      "Against the igraph loop",
      "Network",
      "Run",
      "Time",
      "Peak memory",
      "Faster than igraph",
      "Notes",
    );
    for (const file of files) {
      const loop = python && timed(python, [here("igraph_loop.py"), file]);
      const [flow, resource, alone, split] = sideBySide(3, [
        () => summary(file, "equal-flow"),
        () => summary(file, "equal-resource"),
        () => summary(file, "equal-flow", "--threads", "1"),
        () => summary(file, "equal-flow", "--routing", "split"),
      ]);
      const show = (name, run, notes = "") =>
        row(basename(file), name, seconds(run), megabytes(run), loop ? ratio(loop, run) : "", notes);
      row(basename(file), "igraph loop", loop ? seconds(loop) : "igraph is not installed", "", "", "");
      show("equal-flow", flow);
      show("equal-resource", resource, `${ratio(resource, flow)} equal-flow`);
      show("equal-flow, one thread", alone);
      show("equal-flow, split", split, loop ? `quotas within ${quotaGap(split, loop)} of igraph's` : "");
    }
  },

  growth() {
    heading(
      "Growth, regional networks, equal-flow",
      "Nodes",
      "Edges",
      "Time",
      "Peak memory",
      "Time grows as",
    );
    let before;
    for (const size of [100, 300, 1000, 3000, 10_000].filter(
      (count) => count <= Number(values["max-nodes"]),
    )) {
      const run = { size, ...summary(generated("regional", size), "equal-flow") };
      const power = before && Math.log(run.seconds / before.seconds) / Math.log(size / before.size);
      row(size, 1.5 * size, seconds(run), megabytes(run), before ? `N^${power.toFixed(1)}` : "");
      before = run;
    }
  },

  commands() {
    heading("Whole commands", "Command", "Time", "Peak memory", "Notes");
    const show = (name, run, notes = "") => row(`\`${name}\``, seconds(run), megabytes(run), notes);
    const report = (...inputs) => plsr("report", ...inputs, "--out", join(scratch, "site"));
    const [bare, base] = sideBySide(31, [() => node("-e", "0"), () => plsr("run", "base")]);
    show("run base", base, `${(base.seconds - bare.seconds).toFixed(2)} s more than bare node`);
    show("report", sideBySide(5, [report])[0]);
    const mesh = generated("mesh", 1000);
    const [engine, site] = sideBySide(3, [
      () => plsr("run", mesh, "--detail", "summary"),
      () => report(mesh),
    ]);
    show("report mesh-1000", site, `${(site.seconds - engine.seconds).toFixed(1)} s more than the engine`);
    show("optimum ring", plsr("optimum", "ring"));
    show("sweep base ring --seeds 1..200", plsr("sweep", "base", "ring", "--seeds", "1..200"));
    const long = generated("regional", 300);
    const [one, two] = sideBySide(
      3,
      ["1", "2"].map((jobs) => () => plsr("sweep", long, "--fail", "nodes", "--jobs", jobs)),
    );
    show("sweep regional-300 --fail nodes --jobs 2", two, `${ratio(one, two)} faster than one job`);
  },
};

try {
  console.log(`Node ${process.version}, ${availableParallelism()} cores, ${cpus()[0].model}`);
  const chosen = values.only?.split(",") ?? (positionals.length ? ["igraph"] : Object.keys(SECTIONS));
  for (const name of chosen) {
    if (!Object.hasOwn(SECTIONS, name)) throw new Error(`--only takes ${Object.keys(SECTIONS).join(", ")}`);
    SECTIONS[name]();
  }
} finally {
  rmSync(scratch, { recursive: true });
}
