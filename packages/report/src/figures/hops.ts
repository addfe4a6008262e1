import * as Plot from "@observablehq/plot";
import { drawChart, emptyPanel, hints, logDomain, type Panel } from "../draw/panel.js";
import { colour } from "../draw/theme.js";
import type { Pairs } from "../fold/pairs.js";
import type { Run } from "../fold/results.js";
import { axisTitle, counted, formatAmount } from "../text/numbers.js";
import { type Figure, LEFT_OUT, sentences } from "./figure.js";

type Row = Pairs["byHops"][number];

function hopPanels(rows: readonly Row[], unit?: string): Panel[] {
  const x = {
    title: "Hops in the original network",
    domain: [0.4, rows[rows.length - 1].hops + 0.6] as [number, number],
    whole: true,
  };
  const box = { x1: ({ hops }: Row) => hops - 0.34, x2: ({ hops }: Row) => hops + 0.34 };
  const amount = (value: number): string => formatAmount(value, unit);
  const tip = ({ hops, count, min, median, max }: Row): string =>
    `${counted(hops, "hop")}: ${counted(count, "pair")}\nMedian flow ${amount(median)}\nFrom ${amount(min)} to ${amount(max)}`;
  const flows = {
    title: `${axisTitle("Flow of a pair", unit)}, log scale`,
    log: true,
    domain: logDomain(rows.flatMap(({ min, max }) => [min, max])),
  };
  return [
    drawChart("Flow", x, flows, [
      Plot.ruleX(rows, { x: "hops", y1: "min", y2: "max", stroke: colour("flow-3") }),
      Plot.rect(rows, { ...box, y1: "lower", y2: "upper", fill: colour("flow-2") }),
      Plot.ruleY(rows, { ...box, y: "median", stroke: colour("flow"), strokeWidth: 2.4 }),
      hints(
        rows,
        ({ hops }) => hops,
        ({ median }) => median,
        tip,
      ),
    ]),
    drawChart(
      "Pairs at each distance",
      x,
      {
        title: "Ordered pairs",
        domain: [0, 1.08 * Math.max(...rows.map(({ count }) => count))],
        whole: true,
      },
      [Plot.rect(rows, { ...box, y1: 0, y2: "count", fill: colour("faint"), title: tip })],
    ),
  ];
}

export function hopsFigure({ pairs, network, end, title }: Run): Figure {
  const rows = pairs?.byHops ?? [];
  return {
    title: `Flow by distance: ${title}`,
    caption: sentences(
      "Pairs are grouped by the fewest hops between them before any link was full. A short box means that pairs at that distance get about the same.",
      end.unservedPairs > 0 && `${counted(end.unservedPairs, "pair")} had no route, and flow 0.`,
    ),
    panels:
      rows.length > 0
        ? hopPanels(rows, network.topology.unit)
        : [emptyPanel("", pairs ? "No pair is connected." : LEFT_OUT)],
    legend:
      rows.length > 0
        ? [
            { label: "median", colour: "flow", width: 2.4 },
            { label: "middle half", colour: "flow-2", shape: "square" },
            { label: "least to greatest", colour: "flow-3", width: 1 },
          ]
        : [],
    data: [
      ["hops", "pairs", "min_flow", "lower_quartile", "median_flow", "upper_quartile", "max_flow"],
      ...rows.map(({ hops, count, min, lower, median, upper, max }) => [
        hops,
        count,
        min,
        lower,
        median,
        upper,
        max,
      ]),
    ],
  };
}
