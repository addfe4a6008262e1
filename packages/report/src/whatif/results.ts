// The parts of the page that show an answer.
import type { Summary } from "@plsr/engine";
import { type Answer, figuresOf, type Mover } from "@plsr/engine/internal";
import { type Content, type Html, markup } from "../text/html.js";
import { listedFew } from "../text/names.js";
import {
  bound,
  counted,
  formatAmount,
  formatChange,
  formatCount,
  formatNumber,
  formatQuota,
  formatShare,
  formatTimes,
  formatUse,
  NONE,
} from "../text/numbers.js";
import { isOver } from "../traffic/view.js";
import { fill } from "./dom.js";
import type { Situation } from "./subject.js";

interface Headline {
  name: string;
  /** If it is a field of the `end` event. */
  field?: keyof Summary;
  values: (answer: Answer) => [now: number | null, unchanged: number | null];
  format: (value: number) => string;
  /** A percentage of a percentage would be misread, so its change is not given. */
  isShare?: true;
}

function headlinesOf({ subject: { weights, network, target } }: Situation): Headline[] {
  const amount = (value: number): string => formatAmount(value, network.topology.unit);
  const level = weights ? (value: number): string => `${formatNumber(value)}×` : amount;
  const read =
    (value: (summary: Summary) => number | null): Headline["values"] =>
    ({ summary, unchanged }) => [value(summary), value(unchanged)];
  const own = (
    name: string,
    field: "leastServedFlow" | "worstTenthFlow" | "unservedPairs" | "meanCost" | "jain",
    format: Headline["format"],
  ): Headline => ({ name, field, format, values: read((summary) => summary[field]) });
  const peak: Headline = {
    name: "Peak utilisation, as routed",
    values: ({ peak: both }) => [both?.now ?? null, both?.unchanged ?? null],
    format: (value) => formatUse(value, target),
    isShare: true,
  };
  const asRouted: Headline = {
    name: "Headroom, as routed",
    values: (answer) =>
      peak.values(answer).map((used) => (used ? 1 / used : null)) as [number | null, number | null],
    format: formatTimes,
  };
  return [
    ...(weights ? [peak, asRouted] : []),
    own(weights ? "Demands without a route" : "Pairs without a route", "unservedPairs", formatCount),
    own(
      weights ? "Headroom, with overflow rerouted" : "Least flow of a pair with a route",
      "leastServedFlow",
      (value) => level(bound(value, "down")),
    ),
    own(
      weights ? "Mean headroom of the worst tenth" : "Mean flow of the worst tenth",
      "worstTenthFlow",
      level,
    ),
    ...(weights
      ? []
      : [{ name: "Total flow", values: read((summary) => figuresOf(summary).totalFlow), format: amount }]),
    own("Mean hops of a unit of flow", "meanCost", formatNumber),
    own("Fairness (Jain’s index, 1 at best)", "jain", formatNumber),
  ];
}

/** Without an answer it keeps the last one's text, but not as its value. */
export function showHeadlines(situation: Situation, answer?: Answer, isCurrent = true): void {
  const rows = headlinesOf(situation).map(({ name, field, values, format, isShare }) => {
    const [now, unchanged] = answer ? values(answer) : [null, null];
    const change = now !== null && unchanged && !isShare ? Number((now / unchanged - 1).toFixed(9)) : 0;
    const text = (value: number | null): string => (value === null ? NONE : format(value));
    return markup`<tr><th scope="row">${name}</th><td class="number"><strong${field && markup` data-figure="${field}"${answer && isCurrent && markup` data-value="${String(now)}"`}`}>${text(now)}</strong>${change !== 0 && markup`<br><span class="note">${formatChange(change)}</span>`}</td><td class="number">${text(unchanged)}</td></tr>`;
  });
  fill("headlines", rows);
}

const pick = (attributes: Html, text: string): Html =>
  markup`<button type="button" class="plain" ${attributes}>${text}</button>`;

function pairButton({ network }: Situation, from: number, to: number, bothWays = false): Html {
  return pick(
    markup`data-from="${from}" data-to="${to}"`,
    `${network.nodeNames[from]} ${bothWays ? "↔" : "→"} ${network.nodeNames[to]}`,
  );
}

function channelButton({ network }: Situation, channel: number): Html {
  return pick(
    markup`data-edge="${network.channels[channel].edge}"`,
    network.channelName(network.channels[channel]),
  );
}

const rowsOf = (rows: readonly [Content, Content][], numbered = false): Html =>
  markup`<ul class="rows">${rows.map(([name, value], place) => markup`<li><span>${numbered && markup`<span class="note">${place + 1}.</span> `}${name}</span> <span>${value}</span></li>`)}</ul>`;

function levelText({ subject }: Situation, level: number): string {
  return subject.weights ? `${formatNumber(level)}×` : formatAmount(level, subject.network.topology.unit);
}

function movers(
  situation: Situation,
  { movers: { losing, gaining, losers, gainers, strandedPairs, lostShare } }: Answer,
): Content {
  if (losing + gaining === 0)
    return markup`<p class="note">Every pair of working nodes gets what it gets in the unchanged network.</p>`;
  const list = (title: string, some: readonly Mover[]): Content =>
    some.length > 0 &&
    markup`<h3>${title}</h3>${rowsOf(some.map(({ from, to, bothWays, before, after }) => [pairButton(situation, from, to, bothWays), `${levelText(situation, before)} to ${after === 0 ? "nothing" : levelText(situation, after)}`]))}`;
  return markup`<p>${counted(losing, "pair")} ${losing === 1 ? "loses" : "lose"}${strandedPairs > 0 && `, ${formatCount(strandedPairs)} of them everything`}, and ${formatCount(gaining)} ${gaining === 1 ? "gains" : "gain"}. Over all pairs the mean loss is ${formatShare(lostShare)}${situation.subject.weights && ", in how many times over each could send its demand"}.</p>${list("Lost most", losers)}${list("Gained most", gainers)}`;
}

