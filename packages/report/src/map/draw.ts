// The one drawing of a network: for the static pages, and in the browser for the what-if page.
import type { Point } from "../draw/labels.js";
import { type Colour, colour } from "../draw/theme.js";
import type { Network } from "../fold/network.js";
import { type Html, markup } from "../text/html.js";
import { shorten } from "../text/names.js";
import { counted, formatAmount, formatNumber } from "../text/numbers.js";
import { type Course, courseOf, halfPath, reversed, wholePath, widthsOf } from "./lines.js";
import { lettering } from "./names.js";
import type { Scene, View } from "./scene.js";

/** With more nodes in sight, only the best connected are named. */
const [ALL_NAMED, FEW_NAMED] = [160, 30];

export interface LinkStyle {
  colour: Colour;
  dash?: string;
  /** Times the width that its capacity gives it. */
  weight?: number;
  /** In pixels, whatever its capacity. */
  leastWidth?: number;
  note?: string;
}

export interface MapStyle {
  /** By edge; or with `byChannel` by channel, so that each direction of a duplex link has its own. */
  link: (number: number) => LinkStyle;
  byChannel?: boolean;
  /** Takes the scale of widths from this network, so that two maps can be compared. */
  widthsAs?: Network;
  node?: (node: number) => { colour?: Colour; size?: number; note?: string };
  /** Edges to draw a band beneath. */
  highlighted?: readonly number[];
  /** Nodes to name before all others. */
  foremost?: readonly number[];
  badges?: readonly (({ node: number } | { edge: number }) & { text: string })[];
  /** Sizes of the lettering, by the class of each layer. Only the first shows, unless a style sheet says otherwise. */
  fontSizes: Record<string, number>;
  dotRadius: number;
  /** Times the usual widths. */
  lineScale?: number;
  /** Names none but the foremost nodes. */
  sparing?: boolean;
}

const lines = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join("\n");

function drawLinks(
  network: Network,
  courses: readonly Course[],
  { link, byChannel, widthsAs = network, lineScale = 1 }: MapStyle,
  zoom: number,
): Html[] {
  const { edges, duplex, unit, metric: origin } = network.topology;
  const widths = widthsOf(widthsAs, zoom);
  const halves = byChannel && duplex;
  return network.channels.flatMap((channel, number) => {
    const { edge, capacity, metric } = channel;
    if (duplex && !halves && number % 2 === 1) return [];
    // It keeps its place, so that a script finds each channel by its number.
    if (capacity === 0) return [markup`<path/>`];
    const style = link(halves ? number : edge);
    const width =
      Math.round(
        10 * Math.max(widths.of(capacity) * (style.weight ?? 1), style.leastWidth ?? 0) * lineScale,
      ) / 10;
    const { reverse, assumed, risks = [] } = edges[edge];
    const isOneWay = reverse?.capacity === 0;
    const path =
      halves && !isOneWay
        ? halfPath(number % 2 === 0 ? courses[edge] : reversed(courses[edge]), width)
        : wholePath(courses[edge], isOneWay ? width : undefined);
    const back =
      !halves && !isOneWay && (reverse?.capacity ?? capacity) !== capacity
        ? `, and ${formatAmount(reverse?.capacity ?? null, unit)} back`
        : "";
    const title = lines(
      `Link ${halves || isOneWay ? network.channelName(channel) : network.linkName(edge)}`,
      `Capacity ${formatAmount(capacity, unit)}${back}${assumed ? " (assumed)" : ""}${isOneWay ? ", one way" : ""}`,
      origin !== undefined && `Metric ${formatNumber(metric)}`,
      risks.length > 0 && `Risk groups: ${risks.join(", ")}`,
      style.note,
    );
    return [
      markup`<path d="${path}" stroke="${colour(style.colour)}" stroke-width="${width}"${style.dash && markup` stroke-dasharray="${style.dash}"`}><title>${title}</title></path>`,
    ];
  });
}

