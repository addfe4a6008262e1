import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { traffic } from "../src/index.js";
import { listArcs, router } from "./reference.js";
import {
  expectClose,
  methods,
  network,
  routedNetworks,
  run,
  seededNetwork,
  sum,
  withWeights,
} from "./support.js";

/** Every demand on every one of its routes, with these edges down. */
function plainLoads(topology, weights, routing, isDown = () => false, downNode) {
  const ids = topology.nodes.map(({ id }) => id);
  const arcs = listArcs(topology);
  const routesOf = router(
    ids.length,
    arcs.filter(({ edge }) => !isDown(topology.edges[edge], edge)),
    routing,
  );
  const loads = new Map(arcs.map(({ channel, capacity }) => [channel, { capacity, traffic: 0 }]));
  let unrouted = 0;
  const demands = weights
    .filter(({ weight }) => weight > 0)
    .map(({ source, target, weight }) => {
      const routes = routesOf(ids.indexOf(source), ids.indexOf(target));
      if (routes.length === 0 && source !== downNode && target !== downNode) unrouted += weight;
      for (const { route, share } of routes)
        for (const { channel } of route) loads.get(channel).traffic += weight * share;
      return { source, target, routes };
    });
  const useOf = (channel) => loads.get(channel).traffic / loads.get(channel).capacity;
  return {
    links: [...loads.values()],
    useOf,
    demands,
    unrouted,
    peakUtilisation: Math.max(0, ...[...loads.keys()].map(useOf)),
  };
}

const IS_DOWN = {
  "fail-edge": (failure) => (_, edge) => edge === failure.edge,
  "fail-edges": (failure) => (_, edge) => failure.edges.includes(edge),
  "fail-node":
    ({ node }) =>
    ({ source, target }) =>
      source === node || target === node,
  "fail-risk":
    ({ risk }) =>
    ({ risks }) =>
      risks.includes(risk),
};

describe("traffic, against routing every demand afresh", () => {
  const cases = withWeights(routedNetworks({ minNodes: 3, maxNodes: 8, density: 1.8 }), [0, 1, 2.5, 700]);
  it.each(["edges", "nodes", "risks", "edge-pairs"])("when %s fail", async (fail) => {
    const property = fc.asyncProperty(cases, methods, async ({ topology: given, weights }, { routing }) => {
      fc.pre(given.edges.length > 0);
      const topology = {
        ...given,
        edges: given.edges.map((edge, k) => ({ ...edge, risks: [`a${k % 3}`, `b${k % 2}`] })),
      };
      const record = await traffic(topology, { weights, routing, fail, target: 0.5, optimum: false });
      const { demands, useOf, ...intact } = plainLoads(topology, weights, routing);
      expectClose(record, intact);

      const states = record.failures.map(({ failure }) =>
        plainLoads(topology, weights, routing, IS_DOWN[failure.kind](failure), failure.node),
      );
      expectClose(
        record.failures,
        states.map(({ peakUtilisation, unrouted }) => ({ peakUtilisation, unrouted })),
      );
      expect(
        states.every(
          (state, place) =>
            place === 0 || state.peakUtilisation <= states[place - 1].peakUtilisation * (1 + 1e-8),
        ),
      ).toBe(true);
      record.links.forEach((link, place) => {
        const most = Math.max(...[intact, ...states].map(({ links }) => links[place].traffic));
        expectClose(link, { worstUtilisation: most / link.capacity, neededCapacity: 2 * most });
        expectClose((states[link.worstFailure] ?? intact).links[place].traffic, most);
      });

      const { flow, end } = run(topology, { weights, routing });
      const place = (id) => topology.nodes.findIndex((node) => node.id === id);
      expectClose(record.headroom, {
        rerouted: end.leastServedFlow,
        asRouted: end.leastServedFlow && 1 / intact.peakUtilisation,
      });
      expectClose(
        record.demands,
        demands.map(({ source, target, routes }, index) => ({
          source,
          target,
          hops: routes.length > 0 ? sum(routes.map(({ route, share }) => share * route.length)) : null,
          peakUtilisation:
            routes.length > 0
              ? Math.max(...routes.flatMap(({ route }) => route.map(({ channel }) => useOf(channel))))
              : null,
          severalRoutes: routes.length > 1,
          met: Math.min(1, flow[place(source)][place(target)] / record.demands[index].demand),
        })),
      );
      record.demands.forEach(({ route, source }, index) => {
        const known = demands[index].routes.map((one) => [place(source), ...one.route.map(({ to }) => to)]);
        expect(known.length > 0 ? known : [[]]).toContainEqual(route.map(place));
      });
    });
    await fc.assert(property, { seed: 13, numRuns: 60 });
  });
});

describe("made-up demands on the duplex path a–b–c of 4 and 12", () => {
  const path = { ...network("a-b:4 b-c:12"), duplex: true };
  const sizes = async (options) => (await traffic(path, options)).demands.map(({ demand }) => demand);

  it("are scaled so that the fullest arc is just full", async () => {
    expectClose(await sizes({ weights: "uniform" }), Array(6).fill(2));
    // The masses are 4, 16 and 12, so a→b carries 64 + 48 parts.
    expectClose(
      await sizes({ weights: "gravity" }),
      [64, 48, 64, 192, 48, 192].map((parts) => (4 * parts) / 112),
    );
  });

  it("or to a total", async () => {
    expectClose(await traffic(path, { weights: "gravity", totalDemand: 608 }), {
      totalDemand: 608,
      peakUtilisation: 28,
    });
    expect(await sizes({ weights: [{ source: "a", target: "c", weight: 3 }], totalDemand: 30 })).toEqual([
      30,
    ]);
  });
});

it("gives three different headrooms", async () => {
  // c→t has one way, over a→t. s→t takes that too, and only a better plan would keep it on its detour from the start.
  const topology = { ...network("s-a:9 c-a:9 a-t:2 s-b:1 b-d:9 d-t:9"), duplex: true };
  const oneWay = {
    ...topology,
    edges: topology.edges.map((edge) => ({ ...edge, reverse: { capacity: 0 } })),
  };
  const weights = ["s", "c"].map((source) => ({ source, target: "t", weight: 1 }));
  expectClose((await traffic(oneWay, { weights })).headroom, { asRouted: 1, rerouted: 1, atBest: 1.5 }, 1e-7);
  expectClose(
    (await traffic(oneWay, { weights: weights.slice(0, 1) })).headroom,
    { asRouted: 2, rerouted: 3, atBest: 3 },
    1e-7,
  );
});

it("refuses at once what is out of reach, and stops when told", async () => {
  const large = seededNetwork(1000, 1500, () => 1);
  await expect(traffic(large, { weights: "uniform", fail: "edge-pairs" })).rejects.toThrow(
    /^1,124,250 scenarios are out of reach: they would take about \d+ (hours|minutes)/,
  );
  await expect(traffic(large, {})).rejects.toThrow("the option weights must give the demands");
  await expect(traffic(large, { weights: "uniform", signal: AbortSignal.abort("enough") })).rejects.toBe(
    "enough",
  );
});
