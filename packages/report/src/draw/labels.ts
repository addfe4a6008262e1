import * as Plot from "@observablehq/plot";
import { textWidth } from "../text/names.js";
import { colour } from "./theme.js";

/** In the panel's pixels. */
export interface Point {
  x: number;
  y: number;
}

export interface Label extends Point {
  text: string;
}

interface Box extends Point {
  halfWidth: number;
  halfHeight: number;
}

/** Where a label may go, from its point, in order of preference. */
const SIDES = [
  [1, 0],
  [1, 1],
  [1, -1],
  [-1, 0],
  [0, -1],
  [0, 1],
  [-1, -1],
  [-1, 1],
];

function overlap(a: Box, b: Box): boolean {
  return Math.abs(a.x - b.x) < a.halfWidth + b.halfWidth && Math.abs(a.y - b.y) < a.halfHeight + b.halfHeight;
}

/** Points along a line, close enough together to keep labels off it. */
export function along(from: Point, to: Point): Point[] {
  const steps = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / 6) || 1;
  return Array.from({ length: steps + 1 }, (_, step) => ({
    x: from.x + ((to.x - from.x) * step) / steps,
    y: from.y + ((to.y - from.y) * step) / steps,
  }));
}

export interface Room {
  /** The corners that labels stay within. */
  from: Point;
  to: Point;
  /** No label covers these. */
  dots: readonly Point[];
  /** A label covers as few of these as it can. */
  lines: readonly Point[];
  maxCrossings?: number;
  fontSize: number;
  gap: number;
}

/** Gives each label, first come first served, the centre of a free place beside its point. One that finds none is left out. */
export function placeLabels(
  labels: readonly Label[],
  { from, to, dots, lines, maxCrossings = Infinity, fontSize, gap }: Room,
): Label[] {
  const taken: Box[] = dots.map((dot) => ({ ...dot, halfWidth: 3, halfHeight: 3 }));
  return labels.flatMap(({ x, y, text }) => {
    const [halfWidth, halfHeight] = [(textWidth(text) * fontSize) / 2, 0.58 * fontSize];
    const free = SIDES.map(([dx, dy]) => {
      const reach = dx !== 0 && dy !== 0 ? 0.7 * gap : gap;
      return { x: x + dx * (halfWidth + reach), y: y + dy * (halfHeight + reach), halfWidth, halfHeight };
    })
      .filter(
        (box) =>
          box.x - halfWidth >= from.x &&
          box.x + halfWidth <= to.x &&
          box.y - halfHeight >= from.y &&
          box.y + halfHeight <= to.y,
      )
      .filter((box) => !taken.some((other) => overlap(box, other)))
      .map((box) => ({
        box,
        crossings: lines.filter(
          (point) => Math.abs(point.x - box.x) < halfWidth + 1 && Math.abs(point.y - box.y) < halfHeight,
        ).length,
      }))
      .filter(({ crossings }) => crossings <= maxCrossings)
      .sort((a, b) => a.crossings - b.crossings);
    if (free.length === 0) return [];
    taken.push(free[0].box);
    return [{ x: free[0].box.x, y: free[0].box.y, text }];
  });
}

/** The halo is a second copy of the text beneath, since not every drawing program knows `paint-order`. */
export function labelMarks(labels: readonly Label[], options: Plot.TextOptions): Plot.Markish[] {
  const common = {
    x: { value: "x", scale: null },
    y: { value: "y", scale: null },
    text: "text",
    pointerEvents: "none",
    ...options,
  } as Plot.TextOptions;
  return [
    Plot.text(labels, {
      ...common,
      fill: colour("paper"),
      stroke: colour("paper"),
      strokeWidth: 3,
      strokeOpacity: 0.85,
    }),
    Plot.text(labels, { fill: colour("ink"), ...common }),
  ];
}
