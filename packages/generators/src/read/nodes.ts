import type { Topology, TopologyNode } from "@plsr/engine";
import { counted, type Notices } from "./notices.js";
import { plainName, type RawNetwork, type RawNode } from "./raw.js";

const AXES = {
  geographic: [
    ["longitude", "lon", "lng", "long"],
    ["latitude", "lat"],
  ],
  plane: [["x"], ["y"]],
};

type Position = [x: number, y: number];

function lookUp({ attributes }: RawNode, names: readonly string[]): unknown {
  for (const wanted of names) {
    for (const [name, value] of attributes) if (value !== "" && plainName(name) === wanted) return value;
  }
  return undefined;
}

function positionOf(node: RawNode, axes: readonly string[][]): Position | undefined {
  const [x, y] = axes.map((names) => {
    const value = lookUp(node, names);
    return typeof value === "string" ? Number(value.replace(",", ".")) : value;
  });
  return Number.isFinite(x) && Number.isFinite(y) ? [(x as number) + 0, (y as number) + 0] : undefined;
}

function labelOf(node: RawNode): Pick<TopologyNode, "label"> {
  const label = lookUp(node, ["label", "name"]);
  return typeof label === "string" || typeof label === "number" ? { label: String(label) } : {};
}

/** Keeps every node, with its label and its coordinates where it has them. */
export function normaliseNodes(raw: RawNetwork, notices: Notices): Pick<Topology, "nodes" | "geographic"> {
  const rawNodes = [...raw.nodes.values()];
  const onEarth = rawNodes.map((node) => positionOf(node, AXES.geographic));
  const named = onEarth.some(Boolean);
  const positions = named ? onEarth : rawNodes.map((node) => positionOf(node, AXES.plane));
  const known = positions.filter((position) => position !== undefined);
  const inDegrees = known.length > 0 && known.every(([x, y]) => Math.abs(x) <= 360 && Math.abs(y) <= 90);

  const useless = known.length > 1 && known.every(([x, y]) => x === known[0][0] && y === known[0][1]);
  if (useless)
    notices.add(
      "coordinates-dropped",
      known.length,
      `Dropped the coordinates of ${known.length} nodes, since all are the same.`,
    );
  const missing = known.length > 0 && !useless ? positions.length - known.length : 0;
  notices.add(
    "coordinates-missing",
    missing,
    `Found no coordinates for ${counted(missing, "node")}; maps place such nodes by their neighbours.`,
  );

  const nodes = rawNodes.map((node, index): TopologyNode => {
    const position = useless ? undefined : positions[index];
    return { id: node.id, ...labelOf(node), ...(position && { x: position[0], y: position[1] }) };
  });
  return { nodes, ...((named || raw.about.geographic) && inDegrees && !useless && { geographic: true }) };
}
