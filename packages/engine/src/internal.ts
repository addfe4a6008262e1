// For the sibling packages. It is not published, and may change.
export { checkArgument, checkOptions, is, isRecord, oneOf, type Rule, type Rules } from "./check/options.js";
export { validateRecord } from "./check/record.js";
export { faultIn, type FaultFinder } from "./check/schema.js";
export { Sequence } from "./check/sequence.js";
export { findTopologyFault } from "./check/topology.js";
export { show, withPlace } from "./common/errors.js";
export { machineMemory } from "./common/platform.js";
export { measureClaims, studyNetwork } from "./measures/claims.js";
export { figuresOf } from "./measures/figures.js";
export { hopDistances } from "./measures/hops.js";
export { distanceMetric, lengthBetween } from "./measures/length.js";
export { DETAILS, ROUTINGS, STRATEGIES, STREAM_VERSION } from "./model/events.js";
export { checkOptimumLimits } from "./optimum/optimum.js";
export { checkSize, estimateMemory, MAX_NODES } from "./run/memory.js";
export { compareScenario } from "./sweep/compare.js";
export { runScenario, type ScenarioOutcome } from "./sweep/scenario.js";
