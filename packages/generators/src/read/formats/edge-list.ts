import type { TextReader } from "../common/raw.js";
import { readEdgeTable } from "../table/edges.js";
import { splitTable } from "../table/split.js";

export const read: TextReader = (text, context) => readEdgeTable(splitTable(text, context.options), context);
