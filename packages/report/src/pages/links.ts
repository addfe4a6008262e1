import type { Run } from "../fold/results.js";
import { type Html, markup } from "../text/html.js";
import { counted, formatAmount, formatCount, NONE } from "../text/numbers.js";
import type { Assets } from "./assets.js";
import type { Section } from "./shell.js";
import { table } from "./table.js";

const OPEN = 12;
const LISTED = 500;

interface Saturation {
  order: number;
  edge: number;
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
    return saturated.map((edge) => ({ order: ++order, edge, t, level, cutOff }));
  });
}

export function linksSection(run: Run, assets: Assets): Section {
  const { network, start, stem } = run;
  const { edges, unit } = network.topology;
  const rows = saturations(run);
  const quantity = `${start.strategy === "equal-flow" ? "Flow" : "Load"} ${start.weights ? "per weight" : "per pair"}`;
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
    ],
    ...rows.map(({ order, edge, t, level, cutOff }) => [
      order,
      edge,
      edges[edge].source,
      edges[edge].target,
      network.linkName(edge),
      edges[edge].capacity,
      t,
      level,
      cutOff,
    ]),
  ]);
  const listing = (title: string, part: readonly Saturation[]): Html =>
    table(
      title,
      part,
      [
        {
          title: "Link",
          kind: "name",
          cell: ({ order, edge }) =>
            markup`<span class="note">${formatCount(order)}.</span> ${network.linkName(edge)}`,
        },
        {
          title: "Capacity",
          cell: ({ edge }) => `${formatAmount(edges[edge].capacity, unit)}${edges[edge].assumed ? "*" : ""}`,
        },
        { title: "Iteration", cell: ({ t }) => formatCount(t) },
        { title: `${quantity} by then`, cell: ({ level }) => formatAmount(level, unit) },
        { title: "Pairs cut off then", cell: ({ cutOff }) => (cutOff > 0 ? formatCount(cutOff) : NONE) },
      ],
      { stacked: true, className: "two-abreast" },
    );
  const more = rows.slice(OPEN, LISTED);
  const never = edges.length - rows.length;
  return {
    id: "links",
    title: "The links in order of saturation",
    short: "Links",
    body: markup`<p>The first to fill are the first candidates for an upgrade, above all where many pairs are cut off. <code>plsr sweep --upgrade 2</code> measures what each upgrade would bring. <a href="${address}" download>The whole list as CSV</a>.</p>
${rows.length > 0 && listing("The first links to fill", rows.slice(0, OPEN))}
${edges.some(({ assumed }) => assumed) && markup`<p class="note">* An assumed capacity.</p>`}
${never > 0 && markup`<p class="note">${counted(never, "link")} never filled.</p>`}
${more.length > 0 && markup`<details><summary>The next ${counted(more.length, "link")}</summary>${listing("The later links", more)}</details>`}`,
  };
}
