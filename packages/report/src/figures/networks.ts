import type { TopologyEdge } from "@plsr/engine";
import { layoutOf, usesCoordinates } from "../draw/layout.js";
import type { LegendItem, Stroke } from "../draw/legend.js";
import { drawMap, isUnplaced } from "../draw/map.js";
import type { Network } from "../fold/network.js";
import { counted } from "../text/numbers.js";
import { type Figure, sentences } from "./figure.js";

const KINDS = {
  plain: { label: "link", colour: "muted", width: 1.6 },
  added: { label: "added link", colour: "use-2", width: 2.4, dash: "7 5" },
  assumed: { label: "link of assumed capacity", colour: "faint", width: 1.6 },
} satisfies Record<string, Stroke & { label: string }>;

function kindOf({ added, assumed }: TopologyEdge): (typeof KINDS)[keyof typeof KINDS] {
  return added ? KINDS.added : assumed ? KINDS.assumed : KINDS.plain;
}

export function nodeLegend(networks: readonly Network[]): LegendItem[] {
  const someUnplaced = networks.some((network) => [...network.nodeNames.keys()].some(isUnplaced(network)));
  return someUnplaced ? [{ label: "node without coordinates", colour: "ink", shape: "ring" }] : [];
}

export function networksFigure(networks: readonly Network[]): Figure {
  const alone = networks.length === 1;
  const kinds = new Set(networks.flatMap(({ topology }) => topology.edges.map(kindOf)));
  const laidOut = !networks.every(usesCoordinates);
  return {
    title: "Nodes and links",
    caption: sentences(
      "Dots are nodes and lines are links. Both directions of a link share its capacity.",
      kinds.has(KINDS.added) && "Dashed links are laid over the base network.",
      laidOut && "Without coordinates, the drawing is a force layout, and its distances mean nothing.",
      networks.some(({ study }) => study) &&
        "The paper gives its networks only as a drawing, so base and ring are reconstructions.",
    ),
    panels: networks.map((network) => {
      const { nodes, edges } = network.topology;
      const title = `${network.name}: ${counted(nodes.length, "node")}, ${counted(edges.length, "link")}`;
      return drawMap(title, network, {
        wide: alone,
        named: alone || nodes.length <= 20,
        link: (edge) => kindOf(edges[edge]),
      });
    }),
    legend: [
      { label: "node", colour: "ink", shape: "dot" },
      ...nodeLegend(networks),
      ...Object.values(KINDS).filter((kind) => kinds.has(kind)),
    ],
    data: [
      [
        "network",
        "edge",
        "source",
        "target",
        "capacity",
        "added",
        "assumed",
        "source_x",
        "source_y",
        "target_x",
        "target_y",
      ],
      ...networks.flatMap((network) =>
        network.topology.edges.map(({ source, target, capacity, added = false, assumed = false }, edge) => {
          const places = network.ends[edge].flatMap((node) => [
            layoutOf(network)[node].x,
            layoutOf(network)[node].y,
          ]);
          return [network.name, edge, source, target, capacity, added, assumed, ...places];
        }),
      ),
    ],
  };
}
