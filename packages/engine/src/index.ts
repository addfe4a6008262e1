export { parseStream } from "./check/stream.js";
export { validateTopology } from "./check/topology.js";
export { InputError } from "./errors.js";
export type { ClaimMeasures, Plateau } from "./model/claims.js";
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
export { optimum, type OptimumOptions } from "./optimum/optimum.js";
export { iterate, iterateAsync } from "./run/iterate.js";
export { plsr } from "./run/observable.js";
export type { RunOptions } from "./run/options.js";

// The rest serves the sibling packages. It is left out of the published types, and may change.

/** @internal */
export { faultFinder, show } from "./check/schema.js";
/** @internal */
/** @internal */
export { type Cell, csvLines, unescapeFormula } from "./csv.js";
/** @internal */
export { withPlace } from "./errors.js";
/** @internal */
export { measureClaims, studyNetwork } from "./measures/claims.js";
/** @internal */
export { hopDistances } from "./measures/hops.js";
/** @internal */
export { DETAILS, ROUTINGS, STRATEGIES } from "./model/events.js";
/** @internal */
export { checkSize, estimateMemory, machineMemory, MAX_NODES } from "./run/memory.js";
/** @internal */
export { findTopologyFault } from "./check/topology.js";
/** @internal */
export { figuresOf } from "./measures/figures.js";
/** @internal */
export { STREAM_VERSION } from "./model/events.js";
/** @internal */
export { checkOptimumLimits } from "./optimum/optimum.js";
/** @internal */
export { compareScenario } from "./sweep/compare.js";
/** @internal */
export { runScenario, type ScenarioOutcome } from "./sweep/scenario.js";
/** @internal */
export { Sequence } from "./check/sequence.js";
/** @internal */
export { UniqueNames } from "./unique-names.js";
