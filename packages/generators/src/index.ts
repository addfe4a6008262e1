export { builtinGenerators } from "./builtin/index.js";
export { generate, type GenerateOptions } from "./generate.js";
export type { CapacityRange, Draft, Parameter, Random, TopologyGenerator } from "./generator.js";
export type { FileOptions, InputFormat, MergeRule, ReadOptions } from "./read/options.js";
export { type Demands, readDemands } from "./read/read-demands.js";
export { readTopology } from "./read/read-topology.js";
export { type OutputFormat, writeTopology } from "./write/write-topology.js";

// The rest serves the command line. It is left out of the published types, and may change.

/** @internal */
export { findGenerator } from "./generate.js";
/** @internal */
export { CAPACITY_PARAMETERS } from "./parameters.js";
/** @internal */
export { loadPlugin } from "./plugin.js";
/** @internal */
export { markedEncoding } from "./read/decode.js";
/** @internal */
export { checkLimit } from "./read/limits.js";
/** @internal */
export { INPUT_FORMATS, MERGE_RULES } from "./read/options.js";
