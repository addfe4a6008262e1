import type { PairWeight, Topology } from "@plsr/engine";
import { studyNetwork } from "@plsr/engine/internal";
import { UniqueNames } from "../text/unique-names.js";
import { printable } from "../text/html.js";

/** A topology as the pages use it. Runs on the same one share it. */
export class Network {
  readonly study: ReturnType<typeof studyNetwork>;
  readonly numberOf: Map<string, number>;
  /** The two node numbers of each edge. */
  readonly ends: [number, number][];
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
    const uses = new Map<string, number>();
    for (const { id, label } of nodes) uses.set(label || id, (uses.get(label || id) ?? 0) + 1);
    this.nodeNames = nodes.map(({ id, label }) =>
      printable(label && uses.get(label) !== 1 ? `${label} (${id})` : label || id),
    );
  }

  node(id: string): number {
    return this.numberOf.get(id) as number;
  }

  linkName(edge: number): string {
    const [a, b] = this.ends[edge].map((node) => this.nodeNames[node]);
    return /[\s-]/.test(a + b) ? `${a} – ${b}` : `${a}–${b}`;
  }

  /** Tells whether a pair sends at all. */
  sends(weights?: readonly PairWeight[]): (source: number, target: number) => boolean {
    if (!weights) return (source, target) => source !== target;
    const size = this.topology.nodes.length;
    const listed = new Set(
      weights
        .filter(({ weight }) => weight > 0)
        .map(({ source, target }) => this.node(source) * size + this.node(target)),
    );
    return (source, target) => listed.has(source * size + target);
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
      topology.name,
      topology.nodes.map(({ id, label }) => [id, label]),
      topology.edges.map(({ source, target, capacity }) => [source, target, capacity]),
    ]);
    const network =
      this.byContent.get(key) ?? new Network(this.names.claim(printable(name.trim()) || "network"), topology);
    this.byContent.set(key, network);
    return network;
  }
}
