import type { Failure, Figures, ScenarioRecord } from "@plsr/engine";
import { isFailure } from "@plsr/engine/internal";
import type { Cases } from "../explore/cases.js";
import { rankingFigure, rankingTitle } from "../figures/ranking.js";
import { spreadFigure, spreadsOf } from "../figures/spread.js";
import { variationFigure } from "../figures/variation.js";
import type { Network } from "../fold/network.js";
import { type Effect, rankChanges, RANKED_BY, type Ranking } from "../fold/rankings.js";
import type { Sweep } from "../fold/results.js";
import { variationOf } from "../fold/variation.js";
import { FIGURE_NAMES, figuresWorthShowing, formatFigure, isPerDemand } from "../text/figure-names.js";
import { type Content, type Html, markup } from "../text/html.js";
import { FAILURE_NOUNS } from "../text/model.js";
import { capitalised, listed, shorten } from "../text/names.js";
import { counted, formatAmount, formatChange, formatCount, formatShare, NONE } from "../text/numbers.js";
import type { Assets } from "./assets.js";
import type { Section } from "./shell.js";
import { longTable, strategyMark, table, tiedRanks } from "./table.js";

const LISTED = 100;

function drawsOf({ records }: Sweep): ScenarioRecord[] {
  return records.filter(({ change }) => change.kind === "seed");
}

function failuresOf(sweep: Sweep): Ranking[] {
  return (Object.keys(FAILURE_NOUNS) as Failure["kind"][]).flatMap((kind) => rankChanges(sweep, kind));
}

function spreadTable({ name, topology }: Network, draws: readonly ScenarioRecord[]): Html {
  const weighted = draws[0].summary.leastFlowPerWeight !== undefined;
  const perWeight = (figure: keyof Figures): boolean =>
    figure !== "leastFlowPerWeight" && isPerDemand(figure, weighted);
  const rows = figuresWorthShowing(draws.map(({ summary }) => summary)).flatMap((figure) =>
    spreadsOf(draws, figure).map((spread) => ({ figure, ...spread })),
  );
  const columns = Object.entries({
    Least: "min",
    "5th percentile": "p5",
    Median: "median",
    "95th percentile": "p95",
    Greatest: "max",
  } as const);
  return markup`<details><summary>Every summary figure of ${name}, in numbers</summary>${table(
    `Spread of ${name}`,
    rows,
    [
      {
        title: "Figure",
        kind: "name",
        cell: ({ figure, strategy }) =>
          markup`${strategyMark(strategy)}${FIGURE_NAMES[figure]}${perWeight(figure) && " ÷ demand"}, ${strategy}`,
      },
      ...columns.map(([title, field]) => ({
        title,
        cell: (row: (typeof rows)[number]) => formatFigure(row.figure, row[field], topology.unit, weighted),
      })),
    ],
    { stacked: true },
  )}</details>`;
}

function rankingTable(ranking: Ranking, sweep: Sweep, cases: Cases): Html {
  const change =
    (field: "worst" | "tenth" | "total") =>
    (effect: Effect): string => {
      if (effect.strandedPairs > 0) return field === "worst" ? "to 0" : NONE;
      return effect.cutOffPairs > 0 && effect[field] === 0 ? "no loss" : formatChange(effect[field]);
    };
  const { effects, by, strategy } = ranking;
  const [
    {
      change: { kind },
      lostShare,
    },
  ] = effects;
  const ranks = tiedRanks(effects, RANKED_BY[by]);
  return longTable(
    rankingTitle(ranking),
    kind === "upgrade" ? "upgrade" : "failure",
    effects.slice(0, LISTED),
    [
      {
        title: kind === "upgrade" ? "Link" : capitalised(FAILURE_NOUNS[kind]),
        kind: "name",
        cell: (effect) =>
          markup`<span class="note">${ranks.get(effect)}</span> ${cases.link(sweep, [effect.change], effect.name, strategy)}`,
      },
      by === "harm" &&
        lostShare !== undefined && {
          title: "Flow lost",
          cell: (effect) => formatShare(effect.lostShare ?? 0),
        },
      ranking.by === "harm" && {
        title: "Pairs stranded",
        cell: ({ strandedPairs }) => formatCount(strandedPairs),
      },
      { title: ranking.weighted ? "Least flow ÷ demand" : "Least flow", cell: change("worst") },
      (by !== "harm" || lostShare === undefined) && { title: "Worst tenth", cell: change("tenth") },
      { title: "Total flow", cell: change("total") },
    ],
    { captioned: true, className: ranking.by === "harm" ? "two-abreast" : undefined },
  );
}

export function sweepSections(sweeps: readonly Sweep[], assets: Assets, cases: Cases): Section[] {
  const ranked = (rankingsOf: (sweep: Sweep) => Ranking[]): Content[] =>
    sweeps.flatMap((sweep) => {
      const rankings = rankingsOf(sweep);
      if (rankings.length === 0) return [];
      return [
        [
          assets.numberedFigure(rankingFigure(sweep.network, rankings)),
          markup`<div class="cards">${rankings.map((ranking) => markup`<div>${rankingTable(ranking, sweep, cases)}</div>`)}</div><p class="note">An = marks rows that tie. The CSV of the figure has them all.</p>`,
        ],
      ];
    });
  const seeds = sweeps
    .filter((sweep) => drawsOf(sweep).length > 0)
    .map((sweep) => [
      assets.numberedFigure(spreadFigure(sweep.network, drawsOf(sweep))),
      spreadTable(sweep.network, drawsOf(sweep)),
    ]);
  const varied = sweeps.flatMap(({ network, records }) => {
    const variation = variationOf(records);
    return variation ? [assets.numberedFigure(variationFigure(network, variation))] : [];
  });
  return [
    { id: "vary", title: "What does the parameter change?", short: "Parameter", body: varied },
    { id: "seeds", title: "How sure is the result?", short: "Seeds", body: seeds },
    { id: "failures", title: "Which failure hurts most?", short: "Failures", body: ranked(failuresOf) },
    {
      id: "upgrades",
      title: "Which upgrade helps most?",
      short: "Upgrades",
      body: ranked((sweep) => rankChanges(sweep, "upgrade")),
    },
  ].filter(({ body }) => body.length > 0);
}

