import * as Plot from "@observablehq/plot";
import { type Axis, axisMarks, drawPanel, emptyPanel, FRAME, type Panel, scaleOf } from "../draw/panel.js";
import { colour, FONT_SIZE } from "../draw/theme.js";
import { type NodeService, shareMet } from "../fold/pairs.js";
import type { Run } from "../fold/results.js";
import { shorten, textWidth } from "../text/names.js";
import { axisTitle, formatAmount, formatNumber, formatShare, formatTimes } from "../text/numbers.js";
import { type Figure, LEFT_OUT } from "./figure.js";

const SHOWN = 8;
const ROW = 25;

interface Measure {
  name: string;
  axis: string;
  caption: string;
  value: (node: NodeService) => number;
  text: (node: NodeService) => string;
  /** How far the axis reaches past the longest bar, for its text. */
  room: number;
}

/** The share of demand met, where some is not; else the headroom; and without demands the flow. */
function measureOf(all: readonly NodeService[], unit?: string): Measure {
  if (all.some((node) => shareMet(node) < 1)) {
    return {
      name: "share of demand met",
      axis: "Share of its demand met (%)",
      caption:
        "A bar is the share that gets through of all that a node wants to send, and beside it is what it is short by. Flow past a demand does not count.",
      value: (node) => 100 * shareMet(node),
      text: (node) =>
        `${formatShare(shareMet(node), "down")}${node.demand?.shortfall ? `, −${formatAmount(node.demand.shortfall, unit)}` : ""}`,
      room: 1.7,
    };
  }
  if (all.at(0)?.demand) {
    return {
      name: "headroom",
      axis: "Least flow ÷ demand",
      caption:
        "Every demand is met. A bar is how many times over a node could send the worst served of its demands.",
      value: ({ demand }) => demand?.leastTimes ?? 0,
      text: ({ demand }) => formatTimes(demand?.leastTimes ?? null),
      room: 1.25,
    };
  }
  return {
    name: "mean flow",
    axis: axisTitle("Mean flow to the other nodes", unit),
    caption:
      "A bar is the mean flow of the pairs that start at a node. A node does well if it stays connected to its neighbours for long.",
    value: ({ mean }) => mean,
    text: ({ mean }) => formatNumber(mean),
    room: 1.22,
  };
}

export function nodesFigure({ pairs, network, title }: Run): Figure {
  const { unit, nodes } = network.topology;
  const all = pairs?.nodes ?? [];
  const best = all.slice(0, Math.min(SHOWN, Math.ceil(all.length / 2)));
  const worst = all.slice(Math.max(best.length, all.length - SHOWN)).reverse();
  const name = ({ node }: NodeService): string => shorten(network.nodeNames[node], 10);
  const amount = (value: number): string => formatAmount(value, unit);
  const measure = measureOf(all, unit);
  const tip = ({ node, mean, median, min, demand }: NodeService): string =>
    `Node ${network.nodeNames[node]}\n${demand ? `Demand ${amount(demand.total)}\nShort by ${amount(demand.shortfall)}` : `Mean flow ${amount(mean)}\nMedian flow ${amount(median)}\nLeast flow ${amount(min)}`}`;

  const panel = (heading: string, rows: readonly NodeService[]): Panel => {
    const x: Axis = { title: measure.axis, domain: [0, measure.room * (measure.value(best[0]) || 1)] };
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
        Plot.barX(rows, { x1: 0, x2: measure.value, y: Plot.indexOf, fill: colour("flow"), title: tip }),
        Plot.text(rows, {
          x: 0,
          y: Plot.indexOf,
          text: name,
          textAnchor: "end",
          dx: -8,
          fill: colour("ink"),
        }),
        Plot.text(rows, {
          x: measure.value,
          y: Plot.indexOf,
          text: measure.text,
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
    caption: `${measure.caption} The data has every node.`,
    panels:
      groups.length > 0
        ? groups.map(([heading, rows]) => panel(heading, rows))
        : [emptyPanel("", pairs ? "There is no pair." : LEFT_OUT)],
    legend: groups.length > 0 ? [{ label: measure.name, colour: "flow", shape: "square" }] : [],
    data: [
      [
        "rank",
        "node",
        "label",
        "mean_flow",
        "median_flow",
        "min_flow",
        "max_flow",
        "total_flow",
        "demand",
        "shortfall",
        "share_met",
        "least_flow_per_demand",
      ],
      ...all.map(({ node, mean, median, min, max, total, demand }, index) => [
        index + 1,
        nodes[node].id,
        nodes[node].label,
        mean,
        median,
        min,
        max,
        total,
        demand?.total,
        demand?.shortfall,
        demand && shareMet(all[index]),
        demand?.leastTimes,
      ]),
    ],
  };
}
