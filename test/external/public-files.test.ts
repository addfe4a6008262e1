import { readFileSync } from "node:fs";
import { join } from "node:path";
import { hopDistances } from "../../packages/engine/src/internal.js";
import { readTopology, writeTopology } from "../../packages/generators/src/index.js";
import { describe, expect, it } from "vitest";
import { plsr } from "../support.js";

/** Public files with their true figures in expected.json. They are not ours to ship. */
const shared = process.env.PLSR_SHARED;
const folder = shared ? join(shared, "topologies") : process.env.PLSR_TOPOLOGIES;
const files = folder ? JSON.parse(readFileSync(join(folder, "expected.json"), "utf8")).files : {};

describe.skipIf(!folder)("public topology files", () => {
  it.each(Object.entries(files))("%s", (name, expected) => {
    const topology = JSON.parse(plsr(["convert", join(folder, name), "--status", "all"]));
    const { nodes, edges, notices = [] } = topology;
    const count = (code) => notices.find((notice) => notice.code === code)?.count ?? 0;
    const distancesFrom = hopDistances(topology);
    const labels = nodes.flatMap(({ label }) => label ?? []);
    expect({
      nodes: nodes.length,
      distinct_pairs: edges.length,
      self_loops: count("loops-dropped"),
      raw_edges: edges.length + count("loops-dropped") + count("records-merged"),
      components: nodes.filter((_, node) => distancesFrom(node).findIndex((hops) => hops >= 0) === node)
        .length,
    }).toSatisfy((found) => Object.entries(found).every(([key, value]) => value === expected[key]));
    if ("repeated_labels" in expected)
      expect(labels.length - new Set(labels).size).toBe(expected.repeated_labels);

    const stated = edges.reduce((sum, { capacity, assumed }) => sum + (assumed ? 0 : capacity), 0);
    // Speeds that stand only in a label are not in the expected sum.
    const fromLabels = notices.some(
      ({ message }) => message.startsWith("Took") && message.includes("LinkLabel"),
    );
    const modules = count("module-capacity") > 0 ? expected.sum_of_smallest_modules : 0;
    if (fromLabels) expect(stated).toBeGreaterThan(expected.capacity_sum);
    else expect(stated).toBe(expected.capacity_sum + modules);
  });

  it.each(Object.entries(files))(
    "%s under --igp has every record, and comes back from each format",
    async (name, expected) => {
      const topology = await readTopology(readFileSync(join(folder, name)), { igp: true, status: "all" });
      const pairs = topology.notices?.find(({ code }) => code === "directions-paired")?.count ?? 0;
      expect(topology.edges.length + pairs + expected.self_loops).toBe(expected.raw_edges);
      if (expected.pairs_listed_both_ways) expect(pairs).toBe(expected.pairs_listed_both_ways);
      const model = ({ duplex, metric, edges }) => [
        duplex,
        metric,
        edges.map(({ assumed, ...edge }) => edge),
      ];
      for (const format of ["json", "graphml", "csv"])
        expect(model(await readTopology(writeTopology(topology, format)))).toEqual(model(topology));
    },
  );

  it("Padi's planned link is left out", async () =>
    expect((await readTopology(readFileSync(join(folder, "zoo-Padi.graphml")))).edges).toHaveLength(
      files["zoo-Padi.graphml"].distinct_pairs - 1,
    ));
});
