import type { Graph } from "./graph.js";

/** Route counts are kept as mantissa × SCALE^exponent, since a long chain of diamonds overflows a double. */
const SCALE = 2 ** 400;

/** A breadth-first search from one source, and the demand that its pairs put on the edges. */
export interface Search {
  explore: (source: number) => void;
  /** Hops from the source; -1 for a node that was not reached. */
  depth: Int32Array;
  /** The edge by which the tie rule reaches each node. */
  lowestEdge: Int32Array;
  /** For the caller to fill with the rate of the pair that ends at each node. Spreading uses it up. */
  carried: Float64Array;
  /** Sends each pair's rate along its one route, by summing up the tree from the leaves. */
  spreadOnTree: (demand: Float64Array) => void;
  /** Shares each pair's rate among all its shortest routes, as in Brandes's betweenness algorithm. */
  spreadOnAllRoutes: (demand: Float64Array) => void;
}

function rescale(value: number, exponent: number): number {
  return exponent === 0 ? value : value * SCALE ** exponent;
}

export function createSearch(graph: Graph): Search {
  const { nodeCount, edgeCount, firstArc, liveEnd, arcHead, arcEdge, across } = graph;
  const depth = new Int32Array(nodeCount).fill(-1);
  const lowestEdge = new Int32Array(nodeCount);
  const carried = new Float64Array(nodeCount);
  // The nodes reached, nearest first.
  const order = new Int32Array(nodeCount);
  // The arcs that lead one hop farther, nearest first, and the nodes they leave.
  const stepArc = new Int32Array(edgeCount);
  const stepTail = new Int32Array(edgeCount);
  const found = { nodes: 0, steps: 0 };
  // The number of shortest routes to each node.
  const routes = new Float64Array(nodeCount);
  const exponent = new Int32Array(nodeCount);

  const explore = (source: number): void => {
    for (let index = 0; index < found.nodes; index++) depth[order[index]] = -1;
    order[0] = source;
    depth[source] = 0;
    let nodes = 1;
    let steps = 0;
    for (let index = 0; index < nodes; index++) {
      const node = order[index];
      const farther = depth[node] + 1;
      for (let arc = firstArc[node], end = liveEnd[node]; arc < end; arc++) {
        const head = arcHead[arc];
        if (depth[head] < 0) {
          depth[head] = farther;
          order[nodes++] = head;
          lowestEdge[head] = arcEdge[arc];
        } else if (depth[head] !== farther) continue;
        else if (arcEdge[arc] < lowestEdge[head]) lowestEdge[head] = arcEdge[arc];
        stepArc[steps] = arc;
        stepTail[steps++] = node;
      }
    }
    found.nodes = nodes;
    found.steps = steps;
  };

  const spreadOnTree = (demand: Float64Array): void => {
    for (let index = found.nodes - 1; index > 0; index--) {
      const node = order[index];
      const edge = lowestEdge[node];
      demand[edge] += carried[node];
      carried[across[edge] ^ node] += carried[node];
    }
  };

  const countRoutes = (): void => {
    for (let index = 0; index < found.nodes; index++) routes[order[index]] = exponent[order[index]] = 0;
    routes[order[0]] = 1;
    for (let step = 0; step < found.steps; step++) {
      const tail = stepTail[step];
      const head = arcHead[stepArc[step]];
      const common = Math.max(exponent[tail], exponent[head]);
      const sum =
        rescale(routes[tail], exponent[tail] - common) + rescale(routes[head], exponent[head] - common);
      routes[head] = sum > SCALE ? sum / SCALE : sum;
      exponent[head] = sum > SCALE ? common + 1 : common;
    }
  };

  const spreadOnAllRoutes = (demand: Float64Array): void => {
    countRoutes();
    for (let step = found.steps - 1; step >= 0; step--) {
      const tail = stepTail[step];
      const head = arcHead[stepArc[step]];
      const share = rescale(routes[tail] / routes[head], exponent[tail] - exponent[head]) * carried[head];
      demand[arcEdge[stepArc[step]]] += share;
      carried[tail] += share;
    }
  };

  return { explore, depth, lowestEdge, carried, spreadOnTree, spreadOnAllRoutes };
}
