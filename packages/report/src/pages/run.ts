import { figuresOf } from "@plsr/engine/internal";
import type { Cases } from "../explore/cases.js";
import type { Figure } from "../figures/figure.js";
import { hopsFigure } from "../figures/hops.js";
import { matrixFigure } from "../figures/matrix.js";
import { nodesFigure } from "../figures/nodes.js";
import { paceFigure } from "../figures/pace.js";
import { saturationFigure } from "../figures/saturation.js";
import type { Run } from "../fold/results.js";
import { FIGURE_NAMES, formatFigure } from "../text/figure-names.js";
import { markup } from "../text/html.js";
import { modelSentence } from "../text/model.js";
import { shorten } from "../text/names.js";
import type { Assets } from "./assets.js";
import { assumptionNote, bottleneckSentences, serviceSentences } from "./findings.js";
import { linksSection } from "./links.js";
import { noticesSection } from "./provenance.js";
import { headlineFigures, runLink } from "./runs-table.js";
import { page, type Section } from "./shell.js";

export function runPage(run: Run, all: readonly Run[], assets: Assets, cases: Cases): string {
  const { network, end, stem } = run;
  const stats = headlineFigures([run]).map(
    (name) =>
      markup`<div><dt>${FIGURE_NAMES[name]}</dt><dd>${formatFigure(name, figuresOf(end)[name], network.topology.unit)}</dd></div>`,
  );
  const section = (id: string, title: string, short: string, figure: Figure): Section => ({
    id,
    title,
    short,
    body: assets.figure(figure, `figure-${id}`, `${stem}-${id}`),
  });
  const others = all.filter((other) => other !== run);
  return page(
    `${shorten(network.name, 30)}, ${run.method}`,
    markup`<p class="lede">In this run, ${serviceSentences(run)} ${bottleneckSentences(run)}</p><p class="note">${modelSentence(network.topology, run.start.routing)}</p>${assumptionNote(network)}<dl class="stats">${stats}</dl>`,
    [
      section("map", "The network fills up and falls apart", "Map", saturationFigure(run)),
      linksSection(run, assets),
      section("pace", "Quota and active pairs", "Quota", paceFigure(run)),
      section("distance", "Flow by distance", "Distance", hopsFigure(run)),
      section("nodes", "Best and worst served nodes", "Nodes", nodesFigure(run)),
      section("matrix", "The flow of every pair", "Matrix", matrixFigure(run)),
      noticesSection([network]),
      {
        id: "more",
        title: "More in this report",
        body: markup`<ul><li><a href="index.html">The front page</a>, with this run’s trajectory and distribution</li><li>${cases.link(run, [], "The what-if page")}, to fail and change its links</li>${others.map((other) => markup`<li>${runLink(other)}</li>`)}</ul>`,
      },
    ],
  );
}
