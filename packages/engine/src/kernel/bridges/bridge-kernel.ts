import { copyGraph, type Graph, hopsFrom, removeChannel } from "../core/graph.js";
import { type Hanging, LAST, openHanging } from "../core/hanging.js";
import {
  type Activity,
  type CoreKernel,
  isMany,
  type Kernel,
  type Problem,
  type Resources,
  type Work,
} from "../core/kernel.js";
import { createRecorder, type Recorder, UNREACHED } from "../core/ledger.js";
import { createSurvey, type Survey } from "./survey.js";

/** A removed edge whose ends are still connected. */
interface Bypassed {
  a: number;
  b: number;
  hops: number;
}

/**
 * For `equal-flow` on shared capacities, by hops and without weights, where all pairs have the same rate.
 *
 * A bridge with a nodes on one side and b on the other then has the demand 2ab. Without its bridges a network falls
 * into cores, and a route crosses a core as that between the two nodes where it enters and leaves. So another kernel
 * routes only within the cores, each node standing for all that hang off it. As links fill, the cores shrink fast.
 */
export class BridgeKernel implements Kernel {
  readonly demand: Float64Array;
  readonly peak?: Float64Array;
  private readonly graph: Graph;
  /** The graph without its bridges. */
  private readonly cores: Graph;
  private readonly inner: CoreKernel;
  private readonly hanging: Hanging;
  private readonly whole: Survey;
  private readonly within: Survey;
  private readonly record: Recorder;
  /** By node: the node of the core under repair that it hangs off. */
  private readonly anchor: Int32Array;
  private bypassed: Bypassed[] = [];
  private liveEdges: number;
  private activePairs = 0;

  constructor(
    problem: Problem,
    resources: Resources,
    Inner: new (problem: Problem, resources: Resources) => CoreKernel,
  ) {
    const { graph } = problem;
    [this.graph, this.cores] = [graph, copyGraph(graph, resources.allocate)];
    this.hanging = openHanging(graph.nodeCount, resources.allocate);
    this.inner = new Inner({ ...problem, graph: this.cores, hanging: this.hanging }, resources);
    [this.demand, this.peak] = [this.inner.demand, this.inner.peak];
    [this.whole, this.within] = [createSurvey(graph), createSurvey(this.cores)];
    this.record = createRecorder(problem.ledger);
    this.anchor = new Int32Array(graph.nodeCount).fill(LAST);
    this.liveEdges = graph.edgeCount;
  }

  *routeAll(): Work {
    const isWeighed = new Uint8Array(this.graph.nodeCount);
    for (const edge of this.within.findBridges(isWeighed.keys())) this.inner.forget(edge);
    this.activePairs = 0;
    for (let start = 0; start < isWeighed.length; start++) {
      if (isWeighed[start]) continue;
      const part = this.whole.walk(start);
      for (let index = 0; index < part.length; index++) isWeighed[part[index]] = 1;
      this.weigh(part);
      this.activePairs += part.length * (part.length - 1);
    }
    yield* this.inner.routeAll();
  }

  *remove(edges: readonly number[]): Work {
    if (isMany(edges.length, this.liveEdges)) yield* this.removeMany(edges);
    else for (const edge of edges) yield* this.isBridge(edge) ? this.cut(edge) : this.bypass(edge);
    this.liveEdges -= edges.length;
  }

  activity(): Activity {
    const { demand, activePairs, bypassed, liveEdges } = this;
    const adjacent = { flow: 2 * (liveEdges + bypassed.length), load: 2 * liveEdges };
    for (const { hops } of bypassed) adjacent.load += 2 * hops;
    let load = 0;
    for (let edge = 0; edge < this.graph.edgeCount; edge++) load += demand[edge];
    // The load is a whole number of hops, whatever the shares that it is the sum of.
    return {
      activePairs,
      adjacent,
      nonAdjacent: { flow: activePairs - adjacent.flow, load: Math.round(load) - adjacent.load },
    };
  }

  stop(): void {
    this.inner.stop();
  }

  private isBridge(edge: number): boolean {
    return this.cores.metric[2 * edge] > this.cores.far;
  }

  private drop(edge: number): void {
    removeChannel(this.graph, edge);
    this.demand[edge] = 0;
  }

  /** Sets the masses and the bridges' demands in a part that has just been walked. */
  private weigh(part: Int32Array): void {
    const { via, below } = this.whole;
    const { mass } = this.hanging;
    for (let index = 0; index < part.length; index++) mass[part[index]] = 1;
    for (let index = 1; index < part.length; index++) {
      const node = part[index];
      const edge = via[node];
      if (!this.isBridge(edge)) continue;
      mass[this.graph.across[edge] ^ node] += below[node];
      mass[node] += part.length - below[node];
      this.demand[edge] = 2 * below[node] * (part.length - below[node]);
      if (this.peak) this.peak[edge] = this.demand[edge];
    }
  }