/** What is wrong, if anything. It stands by the map, where it is always in sight. */
function verdict(
  situation: Situation,
  { summary, unrouted, utilisation, peak, firstFilled: filled }: Answer,
): Content {
  const { network, subject } = situation;
  const { unservedPairs } = summary;
  const alarm = (text: Content): Html => markup`<strong>${text}</strong> `;
  const size = subject.weights && ` (${formatAmount(unrouted, network.topology.unit)})`;
  const lost =
    unservedPairs > 0 &&
    markup`${alarm(markup`${counted(unservedPairs, subject.weights ? "demand" : "pair")}${size} ${unservedPairs === 1 ? "has" : "have"} no route.`)}${subject.weights ? "Utilisation and headroom leave" : "The least flow leaves"} ${unservedPairs === 1 ? "it" : "them"} out. `;
  if (!peak?.now)
    return markup`${lost}${filled.length > 0 && markup`The first link to fill is ${channelButton(situation, filled[0].channel)}.`}`;
  const { target = 1 } = subject;
  const limit = isOver(peak.now) ? 1 : target;
  const over = utilisation.filter((used) => isOver(used ?? 0, limit)).length;
  const excess = `${counted(over, network.channelNoun)} ${over === 1 ? "is" : "are"} over ${limit === 1 ? "capacity" : `the target of ${formatShare(limit)}`}.`;
  return markup`${lost}${over > 0 && alarm(excess)}The fullest is ${channelButton(situation, utilisation.indexOf(peak.now))}, at ${formatUse(peak.now, target)}.`;
}

function firstFilled(situation: Situation, { firstFilled: filled }: Answer): Content {
  const { subject, question } = situation;
  if (filled.length === 0) return markup`<p class="note">Nothing flows, so no link fills.</p>`;
  const quantity = question.strategy === "equal-flow" ? "flow" : "load (flow × hops)";
  return markup`<p class="note">With each pair’s ${quantity} by then.</p>${rowsOf(
    filled.map(({ channel, level }) => [
      channelButton(situation, channel),
      formatQuota(level, subject.network.topology.unit, subject),
    ]),
    true,
  )}`;
}

function pairFacts(situation: Situation, { pair }: Answer): Content {
  if (!pair)
    return markup`<p class="note">Pick two nodes to see their routes and their flow, or to join them.</p>`;
  const { network, subject } = situation;
  const { main, edges, hops, weight, before, after, limits } = pair;
  if (main.length === 0)
    return markup`<p>They have <strong>no route</strong>${before > 0 && `; unchanged, they get ${levelText(situation, before)}`}.</p>`;
  const amount = (value: number): string => formatAmount(value, network.topology.unit);
  const way = markup`<p>${edges.length >= main.length ? `Their routes take ${formatNumber(hops)} hops on average, and are marked on the map. One is` : "Their route is"} ${main.map((node) => network.nodeNames[node]).join(" → ")}.</p>`;
  if (weight === 0) return markup`${way}<p>They have no demand in this direction.</p>`;
  const flow = subject.weights
    ? markup`They want ${amount(weight)}, and could send <strong>${levelText(situation, after)}</strong> that`
    : markup`Their flow is <strong>${amount(after)}</strong>`;
  return markup`${way}<p>${flow} (unchanged: ${levelText(situation, before)}). As links fill they take other routes, until ${limits.slice(0, 4).map((channel, place) => [place > 0 && ", ", channelButton(situation, channel)])}${limits.length > 4 && ` and ${limits.length - 4} more`} ${limits.length > 1 ? "fill" : "fills"} and none is left.</p>`;
}

function linkFacts(situation: Situation, { carriage }: Answer): Content {
  const { network, subject, state, down } = situation;
  if (!carriage || state.edge === undefined)
    return markup`<p class="note">Pick a link to see whose traffic it carries, or to change it.</p>`;
  if (down.has(state.edge)) return markup`<p>It is down, and carries nothing.</p>`;
  const { pairs, total, senders, largest } = carriage;
  if (pairs === 0)
    return markup`<p>No ${subject.weights ? "demand" : "pair"} takes it until other links are full.</p>`;
  const amount = (value: number): string => formatAmount(value, network.topology.unit);
  const from = listedFew(
    senders
      .slice(0, 3)
      .map(({ node, amount: sent }) => `${network.nodeNames[node]} (${formatShare(sent / total)})`),
  );
  return subject.weights
    ? markup`<p>As routed, it carries ${amount(total)} for ${counted(pairs, "demand")}, both directions together. Most comes from ${from}.</p>${rowsOf(largest.map((pair) => [pairButton(situation, pair.from, pair.to), amount(pair.amount)]))}`
    : markup`<p>Before any link is full, ${counted(pairs, "pair")} ${pairs === 1 ? "takes" : "take"} it. Most of that traffic comes from ${from}.</p>`;
}

export function showDetails(situation: Situation, answer?: Answer): void {
  const parts = { verdict, movers, filled: firstFilled, "pair-facts": pairFacts, "link-facts": linkFacts };
  for (const [id, content] of Object.entries(parts)) fill(id, answer && content(situation, answer));
}
