import { InputError, type Topology } from "@plsr/engine";
import { show } from "@plsr/engine/internal";
import { csvLines } from "./csv.js";
import { toGraphml } from "./graphml.js";
import { toJson } from "./json.js";

function toCsv({ edges }: Topology): string {
  const header = ["source", "target", "capacity"];
  return csvLines([header, ...edges.map(({ source, target, capacity }) => [source, target, capacity])]);
}

const WRITERS = { json: toJson, graphml: toGraphml, csv: toCsv };

export type OutputFormat = "json" | "graphml" | "csv";

/**
 * Writes a topology. JSON keeps everything; GraphML all but the notices and the generator call; CSV only
 * the edges and their capacities.
 *
 * @example
 * await writeFile("ring.graphml", writeTopology(generate("ring"), "graphml"));
 */
export function writeTopology(topology: Topology, format: OutputFormat = "json"): string {
  if (!Object.hasOwn(WRITERS, format))
    throw new InputError(`the format ${show(format)} is unknown; choose json, graphml or csv`);
  return WRITERS[format](topology);
}
