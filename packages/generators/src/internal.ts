// For the command line. It is not published, and may change.
export { findGenerator } from "./generate/generate.js";
export { CAPACITY_PARAMETERS } from "./generate/parameters.js";
export { loadPlugin } from "./generate/plugin.js";
export { markedEncoding } from "./read/common/decode.js";
export { checkLimit } from "./read/common/limits.js";
export { INPUT_FORMATS, MERGE_RULES } from "./read/common/options.js";
export { type Cell, csvLines, unescapeFormula } from "./write/csv.js";
