import { iterate } from "@plsr/engine";
import { describe, expect, it } from "vitest";
import { network } from "../../engine/test/support.js";
import { hidePasswords } from "../src/io/messages.js";
import { variation } from "../src/flags/variation.js";
import { parseAddress } from "../src/queue/address.js";
import { countThreads } from "../src/sweep/pool.js";
import { csvFormatter } from "../src/runs/tables.js";

const path = { name: "=p", ...network("b-c:12 a-b:4") };
const table = (name, topology, options) =>
  [...iterate(topology, options)].map(csvFormatter(name)).join("").replaceAll('"\'=p/equal-flow"', "R");

describe("CSV tables", () => {
  it("iterations", () => {
    expect(table("iterations", path)).toBe(
      "run,t,quota,active_pairs,saturated,adjacent_flow,adjacent_load,non_adjacent_flow,non_adjacent_load\nR,1,1,6,1,4,4,2,4\nR,2,4,2,0,12,12,2,4\n",
    );
  });

  it("pairs, with empty cells where there is no route", () => {
    const rows = table("pairs", { ...path, ...network("a-b:4 b-c:12", "d") }).split("\n");
    expect(rows.slice(0, 4)).toEqual([
      "run,source,target,hops,weight,flow,load,cost,source_label,target_label",
      "R,a,b,1,1,1,1,1,a,b",
      "R,a,c,2,1,1,2,2,a,c",
      "R,a,d,,1,0,0,,a,d",
    ]);
    expect(rows).toHaveLength(14);
  });

  it("edges in order of saturation, and then those that never fill", () => {
    const header = "run,edge,source,target,capacity,order,iteration,residual,source_label,target_label\n";
    expect(table("edges", path)).toBe(`${header}R,1,a,b,4,1,1,0,a,b\nR,0,b,c,12,2,2,0,b,c\n`);
    expect(table("edges", path, { weights: [{ source: "a", target: "c", weight: 1 }] })).toBe(
      `${header}R,1,a,b,4,1,1,0,a,b\nR,0,b,c,12,,,8,b,c\n`,
    );
  });
});

it("a pool has no more threads than fit in memory, and at least one", () => {
  // 10,000 nodes take 1.7 GB a run and 1.2 GB of flows to compare, and a thread is given room for two.
  const plan = { networks: [{ topology: { nodes: Array(10_000), edges: [] } }] };
  expect([1e9, 12e9, 64e9].map((memory) => countThreads(plan, 8, memory))).toEqual([1, 2, 8]);
});

it("messages hide a password", () => {
  expect(hidePasswords("unknown option '--queue=redis://me:p@ss@host:1'")).toBe(
    "unknown option '--queue=redis://***@host:1'",
  );
});

it("a range of decimals ends where it says", () => {
  expect(variation("alpha=0.1..0.3:0.1, 2").values).toEqual(["0.1", "0.2", "0.3", "2"]);
});

it.each([
  ["redis://host", "redis://host:6379"],
  [
    "rediss://me%40work:secret@host:7000/2",
    "rediss://me%40work@host:7000/2 (and the password in PLSR_REDIS_PASSWORD)",
  ],
  ["redis://[::1]?db=3", "'redis://[::1]:6379/3'"],
])("workers for %s are started with all of it but the password", (url, shown) => {
  expect(parseAddress(url).workerCommand).toBe(`plsr worker --queue ${shown}`);
});
