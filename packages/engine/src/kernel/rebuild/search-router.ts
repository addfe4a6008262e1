import type { Problem } from "../core/kernel.js";
import { createRecorder, UNREACHED } from "../core/ledger.js";
import { createSearch } from "../core/search.js";
import type { Router } from "../threads/round.js";

export interface RebuildState extends Problem {
  /** The hop count that the ledger last heard of; N×N, one row a source. */
  hops: Uint16Array;
  /** Each source's share of the activity. */
  shares: Record<"pairs" | "nearFlow" | "nearLoad" | "farFlow" | "farLoad", Float64Array>;
}

/** Routes a source's pairs by a fresh search, under any routing and weights. */
export function createSearchRouter({ graph, ledger, routing, weights, hops, shares }: RebuildState): Router {
  const { nodeCount, firstArc, arcHead } = graph;
  const { rate } = ledger;
  const record = createRecorder(ledger);
  const { explore, depth, carried, spreadOnTree, spreadOnAllRoutes } = createSearch(graph);
  const spread = routing === "split" ? spreadOnAllRoutes : spreadOnTree;
  // The source that each node was last found adjacent to.
  const adjacentTo = new Int32Array(nodeCount).fill(-1);

  /** Reports changed hop counts, and sets the rates of the source's pairs and its share of the activity. */
  const account = (source: number, members: Int32Array): void => {
    for (let arc = firstArc[source]; arc < firstArc[source + 1]; arc++) adjacentTo[arcHead[arc]] = source;
    let pairs = 0;
    let nearFlow = 0;
    let nearLoad = 0;
    let farFlow = 0;
    let farLoad = 0;
    for (let index = 0; index < members.length; index++) {
      const target = members[index];
      const cell = source * nodeCount + target;
      const now = depth[target] < 0 ? UNREACHED : depth[target];
      if (now !== hops[cell]) {
        record(source, target, hops[cell], now);
        hops[cell] = now;
      }
      const flow = weights ? rate[now] * weights.matrix[cell] : rate[now];
      carried[target] = flow;
      if (flow > 0) pairs++;
      if (adjacentTo[target] === source) {
        nearFlow += flow;
        nearLoad += flow * now;
      } else {
        farFlow += flow;
        farLoad += flow * now;
      }
    }
    shares.pairs[source] = pairs;
    shares.nearFlow[source] = nearFlow;
    shares.nearLoad[source] = nearLoad;
    shares.farFlow[source] = farFlow;
    shares.farLoad[source] = farLoad;
  };

  return (source, _edge, members, sums) => {
    if (weights && !weights.takesPart[source]) return 1;
    explore(source);
    account(source, members);
    spread(sums);
    return members.length;
  };
}
