import * as Plot from "@observablehq/plot";
import type { Figures, Strategy } from "@plsr/engine";
import { extent } from "d3-array";
import { type Axis, drawChart, FRAME, logDomain, type Panel } from "../draw/panel.js";
import { colour } from "../draw/theme.js";
import type { Network } from "../fold/network.js";
import type { Variation } from "../fold/variation.js";
import { FIGURE_NAMES, figureAxis, formatFigure } from "../text/figure-names.js";
import { shorten } from "../text/names.js";
import { counted } from "../text/numbers.js";
import { type Figure, sentences } from "./figure.js";
import { figureRows, spreadsOf, type StrategySpread } from "./spread.js";

interface Point extends StrategySpread {
  x: number;
  value: string;
}

/** A log axis is for positive values that lie at least this far apart. */
const WIDE = 30;

function valueAxis({ parameter, steps }: Variation): { axis: Axis; places: number[] } {
  const values = steps.map(({ value }) => value);
  const title = shorten(parameter, 24);
  if (!values.every((value) => typeof value === "number")) {
    const names = values.map((value) => shorten(String(value), 28 / values.length));
    return { axis: { title, domain: [-0.5, values.length - 0.5], names }, places: [...values.keys()] };
  }
  const [least = 0, most = 0] = extent(values);
  const log =
    least > 0 &&
    most >= WIDE * least &&
    values.length > 2 &&
    values[1] - values[0] < (most - least) / (4 * values.length);
  const pad = 0.05 * (most - least) || 1;
  const domain: Axis["domain"] = log ? logDomain(values) : [least - pad, most + pad];
  return {
    axis: { title: log ? `${title}, log scale` : title, domain, log, whole: values.every(Number.isInteger) },
    places: values,
  };
}

function variationPanel(name: keyof Figures, variation: Variation, unit?: string): Panel[] {
  const { axis, places } = valueAxis(variation);
  const points = variation.steps.flatMap(({ value, draws }, step) =>
    spreadsOf(draws, name).map((spread): Point => ({ ...spread, x: places[step], value: String(value) })),
  );
  const [least = 0, most = 0] = extent(points.flatMap(({ min, max }) => [min, max]));
  if (most === 0) return [];
  const log = least > 0 && most >= WIDE * least;
  const { title, whole } = figureAxis(name, unit, variation.weighted);
  const y: Axis = log
    ? { title: `${title}, log scale`, log, domain: logDomain([least, most]) }
    : { title, whole, domain: [0, 1.08 * most] };
  const show = (value: number): string => formatFigure(name, value, unit, variation.weighted);
  const tip = ({ strategy, value, count, median, p5, p95 }: Point): string =>
    `${variation.parameter} = ${value}\n${strategy}: ${show(median)}${count > 1 ? `\n90% within ${show(p5)} to ${show(p95)}` : ""}`;
  const paint = ({ strategy }: Point): string => colour(strategy);
  const series = { x: "x", z: "strategy" };
  return [
    drawChart(
      FIGURE_NAMES[name],
      axis,
      y,
      [
        !axis.names
          ? Plot.areaY(points, { ...series, y1: "p5", y2: "p95", fill: paint, fillOpacity: 0.18 })
          : null,
        Plot.ruleX(points, { x: "x", y1: "min", y2: "max", stroke: paint }),
        !axis.names ? Plot.line(points, { ...series, y: "median", stroke: paint, strokeWidth: 1.8 }) : null,
        Plot.dot(points, {
          x: "x",
          y: "median",
          r: places.length > 40 ? 1.5 : 3.2,
          fill: paint,
          title: tip,
          className: "points",
        }),
      ],
      { height: 0.75 * FRAME.height },
    ),
  ];
}

export function variationFigure({ name, topology }: Network, variation: Variation): Figure {
  const { parameter, steps, seeds, figures } = variation;
  const draws = steps.flatMap((step) => step.draws);
  const strategies: Strategy[] = [...new Set(draws.map(({ strategy }) => strategy))];
  return {
    title: `Each figure against ${parameter}: ${name}`,
    caption: sentences(
      seeds > 1
        ? `A dot is the median over ${counted(seeds, "seed")}, and its upright line reaches to the least and the greatest. A band holds the middle 90%.`
        : "Each value is one draw, so chance is part of every difference; --seeds 1..20 shows the spread.",
    ),
    panels: figures.flatMap((figure) => variationPanel(figure, variation, topology.unit)),
    legend: strategies.map((strategy) => ({ label: strategy, colour: strategy, shape: "dot" })),
    data: figureRows(draws, ["value", "seed"]),
  };
}
