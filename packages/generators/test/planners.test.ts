// Small files as planners keep them. In expected.json, values are in bit/s where a unit is known, and hold to 1%.
import { InputError } from "@plsr/engine";
import { describe, expect, it } from "vitest";
import { readDemands, readTopology } from "../src/index.js";
import { bitsIn, fixture } from "./support.js";

const file = (name) => fixture(`planners/${name}`);
const cases = JSON.parse(file("expected.json").toString());

const REFUSALS = {
  "netbox-old.csv": /hold ports.*--endpoints/,
  "lfs-pointer.gml": /Git LFS pointer.*git lfs pull/,
  "net.brite": /this is BRITE.*save it as/,
  "net.inet": /this is Inet.*save it as/,
  "net.tntp": /this is TNTP.*save it as/,
  "net.n2p": /this is Net2Plan.*save it as/,
};

function expectValues(found, expected) {
  const sorted = (list) => list.toSorted((a, b) => `${a[0]} ${a[1]}`.localeCompare(`${b[0]} ${b[1]}`));
  expect(sorted(found)).toEqual(
    sorted(expected).map(([a, b, value]) => [
      a,
      b,
      expect.toSatisfy((own) => Math.abs(own / value - 1) <= 0.01),
    ]),
  );
}

describe.each([...new Set(cases.map(({ kind }) => kind))])("%s", (kind) => {
  it.each(cases.filter((entry) => entry.kind === kind))("$file $demands", async (entry) => {
    if (entry.file in REFUSALS) {
      expect(entry.refused ?? entry.may_refuse).toBe(true);
      await expect(readTopology(file(entry.file))).rejects.toThrow(InputError);
      return expect(readTopology(file(entry.file))).rejects.toThrow(REFUSALS[entry.file]);
    }
    const topology = await readTopology(file(entry.file));
    const bits = bitsIn(topology.unit);
    if (entry.demands) {
      const { weights } = await readDemands(file(entry.demands), topology);
      return expectValues(
        weights.map(({ source, target, weight }) => [source, target, weight * bits]),
        entry.weights,
      );
    }
    const undirected = ([a, b, capacity]) => [...[a, b].sort(), capacity];
    expectValues(
      topology.edges.map(({ source, target, capacity }) => undirected([source, target, capacity * bits])),
      entry.edges.map(undirected),
    );
    expect(new Set(topology.nodes.map(({ id }) => id))).toEqual(
      new Set(entry.edges.flatMap(([a, b]) => [a, b])),
    );
  });
});
