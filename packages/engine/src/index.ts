export { parseStream } from "./check/stream.js";
export { validateTopology } from "./check/topology.js";
export { InputError } from "./errors.js";
export { measureClaims } from "./measures/claims.js";
export { hopDistances } from "./measures/hops.js";
export type { ClaimMeasures, Plateau } from "./model/claims.js";
export { STRATEGIES, STREAM_VERSION } from "./model/events.js";
export type {
  Detail,
  EndEvent,
  FlowRange,
  GroupSummary,
  IterationEvent,
  PairsEvent,
  Routing,
  RunEvent,
  StartEvent,
  Strategy,
  Summary,
  Totals,
} from "./model/events.js";
export type { OptimumDistance, OptimumRecord } from "./model/optimum.js";
export type { Change, Figures, ScenarioRecord } from "./model/scenario.js";
export type { StreamRecord } from "./model/stream.js";
export type {
  GeneratorCall,
  Notice,
  PairWeight,
  Topology,
  TopologyEdge,
  TopologyNode,
} from "./model/topology.js";
export { iterate, iterateAsync } from "./run/iterate.js";
export { MAX_NODES } from "./run/memory.js";
export { plsr } from "./run/observable.js";
export type { RunOptions } from "./run/options.js";
