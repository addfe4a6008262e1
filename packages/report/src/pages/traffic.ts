import type { DemandTraffic, FailureTraffic, LinkTraffic } from "@plsr/engine";
import type { Cases } from "../explore/cases.js";
import { utilisationFigure } from "../figures/utilisation.js";
import { type Content, type Html, markup } from "../text/html.js";
import { FAILURE_NOUNS } from "../text/model.js";
import { shorten } from "../text/names.js";
import { bound, formatAmount, formatShare, formatUse, NONE } from "../text/numbers.js";
import { isOver, type TrafficView, worstOf } from "../traffic/view.js";
import type { Assets } from "./assets.js";
import type { Section } from "./shell.js";
import { longTable, tiedRanks } from "./table.js";

const flagged = (text: string, isBad: boolean): Content =>
  isBad ? markup`<span class="differs">${text}</span>` : text;

function use({ record: { target } }: TrafficView, utilisation: number): Content {
  return flagged(formatUse(utilisation, target), isOver(utilisation, target));
}

function failureLink(view: TrafficView, { failure }: FailureTraffic, cases: Cases): Html {
  return cases.link(view, [failure], shorten(view.network.failureName(failure), 40));
}

function linksBody(view: TrafficView, download: string, cases: Cases): Html {
  const { network, record } = view;
  const { unit, edges } = network.topology;
  const { fail, target } = record;
  const cause = (link: LinkTraffic): Content => {
    const failure = view.causeOf(link);
    return failure ? failureLink(view, failure, cases) : "no failure adds to it";
  };
  return markup`<p>${network.topology.duplex ? "Each direction is a row." : "A link’s traffic is that of both its directions."} ${fail ? "The worst case is the most over the intact network and every failure." : markup`<code>--fail edges</code> adds each link’s worst case.`} ${target === undefined ? markup`<code>--target 0.8</code> adds the capacity that each needs.` : `The capacity needed keeps ${fail ? "that" : "the traffic"} within ${formatShare(target)}.`} <a href="${download}" download>All links as CSV</a>.</p>
${longTable("The links", "link", view.linksByUse, [
  { title: "Link", kind: "name", cell: (link) => network.channelName(link) },
  {
    title: "Capacity",
    cell: ({ capacity, edge }) => `${formatAmount(capacity, unit)}${edges[edge].assumed ? "*" : ""}`,
  },
  { title: "Traffic", cell: ({ traffic }) => formatAmount(traffic, unit) },
  { title: "Utilisation", cell: ({ utilisation }) => use(view, utilisation) },
  fail !== undefined && { title: "Worst case", cell: (link) => use(view, worstOf(link)) },
  fail !== undefined && { title: "When this fails", kind: "text", cell: cause },
  target !== undefined && {
    title: "Capacity needed",
    cell: ({ neededCapacity = 0, capacity }) =>
      isOver(neededCapacity, capacity) ? formatAmount(bound(neededCapacity, "up"), unit) : "has enough",
  },
])}${edges.some(({ assumed }) => assumed) && markup`<p class="note">* An assumed capacity.</p>`}`;
}

function failuresBody(view: TrafficView, download: string, cases: Cases): Html {
  const { network, record, stranding } = view;
  const listing = (
    title: string,
    rows: readonly FailureTraffic[],
    key: (row: FailureTraffic) => number,
  ): Html => {
    const ranks = tiedRanks(rows, (row) => [key(row)]);
    return longTable(
      title,
      "failure",
      rows,
      [
        {
          title: `Failed ${FAILURE_NOUNS[rows[0].failure.kind]}`,
          kind: "name",
          cell: (row) => markup`<span class="note">${ranks.get(row)}</span> ${failureLink(view, row, cases)}`,
        },
        { title: "Peak utilisation", cell: ({ peakUtilisation }) => use(view, peakUtilisation) },
        { title: "On", kind: "text", cell: ({ peakLink }) => view.linkName(peakLink) ?? NONE },
        (stranding.length > 0 || record.unrouted > 0) && {
          title: "Demand without a route",
          cell: ({ unrouted }) =>
            unrouted > 0 ? flagged(formatAmount(unrouted, network.topology.unit), true) : NONE,
        },
      ],
      { captioned: stranding.length > 0 },
    );
  };
  return markup`<p>Routers send the traffic around each failure by the shortest routes that are left. An = marks a tie. ${stranding.length > 0 && "A failure that cuts demands off can lower the peak, since their traffic is lost, so those failures are also listed apart. "}<a href="${download}" download>All failures as CSV</a>.</p>
${listing("Failures by peak utilisation", record.failures, ({ peakUtilisation }) => peakUtilisation)}${stranding.length > 0 && listing("Failures that cut demands off", stranding, ({ unrouted }) => unrouted)}`;
}

