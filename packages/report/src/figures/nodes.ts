import * as Plot from "@observablehq/plot";
import { type Axis, axisMarks, drawPanel, emptyPanel, FRAME, type Panel, scaleOf } from "../draw/panel.js";
import { colour, FONT_SIZE } from "../draw/theme.js";
import type { NodeService } from "../fold/pairs.js";
import type { Run } from "../fold/results.js";
import { shorten, textWidth } from "../text/names.js";
import { axisTitle, formatAmount, formatNumber } from "../text/numbers.js";
import { type Figure, LEFT_OUT } from "./figure.js";

const SHOWN = 8;
const ROW = 25;

export function nodesFigure({ pairs, network, title }: Run): Figure {
  const { unit, nodes } = network.topology;
  const all = pairs?.nodes ?? [];
  const best = all.slice(0, Math.min(SHOWN, Math.ceil(all.length / 2)));
  const worst = all.slice(Math.max(best.length, all.length - SHOWN)).reverse();
  const name = ({ node }: NodeService): string => shorten(network.nodeNames[node], 10);
  const tip = ({ node, mean, median, min }: NodeService): string =>
    `Node ${network.nodeNames[node]}\nMean flow ${formatAmount(mean, unit)}\nMedian flow ${formatAmount(median, unit)}\nLeast flow ${formatAmount(min, unit)}`;

  const panel = (heading: string, rows: readonly NodeService[]): Panel => {
    const x: Axis = {
      title: axisTitle("Mean flow to the other nodes", unit),
      domain: [0, 1.22 * (best[0].mean || 1)],
    };
    return drawPanel(heading, {
      height: ROW * best.length + FRAME.marginBottom + 8,
      marginTop: 8,
      marginLeft: Math.ceil(
        14 + FONT_SIZE * Math.max(...[...best, ...worst].map((row) => textWidth(name(row)))),
      ),
      x: scaleOf(x),
      y: { type: "band", domain: [...best.keys()], axis: null, padding: 0.3 },
      marks: [
        ...axisMarks("x", x),
        Plot.barX(rows, { x1: 0, x2: "mean", y: Plot.indexOf, fill: colour("flow"), title: tip }),
        Plot.text(rows, {
          x: 0,
          y: Plot.indexOf,
          text: name,
          textAnchor: "end",
          dx: -8,
          fill: colour("ink"),
        }),
        Plot.text(rows, {
          x: "mean",
          y: Plot.indexOf,
          text: ({ mean }: NodeService) => formatNumber(mean),
          textAnchor: "start",
          dx: 6,
          fill: colour("muted"),
        }),
      ],
    });
  };

  const groups = Object.entries({ "Best served": best, "Worst served": worst }).filter(
    ([, rows]) => rows.length > 0,
  );
  return {
    title: `Best and worst served nodes: ${title}`,
    caption:
      "A bar is the mean flow of the pairs that start at a node. A node does well if it stays connected to its neighbours for long. The data has every node.",
    panels:
      groups.length > 0
        ? groups.map(([heading, rows]) => panel(heading, rows))
        : [emptyPanel("", pairs ? "There is no pair." : LEFT_OUT)],
    legend: groups.length > 0 ? [{ label: "mean flow", colour: "flow", shape: "square" }] : [],
    data: [
      ["rank", "node", "label", "mean_flow", "median_flow", "min_flow", "max_flow", "total_flow"],
      ...all.map(({ node, mean, median, min, max, total }, index) => [
        index + 1,
        nodes[node].id,
        nodes[node].label,
        mean,
        median,
        min,
        max,
        total,
      ]),
    ],
  };
}
