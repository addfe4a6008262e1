import { distributionFigure } from "../figures/distribution.js";
import { networksFigure } from "../figures/networks.js";
import { trajectoryFigure } from "../figures/trajectory.js";
import type { Network } from "../fold/network.js";
import type { Results } from "../fold/results.js";
import { type Content, type Html, markup } from "../text/html.js";
import { listed, shorten } from "../text/names.js";
import { counted } from "../text/numbers.js";
import type { Assets } from "./assets.js";
import { claimsSection, claimsSentence, sweepClaimsSection } from "./claims.js";
import {
  assumptionNote,
  bottleneckSentences,
  comparisonSentence,
  neighbourSentence,
  serviceSentences,
} from "./findings.js";
import { optimumSection } from "./optimum.js";
import { noticesSection, reproduceSection } from "./provenance.js";
import { runsSection } from "./runs-table.js";
import { page } from "./shell.js";
import { sweepSections, sweepSentences } from "./sweeps.js";

/** With more networks, the table of runs tells more than sentences would. */
const MAX_CARDS = 4;

function titleOf({ isStudy, networks }: Results): string {
  if (isStudy) return "When every pair of nodes sends at once";
  const names =
    networks.length <= 3
      ? listed(networks.map(({ name }) => shorten(name, 24)))
      : `${networks.length} networks`;
  return `What every pair gets in ${names}`;
}

function card(network: Network, { runs, sweeps }: Results): Html {
  const { nodes, edges } = network.topology;
  const [first, second] = runs.filter((run) => run.network === network);
  const paragraphs: Content[] = [
    first && markup`Under ${first.method}, ${serviceSentences(first)} ${neighbourSentence(first)}`,
    first && bottleneckSentences(first),
    second && comparisonSentence(first, second),
    ...sweeps.filter((sweep) => sweep.network === network).flatMap(sweepSentences),
  ];
  return markup`<div class="card"><h2>${shorten(network.name, 40)} <small>${counted(nodes.length, "node")}, ${counted(edges.length, "link")}</small></h2>
${paragraphs.map((paragraph) => paragraph && markup`<p>${paragraph}</p>`)}${assumptionNote(network)}</div>`;
}

export function frontPage(results: Results, assets: Assets, command?: string): string {
  const { networks, runs, optima, sweeps, isStudy } = results;
  const opening = markup`<p class="lede">All pairs send over routes of fewest hops and grow alike until a link is full. The rest then go around it, until no link has room. ${
    isStudy
      ? "This report repeats the study of Malashenko and Nazarova (2022) on a base network, and on the same network with an outer ring."
      : "This is the PLSR procedure of Malashenko and Nazarova (2022)."
  }</p>
<div class="cards">${networks.slice(0, MAX_CARDS).map((network) => card(network, results))}</div>
${networks.length > MAX_CARDS && markup`<p class="note">These are the first ${MAX_CARDS} of ${networks.length} networks. All follow below.</p>`}${claimsSentence(results)}`;

  const figures = [
    networksFigure(networks),
    ...runs.map(trajectoryFigure),
    ...runs.map(distributionFigure),
  ].map((figure) => assets.numberedFigure(figure));
  const section = (
    id: string,
    title: string,
    short: string,
    body: Content[],
  ): Parameters<typeof page>[2][number] => body.length > 0 && { id, title, short, body };
  return page(titleOf(results), opening, [
    runs.length > 0 && runsSection(runs, assets),
    section("networks", networks.length > 1 ? "The networks" : "The network", "Map", figures.slice(0, 1)),
    section(
      "trajectories",
      "How neighbours and distant pairs gain",
      "Trajectories",
      figures.slice(1, 1 + runs.length),
    ),
    section("distributions", "What each pair ends with", "Distributions", figures.slice(1 + runs.length)),
    optima.length > 0 && optimumSection(optima),
    claimsSection(results),
    ...sweepSections(sweeps, assets),
    sweepClaimsSection(results),
    noticesSection(networks),
    reproduceSection(results, command),
  ]);
}
