import * as Plot from "@observablehq/plot";
import { extent } from "d3-array";
import type { Network } from "../fold/network.js";
import { shorten } from "../text/names.js";
import { counted, formatAmount } from "../text/numbers.js";
import { along, type Label, labelMarks, placeLabels, type Point } from "./labels.js";
import { layoutOf, separate, usesCoordinates } from "./layout.js";
import type { Stroke } from "./legend.js";
import { drawPanel, FRAME, margins, type Panel } from "./panel.js";
import { type Colour, colour } from "./theme.js";

/** On a larger network, names would hide the links. */
const MAX_NAMED_NODES = 160;

/** No name covers a link wider than this, or more than this many points of the others. */
const BOLD = 6;
const MAX_CROSSINGS = 14;

export interface MapOptions {
  wide?: boolean;
  /** Names the nodes, as far as there is room. */
  named?: boolean;
  link: (edge: number) => Stroke & { note?: string };
  node?: (node: number) => { colour?: Colour; size?: number; note?: string };
  /** Texts to put first, beside a node or the middle of a link. */
  callouts?: { nodes: readonly number[]; text: string }[];
}

/** Thinner lines for a denser drawing. */
export function lineScale({ ends }: Network): number {
  return Math.max(0.3, Math.min(1, Math.sqrt(250 / ends.length)));
}

export function isUnplaced(network: Network): (node: number) => boolean {
  const { nodes } = network.topology;
  const someHavePlaces = usesCoordinates(network);
  return (node) => someHavePlaces && nodes[node].x === undefined;
}

/** Fits the layout into the panel without distorting it. */
function project(network: Network, width: number, margin: Point): { points: Point[]; height: number } {
  const layout = layoutOf(network);
  const [left = 0, right = 0] = extent(layout, ({ x }) => x);
  const [bottom = 0, top = 0] = extent(layout, ({ y }) => y);
  const tallest = width > FRAME.width ? (layout.length > 20 ? 620 : 400) : 380;
  const fit = Math.min((width - 2 * margin.x) / (right - left), (tallest - 2 * margin.y) / (top - bottom));
  const scale = Number.isFinite(fit) ? fit : 0;
  const height = Math.max(120, Math.round(scale * (top - bottom) + 2 * margin.y));
  const points = layout.map(({ x, y }) => ({
    x: width / 2 + scale * (x - (left + right) / 2),
    y: height / 2 - scale * (y - (top + bottom) / 2),
  }));
  return { points: points.length <= MAX_NAMED_NODES ? separate(points, width / 125) : points, height };
}

export function drawMap(
  title: string,
  network: Network,
  { wide, named, link, node, callouts = [] }: MapOptions,
): Panel {
  const { ends, nodeNames, topology } = network;
  const width = wide ? 2 * FRAME.width + 40 : FRAME.width;
  const { points, height } = project(network, width, { x: wide ? 60 : 18, y: 20 });
  const thinning = lineScale(network);
  const degree = points.map(() => 0);
  for (const end of ends.flat()) degree[end]++;

  const links = ends.map(([a, b], edge) => {
    const { capacity, assumed } = topology.edges[edge];
    const { note, ...stroke } = link(edge);
    const size = `Capacity ${formatAmount(capacity, topology.unit)}${assumed ? " (assumed)" : ""}`;
    return {
      from: points[a],
      to: points[b],
      stroke,
      title: [`Link ${network.linkName(edge)}`, size, note].filter(Boolean).join("\n"),
    };
  });
  const unplaced = isUnplaced(network);
  const radius = (wide ? 4.2 : 3) * Math.max(0.3, Math.min(1, Math.sqrt(90 / points.length)));
  const nodes = points.map((point, number) => {
    const { colour: ink = "ink", size = 1, note } = node?.(number) ?? {};
    const [fill, stroke] = (unplaced(number) ? (["paper", ink] as const) : ([ink, "paper"] as const)).map(
      colour,
    );
    const title = [`Node ${nodeNames[number]}`, counted(degree[number], "link"), note]
      .filter(Boolean)
      .join("\n");
    return { ...point, fill, stroke, r: radius * size, title };
  });

  const fontSize = wide ? 12 : callouts.length > 0 ? 13 : 10;
  const middle = (among: readonly number[]): Point => ({
    x: (points[among[0]].x + points[among[among.length - 1]].x) / 2,
    y: (points[among[0]].y + points[among[among.length - 1]].y) / 2,
  });
  const nameable =
    named && points.length <= MAX_NAMED_NODES ? [...points.keys()].sort((a, b) => degree[b] - degree[a]) : [];
  const wanted: Label[] = [
    ...callouts.map(({ nodes: among, text }) => ({ ...middle(among), text })),
    ...nameable.map((number) => ({ ...points[number], text: shorten(nodeNames[number], 11) })),
  ];
  const lines =
    wanted.length > 0 && ends.length <= 400 ? links.flatMap(({ from, to }) => along(from, to)) : [];
  const room = {
    from: { x: 0, y: 0 },
    to: { x: width, y: height },
    dots:
      points.length <= MAX_NAMED_NODES
        ? [
            ...points,
            ...links.filter(({ stroke }) => stroke.width > BOLD).flatMap(({ from, to }) => along(from, to)),
          ]
        : [],
    maxCrossings: callouts.length > 0 ? Infinity : MAX_CROSSINGS,
    lines,
    fontSize,
    gap: radius + 3,
  };

  type Link = (typeof links)[number];
  return drawPanel(title, {
    width,
    height,
    ...margins(0),
    x: { type: "identity", axis: null },
    y: { type: "identity", axis: null },
    r: { type: "identity" },
    marks: [
      Plot.link(links, {
        x1: ({ from }: Link) => from.x,
        y1: ({ from }: Link) => from.y,
        x2: ({ to }: Link) => to.x,
        y2: ({ to }: Link) => to.y,
        stroke: ({ stroke }: Link) => colour(stroke.colour),
        strokeWidth: ({ stroke }: Link) => stroke.width * thinning,
        strokeLinecap: "round",
        title: "title",
        className: "links",
        // Plot has no channel for dashes.
        render(index, scales, values, dimensions, context, next) {
          const group = next?.(index, scales, values, dimensions, context) ?? null;
          let path = group?.firstElementChild;
          for (const edge of index) {
            if (links[edge].stroke.dash) path?.setAttribute("stroke-dasharray", links[edge].stroke.dash);
            path = path?.nextElementSibling;
          }
          return group;
        },
      }),
      Plot.dot(nodes, {
        x: "x",
        y: "y",
        r: "r",
        fill: "fill",
        stroke: "stroke",
        strokeWidth: Math.min(1.2, radius / 3),
        sort: null,
        title: "title",
        className: "nodes",
      }),
      ...labelMarks(placeLabels(wanted, room), {
        fontSize,
        className: "names",
        fontWeight: callouts.length > 0 ? 700 : undefined,
      }),
    ],
  });
}
