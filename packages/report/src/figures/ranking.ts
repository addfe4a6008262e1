import type { Stroke } from "../draw/legend.js";
import { drawMap } from "../draw/map.js";
import type { Panel } from "../draw/panel.js";
import type { Network } from "../fold/network.js";
import type { Effect, Ranking } from "../fold/rankings.js";
import { LINK_STATES } from "../fold/playback.js";
import { counted, formatChange } from "../text/numbers.js";
import { type Figure, sentences } from "./figure.js";

const NUMBERED = 5;
const GRADES: Stroke[] = LINK_STATES.slice(0, 5).map(({ colour }, grade) => ({ colour, width: 1.4 + grade }));
const HARM = [
  "the worst served lose under 1%",
  "1–10%",
  "10% or more",
  "strands pairs",
  "strands many pairs",
];
const GAIN = ["no gain", "under 1%", "1–3%", "3–10%", "10% or more"];

function gradeOf(effect: Effect, { by, effects }: Ranking): number {
  const gain = by === "worst" ? Math.max(effect.worst, effect.tenth) : effect.total;
  if (by !== "harm") return [1e-9, 0.01, 0.03, 0.1].filter((border) => gain >= border).length;
  if (effect.strandedPairs > 0) return 2 * effect.strandedPairs >= effects[0].strandedPairs ? 4 : 3;
  return [0.01, 0.1].filter((border) => -Math.min(effect.worst, effect.tenth) >= border).length;
}

export function rankingTitle({ strategy, by }: Ranking): string {
  return by === "harm"
    ? strategy
    : `${strategy}: gain of ${by === "worst" ? "the worst served" : "the total flow"}`;
}

function rankingPanel(network: Network, ranking: Ranking): Panel {
  const marked = ranking.effects.map((effect, index) => {
    const { change, strandedPairs, worst, tenth, total } = effect;
    const outcome =
      strandedPairs > 0
        ? `Strands ${counted(strandedPairs, "pair")}`
        : `Least flow ${formatChange(worst)}\nWorst tenth ${formatChange(tenth)}\nTotal flow ${formatChange(total)}`;
    const grade = gradeOf(effect, ranking);
    const item = "node" in change ? network.node(change.node) : change.edge;
    return {
      item,
      nodes: "node" in change ? [item] : network.ends[item],
      grade,
      note: `Rank ${index + 1}\n${outcome}`,
    };
  });
  const byItem = new Map(
    marked.map(({ item, grade, note }) => [item, { ...GRADES[grade], size: 1 + grade / 3.5, note }]),
  );
  const ofNodes = ranking.effects[0].change.kind === "fail-node";
  const plain: Stroke = { colour: "faint", width: 1 };
  return drawMap(rankingTitle(ranking), network, {
    link: (edge) => (ofNodes ? undefined : byItem.get(edge)) ?? plain,
    node: (node) => (ofNodes ? byItem.get(node) : undefined) ?? { colour: "muted", size: 0.7 },
    callouts: marked
      .slice(0, NUMBERED)
      .filter(({ grade }) => grade > 0)
      .map(({ nodes }, index) => ({ nodes, text: String(index + 1) })),
  });
}

export function rankingFigure(network: Network, rankings: readonly Ranking[]): Figure {
  const { change } = rankings[0].effects[0];
  const item = change.kind === "fail-node" ? "node" : "link";
  const upgrade = change.kind === "upgrade";
  return {
    title: `${upgrade ? `Each link’s capacity × ${change.factor}` : `Each ${item} failing alone`}: ${network.name}`,
    caption: sentences(
      `The stronger a ${item} is drawn, the more its ${upgrade ? "upgrade helps" : "failure hurts"}. Numbers are the first ranks in the table below.`,
      "The worst served are ranked by the least flow and then by the mean of the worst tenth of the pairs, and drawn by the larger change.",
      rankings[0].weighted && "Pairs have weights, so those two are of flow ÷ weight.",
      !upgrade &&
        "A failure that strands pairs ranks above any that does not; many is at least half as many as the worst strands.",
      item === "node" && "The failed node’s own pairs are always lost, and are not counted as stranded.",
    ),
    panels: rankings.map((ranking) => rankingPanel(network, ranking)),
    legend: (upgrade ? GAIN : HARM).map((label, grade) =>
      item === "node" ? { label, colour: GRADES[grade].colour, shape: "dot" } : { label, ...GRADES[grade] },
    ),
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
      ],
      ...rankings.flatMap(({ strategy, by, effects }) =>
        effects.map(({ name, cutOffPairs, strandedPairs, worst, tenth, total }, index) => [
          strategy,
          by,
          index + 1,
          name,
          cutOffPairs,
          strandedPairs,
          worst,
          tenth,
          total,
        ]),
      ),
    ],
  };
}