function drawNodes(
  { nodeNames, ends }: Network,
  { unplaced }: Scene,
  points: readonly Point[],
  { node }: MapStyle,
  radius: number,
): Html[] {
  const [degree, isUnplaced] = [points.map(() => 0), new Set(unplaced)];
  for (const end of ends.flat()) degree[end]++;
  return points.map(({ x, y }, number) => {
    const { colour: ink = "ink", size = 1, note } = node?.(number) ?? {};
    const [fill, stroke] = (
      isUnplaced.has(number) ? (["paper", ink] as const) : ([ink, "paper"] as const)
    ).map(colour);
    const title = lines(`Node ${nodeNames[number]}`, counted(degree[number], "link"), note);
    return markup`<circle cx="${x.toFixed(1)}" cy="${y.toFixed(1)}" r="${(radius * size).toFixed(1)}" fill="${fill}" stroke="${stroke}"><title>${title}</title></circle>`;
  });
}

export function drawLand({ land }: Scene, { x, y, k }: View): Html | undefined {
  return (
    land &&
    markup`<g class="land" transform="translate(${x},${y}) scale(${k})" stroke="${colour("coast")}" stroke-width="${0.7 / k}" stroke-linejoin="round"><path d="${land.coast}" fill="${colour("land")}"/><path d="${land.borders}" fill="none"/></g>`
  );
}

function pointsIn({ points }: Scene, { x, y, k }: View): Point[] {
  return points.map((point) => ({ x: x + k * point.x, y: y + k * point.y }));
}

/** Width shows capacity, and the style gives the colours. */
export function drawNetwork(network: Network, scene: Scene, view: View, style: MapStyle): Html {
  const { highlighted = [], foremost = [], badges = [], fontSizes } = style;
  const points = pointsIn(scene, view);
  const courses = network.ends.map((_, edge) => courseOf(network, points, edge));
  const isInSight = ({ x, y }: Point): boolean => x >= 0 && x <= view.width && y >= 0 && y <= view.height;
  const inSight = [...points.keys()].filter((node) => isInSight(points[node]));
  const zoom = points.length / Math.max(1, inSight.length);
  const radius = style.dotRadius * Math.max(0.3, Math.min(1, Math.sqrt(90 / inSight.length)));
  const byDegree = inSight.sort((a, b) => network.neighbours[b].size - network.neighbours[a].size);
  const named = new Set([
    ...foremost,
    ...byDegree.slice(0, style.sparing ? 0 : inSight.length > ALL_NAMED ? FEW_NAMED : undefined),
  ]);
  const text = {
    names: [...named].map((node) => ({ ...points[node], text: shorten(network.nodeNames[node], 11) })),
    badges: badges.map((badge) => {
      const { from, middle, to } =
        "node" in badge
          ? { from: points[badge.node], middle: points[badge.node], to: points[badge.node] }
          : courses[badge.edge];
      return { ...middle, text: badge.text, room: Math.hypot(to.x - from.x, to.y - from.y) };
    }),
    dots: byDegree.map((node) => points[node]),
    courses: courses.filter(({ from, middle, to }) => [from, middle, to].some(isInSight)),
    dotRadius: radius,
  };
  return markup`<g class="bands" fill="none" stroke="${colour("band")}" stroke-width="13" stroke-linecap="round">${highlighted.map((edge) => markup`<path d="${wholePath(courses[edge])}"/>`)}</g>
<g class="links" fill="none" stroke-linecap="round">${drawLinks(network, courses, style, zoom)}</g>
<g class="nodes" stroke-width="${Math.min(1.2, radius / 3).toFixed(1)}">${drawNodes(network, scene, points, style, radius)}</g>
${Object.entries(fontSizes).map(([name, size], layer) => markup`<g class="${name}"${layer > 0 && markup` display="none"`}>${lettering(text, view, size)}</g>`)}`;
}
