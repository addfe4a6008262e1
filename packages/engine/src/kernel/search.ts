import type { Graph } from "./graph.js";

/** Route counts are kept as mantissa × SCALE^exponent, since a long chain of diamonds overflows a double. */
const SCALE = 2 ** 400;

/** A breadth-first search from one source, and the demand that its pairs put on the edges. */
export class Search {
  /** The nodes reached, nearest first. The source is the first. */
  readonly order: Int32Array;
  reached = 0;
  /** Hops from the source; -1 for a node that was not reached. */
  readonly depth: Int32Array;
  /** In: the rate of the pair that ends at each reached node. The spreading methods use it up. */
  readonly carried: Float64Array;
  /** The arcs that lead one hop farther, nearest first, and the nodes they leave. */
  private readonly stepArc: Int32Array;
  private readonly stepTail: Int32Array;
  private steps = 0;
  /** The edge by which the tie rule reaches each node. */
  readonly lowestEdge: Int32Array;
  private readonly routes: Float64Array;
  private readonly exponent: Int32Array;

  constructor(private readonly graph: Graph) {
    const { nodeCount, edgeCount } = graph;
    this.order = new Int32Array(nodeCount);
    this.depth = new Int32Array(nodeCount).fill(-1);
    this.carried = new Float64Array(nodeCount);
    this.stepArc = new Int32Array(edgeCount);
    this.stepTail = new Int32Array(edgeCount);
    this.lowestEdge = new Int32Array(nodeCount);
    this.routes = new Float64Array(nodeCount);
    this.exponent = new Int32Array(nodeCount);
  }

  explore(source: number): void {
    const { order, depth, stepArc, stepTail, lowestEdge } = this;
    const { firstArc, liveEnd, arcHead, arcEdge } = this.graph;
    for (let index = 0; index < this.reached; index++) depth[order[index]] = -1;
    order[0] = source;
    depth[source] = 0;
    let reached = 1;
    let steps = 0;
    for (let index = 0; index < reached; index++) {
      const node = order[index];
      const farther = depth[node] + 1;
      for (let arc = firstArc[node], end = liveEnd[node]; arc < end; arc++) {
        const head = arcHead[arc];
        if (depth[head] < 0) {
          depth[head] = farther;
          order[reached++] = head;
          lowestEdge[head] = arcEdge[arc];
        } else if (depth[head] !== farther) continue;
        else if (arcEdge[arc] < lowestEdge[head]) lowestEdge[head] = arcEdge[arc];
        stepArc[steps] = arc;
        stepTail[steps++] = node;
      }
    }
    this.reached = reached;
    this.steps = steps;
  }

  /** Sends each pair's rate along its one route, by summing up the tree from the leaves. */
  spreadOnTree(demand: Float64Array): void {
    const { order, carried, lowestEdge } = this;
    const { endA, endB } = this.graph;
    for (let index = this.reached - 1; index > 0; index--) {
      const node = order[index];
      const edge = lowestEdge[node];
      demand[edge] += carried[node];
      carried[endA[edge] ^ endB[edge] ^ node] += carried[node];
    }
  }

  /** Shares each pair's rate among all its shortest routes, as in Brandes's betweenness algorithm. */
  spreadOnAllRoutes(demand: Float64Array): void {
    this.countRoutes();
    const { carried, stepArc, stepTail, routes, exponent } = this;
    const { arcHead, arcEdge } = this.graph;
    for (let step = this.steps - 1; step >= 0; step--) {
      const tail = stepTail[step];
      const head = arcHead[stepArc[step]];
      const share = rescale(routes[tail] / routes[head], exponent[tail] - exponent[head]) * carried[head];
      demand[arcEdge[stepArc[step]]] += share;
      carried[tail] += share;
    }
  }

  private countRoutes(): void {
    const { order, stepArc, stepTail, routes, exponent } = this;
    const { arcHead } = this.graph;
    for (let index = 0; index < this.reached; index++) routes[order[index]] = exponent[order[index]] = 0;
    routes[order[0]] = 1;
    for (let step = 0; step < this.steps; step++) {
      const tail = stepTail[step];
      const head = arcHead[stepArc[step]];
      const common = Math.max(exponent[tail], exponent[head]);
      const sum =
        rescale(routes[tail], exponent[tail] - common) + rescale(routes[head], exponent[head] - common);
      routes[head] = sum > SCALE ? sum / SCALE : sum;
      exponent[head] = sum > SCALE ? common + 1 : common;
    }
  }
}

function rescale(value: number, exponent: number): number {
  return exponent === 0 ? value : value * SCALE ** exponent;
}
