import type { Figures } from "@plsr/engine";
import { figuresOf } from "@plsr/engine/internal";
import type { Run } from "../fold/results.js";
import { FIGURE_NAMES, formatFigure } from "../text/figure-names.js";
import { type Content, type Html, markup } from "../text/html.js";
import { shorten } from "../text/names.js";
import type { Assets } from "./assets.js";
import type { Section } from "./shell.js";
import { strategyMark, table } from "./table.js";

const TERMS = {
  "Flow and load": "Flow is what a pair delivers. Load is the capacity that this takes: flow × hops.",
  "The two strategies":
    "In each iteration, equal-flow gives every pair the same flow, and equal-resource the same load.",
  "Adjacent pairs": "Two nodes that a link joins. Each direction is a pair of its own.",
  "Mean cost": "Total load ÷ total flow: the hops that a unit of flow travels.",
  "Jain’s index": "1 when all pairs get the same flow, and near 0 when a few get nearly all.",
  Iteration:
    "One round of growth, which ends when another link is full. What each pair gains in it is the quota.",
  "First split": "The iteration in which full links first cut the network apart.",
};

/** The summary figures worth showing for these runs. */
export function headlineFigures(runs: readonly Run[]): (keyof Figures)[] {
  const weighted = runs.some(({ start }) => start.weights);
  return [
    "minFlow",
    "medianFlow",
    "maxFlow",
    "totalFlow",
    "meanCost",
    "jain",
    "firstSplit",
    ...(weighted ? (["leastFlowPerWeight", "leftover"] as const) : (["iterations"] as const)),
  ];
}

export function runLink({ stem, network, method, start }: Run): Html {
  return markup`${strategyMark(start.strategy)}<a href="${stem}.html">${shorten(network.name, 30)}, ${method}</a>`;
}

export function runsSection(runs: readonly Run[], assets: Assets, preface: Content): Section {
  const names = Object.keys(FIGURE_NAMES) as (keyof Figures)[];
  const address = assets.csv("runs", [
    ["run", ...names],
    ...runs.map(({ title, end }) => [title, ...names.map((name) => figuresOf(end)[name])]),
  ]);
  const columns = headlineFigures(runs).map((name) => ({
    title: FIGURE_NAMES[name],
    cell: ({ end, network }: Run) => formatFigure(name, figuresOf(end)[name], network.topology.unit),
  }));
  return {
    id: "runs",
    title: preface ? "When every pair takes all it can" : runs.length > 1 ? "The runs compared" : "The run",
    short: "Runs",
    body: markup`${preface}<p>Open a run to watch its links fill, and to see who is served best and worst. <a href="${address}" download>This table as CSV</a>.</p>
${table("The runs", runs, [{ title: "Run", kind: "name", cell: runLink }, ...columns], { stacked: true })}
<dl class="terms">${Object.entries(TERMS).map(([term, meaning]) => markup`<div><dt>${term}</dt><dd>${meaning}</dd></div>`)}</dl>`,
  };
}
