import * as Plot from "@observablehq/plot";
import { dots } from "../draw/dots.js";
import type { Totals } from "@plsr/engine";
import { along, placeLabels, type Point } from "../draw/labels.js";
import type { LegendItem } from "../draw/legend.js";
import { drawChart, emptyPanel, FRAME, labelMarks, type Panel } from "../draw/panel.js";
import { colour } from "../draw/theme.js";
import type { Run } from "../fold/results.js";
import type { Iteration } from "../fold/run.js";
import { thin } from "../fold/thin.js";
import { axisTitle, formatAmount, formatCount } from "../text/numbers.js";
import { type Figure, sentences } from "./figure.js";

const HEADROOM = 1.08;

/** The iteration farthest above the straight line from the origin to the end of the flow curve. */
function findKnee(iterations: readonly Iteration[]): Iteration | undefined {
  const last = iterations.at(-1);
  if (!last) return undefined;
  const lead = ({ adjacent, nonAdjacent }: Iteration): number =>
    nonAdjacent.flow / last.nonAdjacent.flow - adjacent.flow / last.adjacent.flow;
  const knee = iterations.reduce((best, iteration) => (lead(iteration) > lead(best) ? iteration : best));
  return lead(knee) > 1e-9 ? knee : undefined;
}

interface Landmarks {
  split?: Iteration;
  knee?: Iteration;
}

function trajectoryPanel(
  { iterations, network }: Run,
  quantity: keyof Totals,
  { split, knee }: Landmarks,
): Panel {
  const title = quantity === "flow" ? "Flows" : "Loads";
  const last = iterations.at(-1);
  if (!last) return emptyPanel(title, "No pair is connected, so nothing flows.");
  const { unit } = network.topology;
  const x = ({ adjacent }: Iteration): number => adjacent[quantity];
  const y = ({ nonAdjacent }: Iteration): number => nonAdjacent[quantity];
  const [right, top] = [HEADROOM * (x(last) || y(last)), HEADROOM * (y(last) || x(last))];
  const kept = thin(
    iterations.length,
    (index) => (x(iterations[index]) / right + y(iterations[index]) / top) / 2,
  ).map((index) => iterations[index]);
  const tip = (iteration: Iteration): string =>
    `Iteration ${formatCount(iteration.t)}\nAdjacent ${quantity} ${formatAmount(x(iteration), unit)}\nNon-adjacent ${quantity} ${formatAmount(y(iteration), unit)}`;

  const from = { x: FRAME.marginLeft, y: FRAME.marginTop };
  const to = { x: FRAME.width - FRAME.marginRight, y: FRAME.height - FRAME.marginBottom };
  const pixel = (iteration: Iteration): Point => ({
    x: from.x + ((to.x - from.x) * x(iteration)) / right,
    y: to.y - ((to.y - from.y) * y(iteration)) / top,
  });
  const named = Object.entries({ "first split": split, knee }).flatMap(([text, iteration]) =>
    iteration ? [{ ...pixel(iteration), text }] : [],
  );
  const lines = kept.slice(1).flatMap((iteration, index) => along(pixel(kept[index]), pixel(iteration)));
  const labels = placeLabels(named, {
    from,
    to,
    dots: [],
    discs: named.map((point) => ({ ...point, radius: 3 })),
    lines,
    fontSize: 13,
    gap: 11,
  });

  return drawChart(
    title,
    { title: axisTitle(`Total ${quantity} of adjacent pairs`, unit), domain: [0, right] },
    { title: axisTitle(`Total ${quantity} of non-adjacent pairs`, unit), domain: [0, top] },
    [
      Plot.line(kept, { x, y, stroke: colour(quantity), strokeWidth: 1.8 }),
      dots(kept, { x, y, title: tip, fill: colour(quantity), radius: [2.6, 1.4] }),
      knee && Plot.dot([knee], { x, y, r: 7, stroke: colour("ink"), strokeWidth: 1.6, className: "knee" }),
      split &&
        Plot.dot([split], { x, y, r: 4.5, symbol: "diamond", fill: colour("ink"), pointerEvents: "none" }),
      ...labelMarks(labels),
    ],
  );
}

export function trajectoryFigure(run: Run): Figure {
  const { iterations, end } = run;
  const marks = { split: iterations.find(({ t }) => t === end.firstSplit), knee: findKnee(iterations) };
  const legend: LegendItem[] = [
    { label: "flow", colour: "flow", shape: "dot" },
    { label: "load", colour: "load", shape: "dot" },
  ];
  if (marks.split)
    legend.push({
      label: `first split, iteration ${formatCount(marks.split.t)}`,
      colour: "ink",
      shape: "diamond",
    });
  if (marks.knee)
    legend.push({ label: `knee, iteration ${formatCount(marks.knee.t)}`, colour: "ink", shape: "ring" });
  return {
    title: `Trajectory: ${run.title}`,
    caption: sentences(
      "Each point is one iteration, from the lower left. The curve climbs while distant pairs still gain, and runs flat when only neighbours do.",
      marks.knee &&
        "The knee is where the flow curve lies farthest above the straight line from the origin to its end.",
      end.nonAdjacent.pairs === 0 &&
        iterations.length > 0 &&
        "Here there are no non-adjacent pairs, so it lies on the horizontal axis.",
    ),
    panels: [trajectoryPanel(run, "flow", marks), trajectoryPanel(run, "load", marks)],
    legend,
    data: [
      ["t", "adjacent_flow", "non_adjacent_flow", "adjacent_load", "non_adjacent_load"],
      ...iterations.map(({ t, adjacent, nonAdjacent }) => [
        t,
        adjacent.flow,
        nonAdjacent.flow,
        adjacent.load,
        nonAdjacent.load,
      ]),
    ],
  };
}
