import type { Count } from "./events.js";

/** A failed node stays in the network and loses its edges. An edge fails in both directions. */
export type Failure =
  | { kind: "fail-edge"; edge: Count; source: string; target: string }
  | { kind: "fail-edges"; edges: Count[] }
  | { kind: "fail-node"; node: string }
  | { kind: "fail-risk"; risk: string };

/** Multiplies an edge's capacity, in both directions. */
export interface Upgrade {
  kind: "upgrade";
  edge: Count;
  source: string;
  target: string;
  factor: number;
}

/** The network drawn again: under another seed, or with another value of a generator's parameter. */
export type Draw =
  | { kind: "seed"; seed: number }
  | { kind: "vary"; parameter: string; value: string | number | boolean; seed?: number };

/** What a scenario changes. */
export type Change = { kind: "none" } | Draw | Failure | Upgrade;

/** What fails in turn: each edge, each node, each shared-risk group, or each two edges together. */
export type FailureKind = "edges" | "nodes" | "risks" | "edge-pairs";
export const FAILURE_KINDS: readonly FailureKind[] = ["edges", "nodes", "risks", "edge-pairs"];
