import type { LinkTraffic } from "@plsr/engine";
import type { Panel } from "../draw/panel.js";
import { drawMap, mapLegend } from "../map/panel.js";
import { HALVES, useScale } from "../map/use.js";
import { FAILING } from "../text/model.js";
import { formatAmount, formatUse } from "../text/numbers.js";
import { type TrafficView, worstOf } from "../traffic/view.js";
import { type Figure, sentences } from "./figure.js";

const NUMBERED = 3;

/** The map of utilisation with nothing failed, or of each link's own worst case. */
export function utilisationFigure(view: TrafficView, worst: boolean): Figure {
  const { network, record } = view;
  const { links, target, fail } = record;
  const scale = useScale({ target });
  const useOf = worst ? worstOf : (link: LinkTraffic): number => link.utilisation;
  const existing = [...network.channels.keys()].filter((channel) => network.channels[channel].capacity > 0);
  const linkAt = new Map(existing.map((channel, place) => [channel, links[place]]));
  const fullest = [
    ...new Set(
      links
        .filter((link) => useOf(link) > 0)
        .sort((a, b) => useOf(b) - useOf(a))
        .map(({ edge }) => edge),
    ),
  ].slice(0, NUMBERED);
  const panel: Panel = drawMap("", network, {
    wide: true,
    byChannel: true,
    link(channel) {
      const link = linkAt.get(channel) as LinkTraffic;
      const cause = view.causeOf(link);
      const note = `Carries ${formatAmount(link.traffic, network.topology.unit)}: ${formatUse(link.utilisation, target)}`;
      return {
        ...scale.styleOf(useOf(link)),
        note: cause
          ? `${note}\n${formatUse(worstOf(link), target)} if ${network.failureName(cause.failure)} fails`
          : note,
      };
    },
    highlighted: fullest,
    foremost: fullest.flatMap((edge) => network.ends[edge]),
  });
  return {
    title: `Utilisation ${worst && fail ? `at its worst when ${FAILING[fail]} fail${fail === "edge-pairs" ? "" : "s"}` : "with nothing failed"}: ${network.name}`,
    caption: sentences(
      worst
        ? "Each link is shown in the failure that fills it most, so these loads never occur all at once."
        : "Utilisation is a link’s traffic ÷ its capacity, with every demand on its shortest routes.",
      network.topology.duplex && HALVES,
    ),
    panels: [panel],
    legend: [
      ...scale.legend,
      ...(fullest.length > 0
        ? [{ label: `the fullest ${fullest.length}`, colour: "band", width: 11 } as const]
        : []),
      ...mapLegend(network),
    ],
    data: view.linkRows(),
  };
}
