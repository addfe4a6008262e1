/** An undirected network with no loops and no parallel edges, as node-link JSON. */
export interface Topology {
  name?: string;
  nodes: TopologyNode[];
  /** Numbered from 0 in this order, which settles ties between shortest routes. */
  edges: TopologyEdge[];
  /** The unit of capacities, and so of flows and loads, such as "Mbit/s". */
  unit?: string;
  /** True when x and y are longitude and latitude in degrees. */
  geographic?: boolean;
  /** How to generate this topology again. */
  generator?: GeneratorCall;
  /** What was changed or assumed when the topology was read from a file. */
  notices?: Notice[];
}

export interface TopologyNode {
  /** @minLength 1 */
  id: string;
  label?: string;
  x?: number;
  /** Grows upward. */
  y?: number;
}

export interface TopologyEdge {
  source: string;
  target: string;
  /**
   * Shared by both directions.
   * @exclusiveMinimum 0
   */
  capacity: number;
  /** True when the source file gave no capacity for this edge. */
  assumed?: boolean;
  /** True for an edge laid over a base network, such as the outer ring's. */
  added?: boolean;
}

export interface GeneratorCall {
  name: string;
  /** @asType integer */
  seed: number;
  params: Record<string, unknown>;
}

export interface Notice {
  /** Names the kind of change, such as "loops-dropped". */
  code: string;
  /**
   * How many items it concerns.
   * @asType integer
   * @minimum 0
   */
  count: number;
  message: string;
}

/** How much one ordered pair sends, relative to the others. */
export interface PairWeight {
  source: string;
  target: string;
  /** @minimum 0 */
  weight: number;
}