/** One sentence for each kind of change in the sweep, under its first strategy. */
export function sweepSentences(sweep: Sweep): Html[] {
  const amount = (value: number): string => formatAmount(value, sweep.network.topology.unit);
  const named = ({ name, change }: Effect): Html =>
    markup`${change.kind === "upgrade" ? "link" : FAILURE_NOUNS[change.kind]} <strong>${shorten(name, 40)}</strong>`;
  const least = ({ weighted }: Ranking): string => (weighted ? "least flow ÷ demand" : "least flow");
  const sentences: Html[] = [];
  const spread = spreadsOf(drawsOf(sweep), "medianFlow").at(0);
  if (spread) {
    sentences.push(
      markup`Over ${counted(spread.count, "seed")}, the median flow under ${spread.strategy} is <strong>${amount(spread.median)}</strong>, and 90% of draws lie from ${amount(spread.p5)} to ${amount(spread.p95)}.`,
    );
  }
  const variation = variationOf(sweep.records);
  if (variation && variation.steps.length > 1) {
    const [first, last] = [0, variation.steps.length - 1].map((step) => {
      const { value, draws } = variation.steps[step];
      return { value: String(value), spread: spreadsOf(draws, "medianFlow").at(0) };
    });
    if (first.spread && last.spread) {
      sentences.push(
        markup`Under ${first.spread.strategy}, the median flow is <strong>${amount(first.spread.median)}</strong> with ${variation.parameter} = ${first.value}, and <strong>${amount(last.spread.median)}</strong> with ${last.value}${variation.seeds > 1 && `, each the median of ${counted(variation.seeds, "seed")}`}.`,
      );
    }
  }
  const failures = failuresOf(sweep).at(0);
  if (failures) {
    const { effects, strategy } = failures;
    const [worst] = effects;
    const stranding = effects.filter(({ strandedPairs }) => strandedPairs > 0).length;
    const tied =
      effects.filter((effect) => String(RANKED_BY.harm(effect)) === String(RANKED_BY.harm(worst))).length - 1;
    const harms = [
      worst.lostShare
        ? `costs a pair ${formatShare(worst.lostShare)} of its flow on average`
        : worst.strandedPairs === 0 &&
          worst.worst < 0 &&
          `lowers the ${least(failures)} by ${formatShare(-worst.worst)}`,
      worst.strandedPairs > 0 && `strands ${counted(worst.strandedPairs, "pair")}`,
    ].filter((harm) => harm !== false);
    sentences.push(
      harms.length === 0
        ? markup`Under ${strategy}, no failure strands a pair, or lowers the ${least(failures)}.`
        : markup`Under ${strategy}, the worst failure is that of ${named(worst)}, which ${listed(harms)}${tied > 0 && ` (${formatCount(tied)} more ${tied === 1 ? "is" : "are"} as bad)`}. Of ${counted(effects.length, "failure")}, ${stranding === 0 ? "none" : formatCount(stranding)} ${stranding <= 1 ? "strands" : "strand"} pairs.`,
    );
  }
  const upgrades = rankChanges(sweep, "upgrade");
  if (upgrades.length > 0) {
    const [forWorst, forTotal] = upgrades.map(({ effects }) => effects[0]);
    const [whom, gain] =
      forWorst.worst > 0 ? ["pair", forWorst.worst] : ["tenth of the pairs", forWorst.tenth];
    const caveat = ({ worst }: Effect): Content =>
      worst < 0 && `, but lowers the ${least(upgrades[0])} by ${formatShare(-worst)}`;
    const first =
      gain > 0
        ? markup`upgrading ${named(forWorst)} helps the worst-served ${whom} most (${formatChange(gain)})${caveat(forWorst)}`
        : "no single upgrade helps the worst-served pairs";
    const second =
      forTotal.total > 0
        ? markup`${named(forTotal)} adds most to the total flow (${formatChange(forTotal.total)})${caveat(forTotal)}`
        : "none adds to the total flow";
    sentences.push(
      // Flow past a demand is of no use, so with demands its total is no reason to build.
      markup`Under ${upgrades[0].strategy}, ${first}${!upgrades[0].weighted && markup`; ${second}`}. <code>plsr plan</code> finds the steps that work together.`,
    );
  }
  if ((failures ?? upgrades.at(0))?.weighted) {
    sentences.push(
      markup`These flows are the most that the network could carry, with overflow rerouted, and can lie far past the demands. For the utilisation under today’s demands, which may rank the links otherwise, use <code>plsr traffic --fail edges</code>.`,
    );
  }
  return sentences;
}

/** What the sweeps change, for a title. */
export function sweptItems(sweeps: readonly Sweep[]): string {
  const items = sweeps
    .flatMap(({ records }) => records)
    .flatMap(({ change }) => {
      if (change.kind === "vary") return `the parameter ${shorten(change.parameter, 12)}`;
      if (change.kind === "fail-edges") return "double link failures";
      return isFailure(change)
        ? `${FAILURE_NOUNS[change.kind]} failures`
        : change.kind === "none"
          ? []
          : `${change.kind}s`;
    });
  return listed([...new Set(items)]) || "no change";
}