  /** Takes out a bridge. Each core on either side loses the other side from the node that faces it. */
  private *cut(edge: number): Work {
    const { tail, firstSlot } = this.graph;
    const { depth, via } = this.whole;
    this.drop(edge);
    const one = this.whole.walk(tail[2 * edge]);
    const other = this.whole.walk(tail[2 * edge + 1], one.length);
    this.activePairs -= 2 * one.length * other.length;
    for (const [side, beyond] of [
      [one, other],
      [other, one],
    ]) {
      this.weigh(side);
      for (let index = 0; index < side.length; index++) {
        const node = side[index];
        const faces = index === 0 || this.isBridge(via[node]);
        if (faces && this.cores.liveEnd[node] > firstSlot[node])
          yield* this.inner.lighten(node, beyond.length);
        for (let far = 0; far < beyond.length; far++)
          this.record(node, beyond[far], depth[node] + 1 + depth[beyond[far]], UNREACHED);
        this.anchor[node] = side[0];
      }
    }
    this.bypassed = this.bypassed.filter(({ a, b }) => this.anchor[a] === this.anchor[b]);
    for (const side of [one, other]) this.forgetAnchors(side);
  }

  /** Takes out an edge of a core, which may leave some of that core's other edges as bridges. */
  private *bypass(edge: number): Work {
    const { anchor, inner } = this;
    const [a, b] = [this.graph.tail[2 * edge], this.graph.tail[2 * edge + 1]];
    const part = this.whole.walk(a);
    this.findAnchors(part);
    const crossing = [
      ...this.bypassed.filter((pair) => anchor[pair.a] !== anchor[pair.b]),
      { a, b, hops: 1 },
    ];
    this.bypassed.push(crossing[crossing.length - 1]);
    for (const pair of crossing) pair.hops -= inner.hopsBetween(anchor[pair.a], anchor[pair.b]);
    yield* inner.remove([edge]);
    for (const pair of crossing) pair.hops += inner.hopsBetween(anchor[pair.a], anchor[pair.b]);
    this.forgetAnchors(part);
    this.drop(edge);
    const bridges = this.within.findBridges([a]);
    for (const bridge of bridges) inner.forget(bridge);
    if (bridges.length > 0) this.weigh(this.whole.walk(a));
  }

  /** For a part that has just been walked from a node of the core. It also lists what hangs off each anchor. */
  private findAnchors(part: Int32Array): void {
    const { anchor, graph, whole, hanging } = this;
    for (let index = 0; index < part.length; index++) {
      const node = part[index];
      const parent = index === 0 ? node : graph.across[whole.via[node]] ^ node;
      const isInCore = index === 0 || (anchor[parent] === parent && !this.isBridge(whole.via[node]));
      anchor[node] = isInCore ? node : anchor[parent];
      hanging.next[node] = isInCore ? LAST : hanging.next[anchor[node]];
      if (!isInCore) hanging.next[anchor[node]] = node;
    }
  }

  private forgetAnchors(part: Int32Array): void {
    for (let index = 0; index < part.length; index++) this.anchor[part[index]] = LAST;
  }

  private *removeMany(edges: readonly number[]): Work {
    const { graph } = this;
    // A removed slot only moves past the live end, so the old ends still show the old graph.
    const before = { ...graph, liveEnd: graph.liveEnd.slice(), metric: graph.metric.slice() };
    const pairs = [
      ...this.bypassed,
      ...edges.map((edge) => ({ a: graph.tail[2 * edge], b: graph.tail[2 * edge + 1], hops: 1 })),
    ];
    const pairsFrom = Array.from({ length: graph.nodeCount }, (): Bypassed[] => []);
    for (const pair of pairs) pairsFrom[pair.a].push(pair);
    for (const edge of edges) {
      if (!this.isBridge(edge)) this.inner.forget(edge);
      this.drop(edge);
    }
    for (let root = 0; root < graph.nodeCount; root++) {
      if (before.liveEnd[root] === graph.firstSlot[root]) continue;
      const [was, now] = [hopsFrom(before, root), hopsFrom(graph, root)];
      for (let node = 0; node < graph.nodeCount; node++)
        if (was[node] !== now[node]) this.record(root, node, was[node], Math.max(UNREACHED, now[node]));
      for (const pair of pairsFrom[root]) pair.hops = now[pair.b];
      yield;
    }
    this.bypassed = pairs.filter(({ hops }) => hops > 0);
    yield* this.routeAll();
  }
}
