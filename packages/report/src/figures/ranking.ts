import { failedEdges } from "@plsr/engine/internal";
import type { Panel } from "../draw/panel.js";
import type { Colour } from "../draw/theme.js";
import type { Network } from "../fold/network.js";
import type { Effect, Ranking } from "../fold/rankings.js";
import { drawMap, mapLegend } from "../map/panel.js";
import { FAILURE_NOUNS } from "../text/model.js";
import { counted, formatChange, formatShare } from "../text/numbers.js";
import { type Figure, sentences } from "./figure.js";

const NUMBERED = 5;
const GRADES: Colour[] = ["use-0", "use-1", "use-2", "use-3", "use-4"];
const LEGENDS = {
  olderHarm: [
    "the worst served lose under 1%",
    "1–10%",
    "10% or more",
    "strands pairs",
    "strands many pairs",
  ],
  gain: ["no gain, or a loss", "under 1%", "1–3%", "3–10%", "10% or more"],
};

function gradeOf(
  { lostShare, strandedPairs, worst, tenth, total }: Effect,
  { by, effects }: Ranking,
  harmBorders: number[],
): number {
  const passed = (value: number, borders: number[]): number =>
    borders.filter((border) => value >= border).length;
  if (by !== "harm")
    return passed(
      by === "total" ? total : worst < 0 ? worst : Math.max(worst, tenth),
      [1e-9, 0.01, 0.03, 0.1],
    );
  if (lostShare !== undefined) return passed(lostShare, harmBorders);
  return strandedPairs > 0
    ? 2 * strandedPairs >= effects[0].strandedPairs
      ? 4
      : 3
    : passed(-Math.min(worst, tenth), [0.01, 0.1]);
}

export function rankingTitle({ strategy, by }: Ranking): string {
  return by === "harm"
    ? strategy
    : `${strategy}: gain of ${by === "worst" ? "the worst served" : "the total flow"}`;
}

function outcomeOf(
  { name, lostShare, strandedPairs, worst, tenth, total }: Effect,
  { by }: Ranking,
  rank: number,
): string {
  const changes =
    strandedPairs > 0
      ? `Strands ${counted(strandedPairs, "pair")}`
      : `Least flow ${formatChange(worst)}\nWorst tenth ${formatChange(tenth)}\nTotal flow ${formatChange(total)}`;
  return `Row ${rank}: ${name}\n${by === "harm" && lostShare !== undefined ? `Flow lost ${formatShare(lostShare)}\n` : ""}${changes}`;
}

function rankingPanel(network: Network, ranking: Ranking, harmBorders: number[]): Panel {
  const itemsOf = ({ change }: Effect): number[] =>
    change.kind === "fail-node"
      ? [network.node(change.node)]
      : change.kind === "upgrade"
        ? [change.edge]
        : failedEdges(network.topology, change);
  // A link that is in several failures is drawn by the worst of them.
  const marks = new Map<number, { colour: Colour; size: number; note: string }>();
  ranking.effects.forEach((effect, index) => {
    const grade = gradeOf(effect, ranking, harmBorders);
    for (const item of itemsOf(effect))
      if (!marks.has(item))
        marks.set(item, {
          colour: GRADES[grade],
          size: 1 + grade / 3.5,
          note: outcomeOf(effect, ranking, index + 1),
        });
  });
  const ofNodes = ranking.effects[0].change.kind === "fail-node";
  const numbered = ranking.effects.slice(0, NUMBERED).flatMap((effect, index) =>
    gradeOf(effect, ranking, harmBorders) > 0
      ? itemsOf(effect)
          .slice(0, 4)
          .map((item) => ({ item, text: String(index + 1) }))
      : [],
  );
  return drawMap(rankingTitle(ranking), network, {
    link: (edge) => (ofNodes ? undefined : marks.get(edge)) ?? { colour: "faint" },
    node: (node) => (ofNodes ? marks.get(node) : undefined) ?? { colour: "muted", size: 0.8 },
    badges: numbered.map(({ item, text }) => (ofNodes ? { node: item, text } : { edge: item, text })),
    foremost: numbered.flatMap(({ item }) => (ofNodes ? item : network.ends[item])),
  });
}

export function rankingFigure(network: Network, rankings: readonly Ranking[]): Figure {
  const { change, lostShare } = rankings[0].effects[0];
  const item = change.kind === "fail-node" ? "node" : "link";
  // Even steps up to the worst failure, since on a fixed scale the failures of one network mostly look alike.
  const step = Number(
    (Math.max(0.005, ...rankings.map(({ effects }) => effects[0].lostShare ?? 0)) / 5).toPrecision(1),
  );
  const harmBorders = [1, 2, 3, 4].map((steps) => steps * step);
  const harmLabels = [
    `pairs lose under ${formatShare(step)} of their flow`,
    ...harmBorders.map((border) => `from ${formatShare(border)}`),
  ];
  const upgrade = change.kind === "upgrade";
  const swept = upgrade
    ? `Each link’s capacity × ${change.factor}`
    : change.kind === "fail-edges"
      ? "Each two links failing together"
      : `Each ${FAILURE_NOUNS[change.kind]} failing alone`;
  return {
    title: `${swept}: ${network.name}`,
    caption: sentences(
      `The stronger a ${item}’s colour, the more its ${upgrade ? "upgrade helps" : "failure hurts"}. Numbers are the first rows of the table below.`,
      upgrade &&
        "The worst served are ranked by the least flow, and then by the mean of the worst tenth of the pairs.",
      !upgrade &&
        (lostShare === undefined
          ? "This sweep does not record the flow that pairs lose, so failures that strand pairs rank first; run it again for a better ranking."
          : `The flow lost is the mean share of its flow that a pair loses${rankings[0].weighted ? ", weighted by demand" : ""}. A stranded pair, which has no route left, loses all, and gains make up for nothing.`),
      rankings[0].weighted && "The least flow and the worst tenth are of flow ÷ demand.",
      item === "node" && "The failed node’s own pairs are always lost, and are not counted.",
    ),
    panels: rankings.map((ranking) => rankingPanel(network, ranking, harmBorders)),
    legend: [
      ...(upgrade ? LEGENDS.gain : lostShare === undefined ? LEGENDS.olderHarm : harmLabels).map(
        (label, grade) => ({
          label,
          colour: GRADES[grade],
          ...(item === "node" ? { shape: "dot" as const } : { width: 3.5 }),
        }),
      ),
      ...mapLegend(network),
    ],
    data: [
      [
        "strategy",
        "ranked_by",
        "rank",
        item,
        "cut_off_pairs",
        "stranded_pairs",
        "least_flow_change",
        "worst_tenth_change",
        "total_flow_change",
        "lost_share",
      ],
      ...rankings.flatMap(({ strategy, by, effects }) =>
        effects.map(({ name, cutOffPairs, strandedPairs, worst, tenth, total, lostShare: lost }, index) => [
          strategy,
          by,
          index + 1,
          name,
          cutOffPairs,
          strandedPairs,
          worst,
          tenth,
          total,
          lost,
        ]),
      ),
    ],
  };
}
