import type { Cases } from "../explore/cases.js";
import type { Figure } from "../figures/figure.js";
import { distributionFigure } from "../figures/distribution.js";
import { networksFigure } from "../figures/networks.js";
import { trajectoryFigure } from "../figures/trajectory.js";
import type { Network } from "../fold/network.js";
import type { Results } from "../fold/results.js";
import { type Content, type Html, markup } from "../text/html.js";
import { modelSentence } from "../text/model.js";
import { listed, shorten } from "../text/names.js";
import { counted } from "../text/numbers.js";
import { demandNote, trafficSentences } from "../traffic/sentences.js";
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
import { planSection, studyPlan } from "./plan.js";
import { noticesSection, reproduceSection } from "./provenance.js";
import { runsSection } from "./runs-table.js";
import { page, type Section } from "./shell.js";
import { sweepSections, sweepSentences, sweptItems } from "./sweeps.js";
import { trafficSections } from "./traffic.js";

/** With more networks, the table of runs tells more than sentences would. */
const MAX_CARDS = 4;

function titleOf({ isStudy, networks, runs, sweeps, traffic, plans }: Results): string {
  if (isStudy) return "When every pair of nodes sends at once";
  const names =
    networks.length <= 3
      ? listed(networks.map(({ name }) => shorten(name, 24)))
      : `${networks.length} networks`;
  if (plans.length > 0) return `What to build in ${names}`;
  if (traffic.length > 0)
    return networks.length > 1
      ? `How ${names} carry their demands`
      : `How ${/^\p{Ll}+$/u.test(names) ? `“${names}”` : names} carries its demands`;
  return runs.length === 0 && sweeps.length > 0
    ? `${names}: a sweep of ${sweptItems(sweeps)}`
    : `What every pair gets in ${names}`;
}

function card(network: Network, results: Results): Html {
  const { nodes, edges } = network.topology;
  const own = <Part extends { network: Network }>(parts: readonly Part[]): Part[] =>
    parts.filter((part) => part.network === network);
  const [runs, sweeps, traffic] = [own(results.runs), own(results.sweeps), own(results.traffic)];
  const plans = own(results.plans).filter((view) => view !== studyPlan(results));
  const [first, second] = traffic.length > 0 ? [] : runs;
  const isPapers = !network.topology.duplex && network.topology.metric === undefined;
  const paragraphs: Content[] = [
    isPapers &&
      traffic.length > 0 &&
      markup`Here both directions of a link share its capacity, and routes go by hops, so an IP backbone can look far fuller than it is. For its duplex links, metrics and ECMP, add <code>--igp</code>.`,
    ...plans.flatMap((view) => view.sentences()),
    ...traffic.flatMap(trafficSentences),
    first && markup`Under ${first.method}, ${serviceSentences(first)} ${neighbourSentence(first)}`,
    first && bottleneckSentences(first),
    second && comparisonSentence(first, second),
    ...sweeps.flatMap(sweepSentences),
  ];
  const routings = [
    ...runs.map(({ start }) => start),
    ...sweeps.map(({ records }) => records[0]),
    ...[...traffic, ...plans].map(({ record }) => record),
  ].map(({ routing }) => routing);
  const noticesOf = (wanted: string): string[] =>
    (network.topology.notices ?? []).flatMap(({ code, message }) => (code === wanted ? message : []));
  const isVaried = sweeps.some(({ records }) => records.some(({ change }) => change.kind === "vary"));
  const notes = [
    ...traffic.map(demandNote),
    ...noticesOf("module-capacity"),
    isVaried &&
      "The counts above and the map are those of the generator’s own parameters, which the sweep then varies.",
    ...(results.isStudy
      ? []
      : [...new Set(routings)].map((routing) => modelSentence(network.topology, routing))),
    ...(first?.start.weights || traffic.length > 0 ? [] : noticesOf("demands-unused")),
  ].filter(Boolean);
  return markup`<div class="card${traffic.length + plans.length > 0 && " findings"}"><h2>${shorten(network.name, 40)} <small>${counted(nodes.length, "node")}, ${counted(edges.length, "link")}</small></h2>
${paragraphs.map((paragraph) => paragraph && markup`<p>${paragraph}</p>`)}${notes.length > 0 && markup`<p class="note">${notes.map((note) => [note, " "])}</p>`}${assumptionNote(network)}</div>`;
}

const PROCEDURE =
  "All pairs send over their shortest routes and grow alike until a link is full. The rest then go around it, until no link has room.";
const SOURCE = "This is the PLSR procedure of Malashenko and Nazarova (2022).";
const STUDY =
  "This report repeats the study of Malashenko and Nazarova (2022) on a base network, and on the same network with an outer ring.";

/** The paper's figures, which keep its numbers by coming first in a report of runs alone. */
function runSections({ networks, runs }: Results, assets: Assets, preface: Content): (Section | false)[] {
  const section = (id: string, title: string, short: string, figures: Figure[]): Section | false =>
    figures.length > 0 && { id, title, short, body: figures.map((figure) => assets.numberedFigure(figure)) };
  return [
    runs.length > 0 && runsSection(runs, assets, preface),
    section(
      "networks",
      networks.length > 1 ? "The networks" : "The network",
      "Map",
      preface && runs.length === 0 ? [] : [networksFigure(networks)],
    ),
    section(
      "trajectories",
      "How neighbours and distant pairs gain",
      "Trajectories",
      runs.map(trajectoryFigure),
    ),
    section("distributions", "What each pair ends with", "Distributions", runs.map(distributionFigure)),
  ];
}

export function frontPage(results: Results, assets: Assets, cases: Cases, command?: string): string {
  const { networks, optima, sweeps, traffic, isStudy } = results;
  const afterStudy = results.plans.filter((view) => view === studyPlan(results));
  const plans = results.plans.filter((view) => !afterStudy.includes(view));
  const forPlanners = traffic.length + plans.length > 0;
  const opening = markup`${!forPlanners && markup`<p class="lede">${PROCEDURE} ${isStudy ? STUDY : SOURCE}</p>`}
<div class="cards">${networks.slice(0, MAX_CARDS).map((network) => card(network, results))}</div>
${networks.length > MAX_CARDS && markup`<p class="note">These are the first ${MAX_CARDS} of ${networks.length} networks. All follow below.</p>`}${claimsSentence(results)}
<p>And if a link fails? <a href="explore.html">The what-if page</a> answers as you click.</p>`;
  const preface =
    forPlanners &&
    markup`<p>The figures from here on ask what the network could carry at most. ${PROCEDURE} ${SOURCE}${traffic.length > 0 && " A demand sets a pair’s pace and not its limit, so these flows can end far past their demands."}</p>`;
  return page(titleOf(results), opening, [
    planSection(plans, results, assets, cases),
    ...trafficSections(traffic, assets, cases),
    ...runSections(results, assets, preface),
    planSection(afterStudy, results, assets, cases),
    optima.length > 0 && optimumSection(optima),
    claimsSection(results),
    ...sweepSections(sweeps, assets, cases),
    sweepClaimsSection(results),
    noticesSection(networks),
    reproduceSection(results, command),
  ]);
}
