import type { PlayerData } from "../client/player.js";
import { drawMap, lineScale } from "../draw/map.js";
import type { Run } from "../fold/results.js";
import { FILLING, FULL, LINK_STATES, linkState, percentUsed } from "../fold/playback.js";
import { jsonScript, markup } from "../text/html.js";
import { formatAmount, formatCount } from "../text/numbers.js";
import { type Figure, sentences } from "./figure.js";
import { nodeLegend } from "./networks.js";

export function saturationFigure({ network, iterations, playback, pairs, end, title }: Run): Figure {
  const { unit, edges } = network.topology;
  const shown = end.firstSplit ?? iterations.length;
  const service = new Map(pairs?.nodes.map((node) => [node.node, node]));
  const hasUse = playback.used !== undefined || iterations.length === 0;
  const data: PlayerData = {
    playback,
    ends: network.ends,
    lineScale: lineScale(network),
    steps: iterations.map(({ quota, activePairs }) => [formatAmount(quota, unit), activePairs]),
  };
  return {
    title: `Links filling up: ${title}`,
    caption: sentences(
      "A link grows thicker and stronger in colour as it fills. A full link carries nothing more, so the network falls apart.",
      iterations.length > 0 &&
        `The map opens, and downloads, at iteration ${formatCount(shown)}${end.firstSplit ? ", the first split" : ""}.`,
      !hasUse && "A summary stream tells only which links are full; --detail full brings their utilisation.",
    ),
    panels: [
      drawMap("", network, {
        wide: true,
        named: true,
        link: (edge) => {
          const at = playback.saturatedAt[edge];
          return {
            ...linkState(playback, edge, shown),
            note: at > 0 ? `Fills in iteration ${formatCount(at)}` : "Never fills",
          };
        },
        node: (node) => {
          const sent = service.get(node);
          return {
            note:
              sent &&
              `Median flow ${formatAmount(sent.median, unit)}\nTotal sent ${formatAmount(sent.total, unit)}`,
          };
        },
      }),
    ],
    legend: [
      ...(hasUse ? LINK_STATES : [{ ...LINK_STATES[0], label: "not yet full" }, FILLING, FULL]),
      ...nodeLegend([network]),
    ],
    data: [
      ["edge", "source", "target", "capacity", "fills_in_iteration", `percent_used_at_iteration_${shown}`],
      ...edges.map(({ source, target, capacity }, edge) => [
        edge,
        source,
        target,
        capacity,
        playback.saturatedAt[edge] || null,
        percentUsed(playback, edge, shown),
      ]),
    ],
    behaviour:
      iterations.length > 0
        ? {
            name: "player",
            markup: markup`<div class="player" hidden><button type="button">Play</button>
<input type="range" min="0" max="${iterations.length}" value="${shown}" aria-label="Iteration" autocomplete="off"><p class="readout"></p></div>${jsonScript(data)}`,
          }
        : undefined,
  };
}
