import { extent, mean, median } from "d3-array";
import {
  forceLink,
  forceManyBody,
  forceSimulation,
  forceX,
  forceY,
  type SimulationNodeDatum,
} from "d3-force";
import type { Network } from "../fold/network.js";
import type { Point } from "./labels.js";
import { sketch } from "./sketch.js";

const LINK_LENGTH = 30;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

const layouts = new WeakMap<Network, Point[]>();

function span(values: readonly number[]): number {
  const [least = 0, most = 0] = extent(values);
  return most - least;
}

/** The topology's own coordinates. Longitudes are shrunk to true proportions at the middle latitude. */
function givenPoints({ topology: { nodes, geographic } }: Network): (Point | undefined)[] {
  const points = nodes.map(({ x, y }) => (x === undefined || y === undefined ? undefined : { x, y }));
  const known = points.filter((point) => point !== undefined);
  if (span(known.map(({ x }) => x)) + span(known.map(({ y }) => y)) === 0) return nodes.map(() => undefined);
  if (!geographic) return points;
  const eastward = (x: number): number => (x + 360) % 360;
  const crossesDateLine = span(known.map(({ x }) => eastward(x))) < 0.7 * span(known.map(({ x }) => x));
  const shrink = Math.max(0.2, Math.cos(((mean(known, ({ y }) => y) ?? 0) * Math.PI) / 180));
  return points.map(
    (point) => point && { x: shrink * (crossesDateLine ? eastward(point.x) : point.x), y: point.y },
  );
}

/** d3-force draws its random numbers from a fixed seed, so this is repeatable. */
function forceLayout(network: Network): Point[] {
  const rough = sketch(network.topology);
  const typical =
    median(network.ends, ([a, b]) => Math.hypot(rough[a].x - rough[b].x, rough[a].y - rough[b].y)) || 1;
  const widest = Math.max(span(rough.map(({ x }) => x)), 1);
  const scale = Math.min(LINK_LENGTH / typical, (3 * LINK_LENGTH * Math.sqrt(rough.length)) / widest);
  const nodes: (Point & SimulationNodeDatum)[] = rough.map(({ x, y }, index) => ({
    x: scale * x + 5 * Math.cos(index * GOLDEN_ANGLE),
    y: scale * y + 5 * Math.sin(index * GOLDEN_ANGLE),
  }));
  const ticks = Math.round(Math.max(8, Math.min(200, 50_000 / nodes.length)));
  forceSimulation(nodes)
    .stop()
    .alphaDecay(1 - 0.01 ** (1 / ticks))
    .force(
      "link",
      forceLink(network.ends.map(([source, target]) => ({ source, target }))).distance(LINK_LENGTH),
    )
    .force(
      "charge",
      forceManyBody()
        .strength(-60)
        .distanceMax(10 * LINK_LENGTH),
    )
    .force("x", forceX().strength(0.01))
    .force("y", forceY().strength(0.015))
    .tick(ticks);
  return nodes.map(({ x, y }) => ({ x, y }));
}

/** Puts nodes without coordinates among their neighbours, and those with no placed node in reach in rows below. */
function fillIn({ ends }: Network, given: readonly (Point | undefined)[]): Point[] {
  const known = given.filter((point) => point !== undefined);
  const size = Math.max(span(known.map(({ x }) => x)), span(known.map(({ y }) => y)));
  const neighbours = given.map((): number[] => []);
  for (const [a, b] of ends) {
    neighbours[a].push(b);
    neighbours[b].push(a);
  }
  const points = [...given];
  const missing = [...given.keys()].filter((node) => !given[node]);
  for (let round = 0; round < 100; round++) {
    for (const node of missing) {
      const placed = neighbours[node].flatMap((other) => points[other] ?? []);
      if (placed.length > 0)
        points[node] = { x: mean(placed, ({ x }) => x) ?? 0, y: mean(placed, ({ y }) => y) ?? 0 };
    }
  }
  const [left = 0] = extent(known, ({ x }) => x);
  const [bottom = 0] = extent(known, ({ y }) => y);
  const offset = size * Math.min(0.07, 0.25 / Math.sqrt(given.length));
  let strays = 0;
  return points.map((point, node) => {
    if (!point)
      return {
        x: left + (size / 4) * (strays % 5),
        y: bottom - (size / 9) * (1.5 + Math.floor(strays++ / 5)),
      };
    // A leaf's average is its neighbour's own place, so each is moved a little, in a direction of its own.
    return (
      given[node] ?? {
        x: point.x + offset * Math.cos(node * GOLDEN_ANGLE),
        y: point.y + offset * Math.sin(node * GOLDEN_ANGLE),
      }
    );
  });
}

/** A place for every node, with y upward. */
export function layoutOf(network: Network): Point[] {
  let points = layouts.get(network);
  if (!points) {
    const given = givenPoints(network);
    points = given.length === 0 ? [] : given.some(Boolean) ? fillIn(network, given) : forceLayout(network);
    layouts.set(network, points);
  }
  return points;
}
