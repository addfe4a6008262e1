import type { Failure, PairWeight, Topology } from "@plsr/engine";
import { type Arc, channelsOf, studyNetwork, failedEdges } from "@plsr/engine/internal";
import { printable } from "../text/html.js";
import { listed } from "../text/names.js";
import { UniqueNames } from "../text/unique-names.js";

function joined(a: string, sign: string, b: string): string {
  return sign === "→" || /[\s-]/.test(a + b) ? `${a} ${sign} ${b}` : `${a}${sign}${b}`;
}

/** A topology as the pages use it, with the names of its parts. Runs on the same one share it. */
export class Network {
  readonly study: ReturnType<typeof studyNetwork>;
  readonly numberOf: Map<string, number>;
  /** The two node numbers of each edge. */
  readonly ends: [number, number][];
  /** What a run's `saturated` and `residual` go by: the edges, or under `duplex` the arcs. */
  readonly channels: Arc[];
  /** For each edge, all those between its two nodes, itself included. */
  readonly parallels: number[][];
  readonly neighbours: Set<number>[];
  /** A node's label, with its id where the label alone is ambiguous. */
  readonly nodeNames: string[];

  constructor(
    readonly name: string,
    readonly topology: Topology,
  ) {
    const { nodes, edges } = topology;
    this.study = studyNetwork(topology);
    this.numberOf = new Map(nodes.map(({ id }, number) => [id, number]));
    this.ends = edges.map(({ source, target }) => [this.node(source), this.node(target)]);
    this.channels = channelsOf(topology);
    this.neighbours = nodes.map(() => new Set());
    const bundles = new Map<number, number[]>();
    this.parallels = this.ends.map(([a, b], edge) => {
      this.neighbours[a].add(b);
      this.neighbours[b].add(a);
      const pair = Math.min(a, b) * nodes.length + Math.max(a, b);
      const bundle = bundles.get(pair) ?? [];
      bundles.set(pair, bundle);
      bundle.push(edge);
      return bundle;
    });
    const uses = new Map<string, number>();
    for (const { id, label } of nodes) uses.set(label || id, (uses.get(label || id) ?? 0) + 1);
    this.nodeNames = nodes.map(({ id, label }) =>
      printable(label && uses.get(label) !== 1 ? `${label} (${id})` : label || id),
    );
  }

  /** What one channel is called. */
  get channelNoun(): string {
    return this.topology.duplex ? "link direction" : "link";
  }

  node(id: string): number {
    return this.numberOf.get(id) as number;
  }

  nodeName(id: string): string {
    return this.nodeNames[this.node(id)];
  }

  pairName({ source, target }: Pick<Arc, "source" | "target">, sign: "→" | "–" = "→"): string {
    return joined(this.nodeName(source), sign, this.nodeName(target));
  }

  linkName(edge: number): string {
    return this.pairName(this.topology.edges[edge], "–") + this.circuitName(edge);
  }

  /** With its direction, if that has a capacity of its own. */
  channelName(channel: Pick<Arc, "edge" | "source" | "target">): string {
    return this.topology.duplex
      ? this.pairName(channel) + this.circuitName(channel.edge)
      : this.linkName(channel.edge);
  }

  failureName(failure: Failure): string {
    if (failure.kind === "fail-node") return this.nodeName(failure.node);
    if (failure.kind === "fail-risk") return printable(failure.risk);
    return listed(failedEdges(this.topology, failure).map((edge) => this.linkName(edge)));
  }

  /** Gives a pair's weight, which is 0 if it does not send. */
  weigher(weights?: readonly PairWeight[]): (source: number, target: number) => number {
    if (!weights) return (source, target) => Number(source !== target);
    const size = this.topology.nodes.length;
    const byPair = new Map(
      weights.map(({ source, target, weight }) => [this.node(source) * size + this.node(target), weight]),
    );
    return (source, target) => byPair.get(source * size + target) ?? 0;
  }

  /** Tells parallel links apart: by their circuits' names if those do, and else by their order. */
  private circuitName(edge: number): string {
    const bundle = this.parallels[edge];
    if (bundle.length === 1) return "";
    const { circuit } = this.topology.edges[edge];
    const isOwn =
      circuit && bundle.every((other) => other === edge || this.topology.edges[other].circuit !== circuit);
    return ` (${isOwn ? printable(circuit) : `#${bundle.indexOf(edge) + 1}`})`;
  }
}

export class Networks {
  private readonly byContent = new Map<string, Network>();
  private readonly names = new UniqueNames();

  get all(): Network[] {
    return [...this.byContent.values()];
  }

  find(topology: Topology, name: string = topology.name ?? "network"): Network {
    const key = JSON.stringify([
      [topology.name, topology.duplex ?? false, topology.metric],
      topology.nodes.map(({ id, label }) => [id, label]),
      topology.edges.map(({ source, target, capacity, metric, reverse, risks }) => [
        source,
        target,
        capacity,
        metric,
        reverse?.capacity,
        reverse?.metric,
        risks,
      ]),
    ]);
    const network =
      this.byContent.get(key) ?? new Network(this.names.claim(printable(name.trim()) || "network"), topology);
    this.byContent.set(key, network);
    return network;
  }
}
