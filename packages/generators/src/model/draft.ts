import type { Topology, TopologyEdge, TopologyNode } from "@plsr/engine";

/** A topology whose ids may be numbers, and whose edges need no capacity: missing ones are drawn. */
export interface Draft extends Pick<Topology, "duplex" | "metric" | "geographic" | "unit"> {
  nodes: (Omit<TopologyNode, "id"> & { id: string | number })[];
  edges: (Partial<Omit<TopologyEdge, "source" | "target" | "assumed">> & {
    source: string | number;
    target: string | number;
  })[];
}
