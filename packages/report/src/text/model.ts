import type { Routing, Topology } from "@plsr/engine";

const SHARING: Record<Routing, string> = {
  single: "where routes tie, a pair takes one of them",
  split: "where routes tie, a pair shares its traffic equally among them",
  ecmp: "where routes tie, each node shares the traffic equally among its next hops (ECMP)",
};

const MEASURES = new Map([
  ["distance", "the shortest distance"],
  ["inverse-capacity", "the least total of inverse capacities"],
]);

/** The model of a run, in words. */
export function modelSentence({ duplex, metric }: Topology, routing: Routing): string {
  const isPapers = !duplex && metric === undefined && routing === "single";
  const capacity = duplex
    ? "each direction of a link has its own capacity"
    : "both directions of a link share one capacity";
  const measure =
    metric === undefined ? "the fewest hops" : (MEASURES.get(metric) ?? `the least total “${metric}”`);
  return `${isPapers ? "This is the paper’s model" : "The model"}: ${capacity}; routes take ${measure}; and ${SHARING[routing]}.`;
}

export const FAILURE_NOUNS = {
  "fail-edge": "link",
  "fail-edges": "links",
  "fail-node": "node",
  "fail-risk": "risk group",
};

/** What fails in one scenario of each kind. */
export const FAILING = {
  edges: "one link",
  nodes: "one node",
  risks: "one risk group",
  "edge-pairs": "two links",
};
