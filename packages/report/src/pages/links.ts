import type { Run } from "../fold/results.js";
import { markup } from "../text/html.js";
import { counted, formatAmount, formatCount, formatQuota, NONE } from "../text/numbers.js";
import type { Assets } from "./assets.js";
import type { Section } from "./shell.js";
import { longTable } from "./table.js";

interface Saturation {
  order: number;
  channel: number;
  /** How many fill in this iteration, and this one's place among them. */
  together: number;
  place: number;
  t: number;
  /** The sum of the quotas so far. */
  level: number;
  cutOff: number;
}

function saturations({ iterations }: Run): Saturation[] {
  let [order, level] = [0, 0];
  return iterations.flatMap(({ t, quota, saturated, activePairs }, index) => {
    level += quota;
    const cutOff = activePairs - (iterations.at(index + 1)?.activePairs ?? 0);
    return saturated.map((channel, place) => ({
      order: ++order,
      channel,
      together: saturated.length,
      place,
      t,
      level,
      cutOff,
    }));
  });
}

/** Links that fill together cut the pairs off together, so those are told once. */
function cutOffText({ cutOff, together, place }: Saturation): string {
  if (cutOff === 0) return NONE;
  return place > 0
    ? "with the above"
    : `${formatCount(cutOff)}${together > 1 ? `, with the next ${together > 2 ? formatCount(together - 1) : ""}`.trimEnd() : ""}`;
}

export function linksSection(run: Run, assets: Assets): Section {
  const { network, start, stem } = run;
  const { channels, channelNoun } = network;
  const { edges, unit } = network.topology;
  const rows = saturations(run);
  const address = assets.csv(`${stem}-links`, [
    [
      "order",
      "edge",
      "source",
      "target",
      "link",
      "capacity",
      "iteration",
      "sum_of_quotas",
      "pairs_cut_off_in_iteration",
      "links_filled_in_iteration",
    ],
    ...rows.map(({ order, channel, t, level, cutOff, together }) => {
      const { edge, source, target, capacity } = channels[channel];
      return [
        order,
        edge,
        source,
        target,
        network.channelName(channels[channel]),
        capacity,
        t,
        level,
        cutOff,
        together,
      ];
    }),
  ]);
  const listing = longTable(
    "The first links to fill",
    channelNoun,
    rows,
    [
      {
        title: "Link",
        kind: "name",
        cell: ({ order, channel }) =>
          markup`<span class="note">${formatCount(order)}.</span> ${network.channelName(channels[channel])}`,
      },
      {
        title: "Capacity",
        cell: ({ channel }) =>
          `${formatAmount(channels[channel].capacity, unit)}${edges[channels[channel].edge].assumed ? "*" : ""}`,
      },
      { title: "Iteration", cell: ({ t }) => formatCount(t) },
      {
        title: `${start.strategy === "equal-flow" ? "Flow" : "Load"} per pair by then`,
        cell: ({ level }) => formatQuota(level, unit, start),
      },
      { title: "Pairs cut off then", cell: cutOffText },
    ],
    { className: "two-abreast" },
  );
  const never = channels.filter(({ capacity }) => capacity > 0).length - rows.length;
  return {
    id: "links",
    title: "The links in the order that they fill",
    short: "Links",
    body: markup`<p>A link that fills early need not be the one to upgrade: traffic goes around it, and more capacity there can even lower the least flow. <code>plsr plan</code> tries the upgrades, and says what to build. <a href="${address}" download>The whole list as CSV</a>.</p>
${rows.length > 0 && listing}
${edges.some(({ assumed }) => assumed) && markup`<p class="note">* An assumed capacity.</p>`}
${never > 0 && markup`<p class="note">${counted(never, channelNoun)} never filled.</p>`}`,
  };
}
