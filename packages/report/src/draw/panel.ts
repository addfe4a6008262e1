import * as Plot from "@observablehq/plot";
import { ticks as linearTicks } from "d3-array";
import { JSDOM } from "jsdom";
import { Html } from "../text/html.js";
import { formatTick } from "../text/numbers.js";
import type { Label } from "./labels.js";
import { colour } from "./theme.js";

export const { document } = new JSDOM("").window;

/** Two of these stand side by side on a desktop, and one fits a phone with its text still legible. */
export const FRAME = {
  width: 460,
  height: 320,
  marginTop: 32,
  marginRight: 18,
  marginBottom: 44,
  marginLeft: 54,
};

export interface Panel {
  title: string;
  width: number;
  height: number;
  /** What goes inside an svg element. */
  content: Html;
}

/** Draws with Plot, and keeps only the marks: the page and the standalone file each wrap them their own way. */
export function drawPanel(title: string, options: Plot.PlotOptions): Panel {
  const { width = FRAME.width, height = FRAME.height } = options;
  const svg = Plot.plot({ ...FRAME, color: { type: "identity" }, ...options, document });
  svg.querySelector("style")?.remove();
  // Only tags are rewritten, so that names within titles and labels stay as they are.
  const content = svg.innerHTML
    .replaceAll("&nbsp;", "\u00a0")
    .replace(/<[^>]+>/g, (tag) =>
      tag
        .replace(/ aria-(label|hidden)="[^"]*"/g, "")
        .replace(/-?\d+\.\d{3,}(e-\d+)?/g, (digits) => String(Math.round(Number(digits) * 100) / 100)),
    );
  return { title, width, height, content: new Html(content) };
}

/** Stands in where there is nothing to draw, and says why. */
export function emptyPanel(title: string, reason: string): Panel {
  return drawPanel(title, {
    height: 110,
    ...margins(4),
    marks: [
      Plot.frame({ stroke: colour("faint"), strokeDasharray: "2 4", rx: 6 }),
      Plot.text([reason], { frameAnchor: "middle", lineWidth: 28, lineHeight: 1.4, fill: colour("muted") }),
    ],
  });
}

export interface Axis {
  title: string;
  domain: [number, number];
  log?: boolean;
  /** Keeps the ticks on whole numbers. */
  whole?: boolean;
  /** Stand in place of the numbers 0, 1, 2 and so on. */
  names?: readonly string[];
}

/** The least round range that holds these positive values. */
export function logDomain(values: readonly number[]): [number, number] {
  const [least, most] = values.reduce(
    ([a, b], value) => [Math.min(a, value), Math.max(b, value)],
    [Infinity, 0],
  );
  const near = (value: number): number[] =>
    [0.5, 1, 2, 5, 10, 20].map((step) => step * 10 ** Math.floor(Math.log10(value)));
  return [
    near(least).findLast((step) => step < least * 0.98) as number,
    near(most).find((step) => step > most * 1.02) as number,
  ];
}

function logTicks([low, high]: Axis["domain"]): number[] {
  const decades = Math.log10(high / low);
  const ticks: number[] = [];
  for (let power = Math.floor(Math.log10(low)); 10 ** power <= high * 1.01; power++) {
    if (power % Math.ceil(decades / 7) !== 0) continue;
    for (const step of decades < 2.5 ? [1, 2, 5] : [1]) ticks.push(Number(`${step}e${power}`));
  }
  return ticks.filter((tick) => tick >= low * 0.99 && tick <= high * 1.01);
}

export function scaleOf({ domain, log }: Axis): Plot.ScaleOptions {
  return { type: log ? "log" : "linear", domain, axis: null };
}

/** Light grid lines in place of tick marks, with the title at the far end of the axis. */
export function axisMarks(direction: "x" | "y", { title, domain, log, whole, names }: Axis): Plot.Markish[] {
  const linear = (): number[] =>
    linearTicks(domain[0], domain[1], 5).filter((tick) => !whole || Number.isInteger(tick));
  const ticks = names ? [...names.keys()] : log ? logTicks(domain) : linear();
  const grid = { stroke: colour("rule"), strokeOpacity: 1 };
  const axis = {
    tickSize: 0,
    tickPadding: 7,
    // A tickFormat would pass through the log scale, which blanks some ticks.
    text: (tick: number) => names?.[tick] ?? formatTick(tick, domain[1]),
    label: title,
    labelArrow: "none",
    fill: colour("muted"),
  } as const;
  return direction === "x"
    ? [Plot.gridX(ticks, grid), Plot.axisX(ticks, { ...axis, labelAnchor: "right", labelOffset: 39 })]
    : [Plot.gridY(ticks, grid), Plot.axisY(ticks, { ...axis, labelAnchor: "top" })];
}

export function drawChart(
  title: string,
  x: Axis,
  y: Axis,
  marks: Plot.Markish[],
  size: Plot.PlotOptions = {},
): Panel {
  const baseline = Plot.frame({ anchor: "bottom", stroke: colour("faint") });
  return drawPanel(title, {
    ...size,
    x: scaleOf(x),
    y: scaleOf(y),
    marks: [...axisMarks("x", x), ...axisMarks("y", y), baseline, ...marks],
  });
}

/** Unseen points that carry a tooltip. */
export function hints<Item>(
  items: readonly Item[],
  x: (item: Item) => number,
  y: (item: Item) => number,
  title: (item: Item) => string,
): Plot.Markish {
  return Plot.dot(items, { x, y, title, r: 4, fill: colour("ink"), fillOpacity: 0, className: "hints" });
}

function margins(size: number): Plot.PlotOptions {
  return { marginTop: size, marginRight: size, marginBottom: size, marginLeft: size };
}

/** The halo is a second copy of the text beneath, since not every drawing program knows `paint-order`. */
export function labelMarks(labels: readonly Label[]): Plot.Markish[] {
  const common = {
    x: { value: "x", scale: null },
    y: { value: "y", scale: null },
    text: "text",
    pointerEvents: "none",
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