function demandsBody(view: TrafficView, stem: string, assets: Assets): Html {
  const { network, record } = view;
  if (!record.demands)
    return markup`<p>The record does not list its demands. <code>plsr traffic --table demands</code> prints them all.</p>`;
  const amount = (value: number): string => formatAmount(value, network.topology.unit);
  const someShort = record.demands.some(({ met }) => met < 1);
  const way = ({ route, severalRoutes }: DemandTraffic): Content =>
    route.length === 0
      ? "none"
      : markup`${
          route.length === 2
            ? "direct"
            : `via ${route
                .slice(1, -1)
                .map((id) => shorten(network.nodeName(id), 14))
                .join(", ")}`
        }${severalRoutes && markup` <span class="note">and others</span>`}`;
  return markup`<p>With nothing failed, the worst served first. A demand is limited by the fullest link on its routes. ${someShort && "What is met is what would get through if overflow were rerouted, and all demands were treated alike. "}<a href="${assets.csv(`${stem}-demands`, [...view.demandRows(record.demands)])}" download>All demands as CSV</a>.</p>
${longTable("The demands", "demand", view.demandsByNeed, [
  { title: "Demand", kind: "name", cell: (demand) => network.pairName(demand) },
  { title: "Size", cell: ({ demand }) => amount(demand) },
  someShort && { title: "Met", cell: ({ met }) => flagged(formatShare(met, "down"), met < 1) },
  someShort && {
    title: "Short by",
    cell: ({ met, demand }) => (met < 1 ? amount(demand * (1 - met)) : NONE),
  },
  { title: "Route", kind: "text", cell: way },
  { title: "As routed, limited by", kind: "text", cell: ({ peakLink }) => view.linkName(peakLink) ?? NONE },
  {
    title: "Its utilisation",
    cell: ({ peakUtilisation }) => (peakUtilisation === null ? NONE : use(view, peakUtilisation)),
  },
])}`;
}

export function trafficSections(views: readonly TrafficView[], assets: Assets, cases: Cases): Section[] {
  const each = (body: (view: TrafficView, stem: string) => Content): Content[] =>
    views.flatMap((view, index) => {
      const content = body(view, `traffic-${index + 1}`);
      return content ? [[views.length > 1 && markup`<h3>${view.network.name}</h3>`, content]] : [];
    });
  const maps = each((view) =>
    [false, ...(view.record.fail ? [true] : [])].map((worst) =>
      assets.numberedFigure(utilisationFigure(view, worst)),
    ),
  );
  return [
    { id: "utilisation", title: "How full is it?", short: "Utilisation", body: maps },
    {
      id: "traffic-links",
      title: "The links, fullest first",
      short: "Links",
      body: each((view, stem) => linksBody(view, assets.csv(`${stem}-links`, view.linkRows()), cases)),
    },
    {
      id: "traffic-failures",
      title: "What breaks it?",
      short: "Failures",
      body: each(
        (view, stem) =>
          view.record.failures.length > 0 &&
          failuresBody(view, assets.csv(`${stem}-failures`, view.failureRows()), cases),
      ),
    },
    {
      id: "traffic-demands",
      title: views.some(({ record }) => record.demands?.some(({ met }) => met < 1))
        ? "Who suffers?"
        : "The demands, and their routes",
      short: "Demands",
      body: each((view, stem) => demandsBody(view, stem, assets)),
    },
  ].filter(({ body }) => body.length > 0);
}
