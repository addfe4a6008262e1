import type { TopologyEdge } from "@plsr/engine";
import { arcAt } from "@plsr/engine/internal";
import { layoutOf, usesCoordinates } from "../map/layout.js";
import type { Stroke } from "../draw/legend.js";
import { drawMap, mapLegend } from "../map/panel.js";
import type { Network } from "../fold/network.js";
import { counted } from "../text/numbers.js";
import { type Figure, sentences } from "./figure.js";

const KINDS = {
  plain: { label: "link", colour: "muted", width: 2.6 },
  added: { label: "added link", colour: "use-2", width: 2.6, dash: "7 5" },
  assumed: { label: "link of assumed capacity", colour: "faint", width: 2.6 },
} satisfies Record<string, Stroke & { label: string }>;

function kindOf({ added, assumed }: TopologyEdge): (typeof KINDS)[keyof typeof KINDS] {
  return added ? KINDS.added : assumed ? KINDS.assumed : KINDS.plain;
}

export function networksFigure(networks: readonly Network[]): Figure {
  const alone = networks.length === 1;
  const kinds = new Set(networks.flatMap(({ topology }) => topology.edges.map(kindOf)));
  const laidOut = !networks.every(usesCoordinates);
  return {
    title: "Nodes and links",
    caption: sentences(
      "Dots are nodes and lines are links, which are wider where they have much more capacity.",
      networks.every(({ topology }) => !topology.duplex) && "Both directions of a link share its capacity.",
      networks.some(({ channels }) => channels.some(({ capacity }) => capacity === 0)) &&
        "An arrow marks a one-way link.",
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
        link: (edge) => kindOf(edges[edge]),
      });
    }),
    legend: [
      { label: "node", colour: "ink", shape: "dot" },
      ...mapLegend(...networks),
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
        "link",
        "reverse_capacity",
        "metric",
        "reverse_metric",
        "risks",
      ],
      ...networks.flatMap((network) =>
        network.topology.edges.map(
          ({ source, target, capacity, added = false, assumed = false, risks }, edge) => {
            const [there, back] = [0, 1].map((way) => arcAt(network.topology, 2 * edge + way));
            const places = network.ends[edge].flatMap((node) => [
              layoutOf(network)[node].x,
              layoutOf(network)[node].y,
            ]);
            return [
              network.name,
              edge,
              source,
              target,
              capacity,
              added,
              assumed,
              ...places,
              network.linkName(edge),
              network.topology.duplex ? back.capacity : null,
              there.metric,
              back.metric,
              risks?.join("; "),
            ];
          },
        ),
      ),
    ],
  };
}
