import { readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { describe, expect, it } from "vitest";
import { plsr, records } from "../support.js";

/** A folder of other tools' files with their answers. They are not ours to ship. */
const folder = process.env.PLSR_SHARED;
const path = (name) => join(folder, name);
const load = (name) => JSON.parse(readFileSync(path(name), "utf8"));
const near = (value, digits = 9) => expect.closeTo(value, digits);

describe.skipIf(!folder)("other tools' published answers", () => {
  it.each(["pyntm-parallel.csv", "pyntm-sample.csv"])("pyNTM's for %s", (name) => {
    const expected = load("routing/peers/expected.json")[name];
    const [{ links, peakUtilisation, failures }] = records(
      plsr(["traffic", path(`routing/peers/${name}`), "--fail", "edges"]),
    );
    const sums = {};
    for (const { source, target, traffic } of links)
      sums[`${source}>${target}`] = (sums[`${source}>${target}`] ?? 0) + traffic;
    expect(sums).toEqual(
      Object.fromEntries(Object.entries(expected.traffic).map(([arc, value]) => [arc, near(value)])),
    );
    expect([peakUtilisation, ...failures.map((failure) => failure.peakUtilisation)]).toEqual(
      [expected.peak, ...expected.failure_peaks].map((value) => near(value)),
    );
  });

  it("Repetita's for Airtel", () => {
    const [graph, demands] = ["graph", "demands"].map((ending) =>
      path(`routing/peers/repetita-Airtel.${ending}`),
    );
    expect(records(plsr(["traffic", graph, "--demands", demands]))[0].peakUtilisation).toEqual(
      near(load("routing/peers/expected.json")["repetita-Airtel.graph"].peak),
    );
  });

  it("TopoHub's for polska", () => {
    const name = "topologies/topohub-polska.json";
    const { edges, links = edges } = load(name);
    const { data } = Papa.parse(plsr(["traffic", path(name), "--demands", "uniform", "--format", "csv"]), {
      header: true,
      skipEmptyLines: true,
    });
    expect(data.map(({ utilisation }) => 100 * utilisation)).toEqual(
      links.flatMap(({ ecmp_fwd, ecmp_bwd }) => [near(ecmp_fwd.uni, 1.99), near(ecmp_bwd.uni, 1.99)]),
    );
  });

  it("and on Geant2012 the failure of SL–AT ranks fourth by harm", () => {
    const [{ topology }, ...failures] = records(
      plsr([
        "sweep",
        path("topologies/zoo-Geant2012.graphml"),
        "--fail",
        "edges",
        "--strategy",
        "equal-flow",
      ]),
    );
    const { change } = failures.sort((a, b) => b.lostShare - a.lostShare)[3];
    expect(
      [change.source, change.target].map((id) => topology.nodes.find((node) => node.id === id).label),
    ).toEqual(["SL", "AT"]);
  });
});
