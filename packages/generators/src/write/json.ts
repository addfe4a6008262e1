import type { Topology } from "@plsr/engine";
import { pairKey } from "../read/links/link.js";

/** One node, edge or notice a line, which suits reading and diffs. */
export function toJson(topology: Topology): string {
  const { nodes, edges, ...about } = topology;
  const pairs = new Set(edges.map(pairKey));
  // NetworkX goes by these two keys, and without the second would merge parallel edges.
  const fields = Object.entries({
    ...about,
    directed: false,
    multigraph: pairs.size < edges.length,
    nodes,
    edges,
  }).flatMap(([key, value]) => {
    if (value === undefined) return [];
    const items = Array.isArray(value) ? value.map((item) => `    ${JSON.stringify(item)}`) : [];
    return `  ${JSON.stringify(key)}: ${items.length > 0 ? `[\n${items.join(",\n")}\n  ]` : JSON.stringify(value)}`;
  });
  return `{\n${fields.join(",\n")}\n}\n`;
}
