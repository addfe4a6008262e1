import * as Plot from "@observablehq/plot";
import { dots } from "../draw/dots.js";
import { type Axis, drawChart, emptyPanel, logDomain, type Panel } from "../draw/panel.js";
import { colour } from "../draw/theme.js";
import type { Run } from "../fold/results.js";
import type { Iteration } from "../fold/run.js";
import { thin } from "../fold/thin.js";
import { axisTitle, formatCount, formatQuota } from "../text/numbers.js";
import type { Figure } from "./figure.js";

export function paceFigure({ iterations, network, start, end, title }: Run): Figure {
  const { unit } = network.topology;
  const count = iterations.length;
  const tip = ({ t, quota, activePairs }: Iteration): string =>
    `Iteration ${formatCount(t)}\nQuota ${formatQuota(quota, unit, start)}\n${formatCount(activePairs)} active pairs`;

  const panel = (heading: string, field: "quota" | "activePairs", axis: string): Panel => {
    const positive = iterations.filter((iteration) => iteration[field] > 0);
    if (positive.length === 0) return emptyPanel(heading, "No pair is connected, so there is no iteration.");
    const kept = thin(
      positive.length,
      (index) => index / count,
      (index) => positive[index][field],
    ).map((index) => positive[index]);
    const x: Axis = { title: "Iteration", domain: [0, count + Math.max(0.5, count / 50)], whole: true };
    const y: Axis = {
      title: `${axis}, log scale`,
      log: true,
      domain: logDomain(kept.map((iteration) => iteration[field])),
    };
    const paint = colour(start.strategy);
    return drawChart(heading, x, y, [
      end.firstSplit === null
        ? null
        : Plot.ruleX([end.firstSplit], { stroke: colour("ink"), strokeDasharray: "4 3" }),
      Plot.line(kept, {
        x: "t",
        y: field,
        stroke: paint,
        strokeWidth: field === "quota" ? 0.8 : 1.8,
        strokeOpacity: field === "quota" ? 0.5 : 1,
      }),
      dots(kept, {
        x: ({ t }) => t,
        y: (iteration) => iteration[field],
        title: tip,
        fill: paint,
        radius: [2.4, 1],
      }),
    ]);
  };

  return {
    title: `Quota and active pairs: ${title}`,
    caption: `The quota is the ${start.strategy === "equal-flow" ? "flow" : "load"} that every active pair gains in one iteration${start.weights ? ", as a multiple of its demand" : ""}. A pair is active while links with room still connect it, so each step down on the right is a split.`,
    panels: [
      panel("Quota", "quota", start.weights ? "Quota, times the demand" : axisTitle("Quota", unit)),
      panel("Active pairs", "activePairs", "Ordered pairs"),
    ],
    legend: [
      { label: `an iteration of ${start.strategy}`, colour: start.strategy, shape: "dot" },
      ...(end.firstSplit === null
        ? []
        : [{ label: "first split", colour: "ink", width: 1, dash: "4 3" } as const]),
    ],
    data: [
      ["t", "quota", "active_pairs"],
      ...iterations.map(({ t, quota, activePairs }) => [t, quota, activePairs]),
    ],
  };
}
