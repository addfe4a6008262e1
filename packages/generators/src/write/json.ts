import type { Topology } from "@plsr/engine";

/** One node, edge or notice a line, which suits reading and diffs. */
export function toJson(topology: Topology): string {
  const { nodes, edges, ...about } = topology;
  // Without these two keys NetworkX would read a multigraph.
  const fields = Object.entries({ ...about, directed: false, multigraph: false, nodes, edges }).flatMap(
    ([key, value]) => {
      if (value === undefined) return [];
      const items = Array.isArray(value) ? value.map((item) => `    ${JSON.stringify(item)}`) : [];
      return `  ${JSON.stringify(key)}: ${items.length > 0 ? `[\n${items.join(",\n")}\n  ]` : JSON.stringify(value)}`;
    },
  );
  return `{\n${fields.join(",\n")}\n}\n`;
}
