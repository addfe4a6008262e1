// What a traffic record says, for the front page and for the terminal.
import type { FailureTraffic, Headroom } from "@plsr/engine";
import { sum } from "d3-array";
import { type Content, type Html, markup } from "../text/html.js";
import { FAILURE_NOUNS } from "../text/model.js";
import { listedFew, shorten } from "../text/names.js";
import {
  bound,
  counted,
  formatAmount,
  formatCount,
  formatShare,
  formatTimes,
  formatUse,
} from "../text/numbers.js";
import { isOver, type TrafficView } from "./view.js";

const strong = (text: string | null): Html => markup`<strong>${shorten(text ?? "", 60)}</strong>`;
const amount = ({ network }: TrafficView, value: number): string =>
  formatAmount(value, network.topology.unit);
const isOrAre = (count: number): string => (count === 1 ? "is" : "are");

/** For the small print, unless the sentences lead with it. */
export function demandNote(view: TrafficView): string {
  return view.record.demandModel ? "" : demandSentence(view);
}

function demandSentence(view: TrafficView): string {
  const { pairs, totalDemand, demandModel, peakUtilisation } = view.record;
  const size = `${counted(pairs, "demand")}, ${amount(view, totalDemand)} in all`;
  if (!demandModel) return `There ${isOrAre(pairs)} ${size}.`;
  const rule =
    demandModel === "uniform"
      ? "every pair sends the same"
      : "a pair sends by the product of its two nodes’ link capacities";
  return `The demands are made up: ${rule} (${size}).${Math.abs(peakUtilisation - 1) < 1e-9 ? " They are scaled so that the fullest link is just full." : ""}`;
}

/** No network in service is so empty or so full. */
export function unitDoubt(peak: number): string | false {
  return (
    ((peak > 0 && peak < 1e-3) || peak > 100) &&
    `A peak of ${formatUse(peak)} is most often a wrong unit; --demand-unit and --capacity-unit set them.`
  );
}

function peakSentence(view: TrafficView): Html {
  const { links, peakLink, peakUtilisation, target } = view.record;
  if (peakLink === null) return markup`No demand has a route, so the links carry nothing.`;
  const tied = links.filter(({ utilisation }) => !isOver(peakUtilisation, utilisation)).length - 1;
  const over = links.filter(({ utilisation }) => isOver(utilisation)).length;
  const { traffic, capacity } = links[peakLink];
  return markup`With nothing failed, the peak utilisation is ${strong(formatUse(peakUtilisation, target))}, on ${strong(view.linkName(peakLink))} (${amount(view, traffic)} on a capacity of ${amount(view, capacity)})${tied > 0 && ` and ${formatCount(tied)} more`}.${over > 0 && ` In all, ${formatCount(over)} of ${counted(links.length, view.network.channelNoun)} ${isOrAre(over)} over capacity.`}`;
}

export const HEADROOMS: Record<keyof Headroom, [name: string, assumes: string]> = {
  asRouted: ["as routed", "routes stay as they are, and the first link fills"],
  rerouted: ["with overflow rerouted", "what meets a full link takes the next shortest route"],
  atBest: ["at best", "traffic is steered over any routes, as well as can be"],
};

function headroomSentence({ record: { headroom, unrouted } }: TrafficView): Content {
  if (headroom.asRouted === null) return "";
  const times = (name: keyof Headroom): Html =>
    markup`${strong(formatTimes(headroom[name]))} ${HEADROOMS[name][0]} (${HEADROOMS[name][1]})`;
  return markup`Headroom is how many times over the network can carry ${unrouted > 0 ? "the demands that have a route" : "all its demands"}${headroom.asRouted < 1 - 1e-9 && "; under 1, only that share of each fits"}. It is ${times("asRouted")}, ${headroom.atBest === null ? markup`and ${times("rerouted")}. <code>--optimum</code> adds the best that any routes could give, on networks of up to about 100 nodes.` : markup`${times("rerouted")}, and ${times("atBest")}.`}`;
}

function failureSentence(view: TrafficView): Content {
  const { network, record, stranding } = view;
  const { failures, peakUtilisation, target } = record;
  if (failures.length === 0) return "";
  const named = ({ failure }: FailureTraffic): Html =>
    markup`${FAILURE_NOUNS[failure.kind]} ${strong(network.failureName(failure))}`;
  const [worst] = failures;
  const tied = failures.filter((other) => !isOver(worst.peakUtilisation, other.peakUtilisation)).length - 1;
  const overloading = failures.filter((other) => isOver(other.peakUtilisation)).length;
  const tried = counted(
    failures.length,
    worst.failure.kind === "fail-edges"
      ? "double link failure"
      : `${FAILURE_NOUNS[worst.failure.kind]} failure`,
  );
  const load = isOver(worst.peakUtilisation, peakUtilisation)
    ? markup`Of ${tried}, the worst for utilisation is that of ${named(worst)}, which takes ${view.linkName(worst.peakLink)} to ${strong(formatUse(worst.peakUtilisation, target))}${tied > 0 && ` (${formatCount(tied)} more ${isOrAre(tied)} as bad)`}.${!isOver(peakUtilisation) && ` A link is overloaded in ${overloading === 0 ? "none" : formatCount(overloading)} of them.`}`
    : markup`None of ${tried} raises the peak utilisation.`;
  const own = record.fail === "nodes" ? ", a failed node’s own aside" : "";
  return stranding.length === 0
    ? markup`${load} None cuts off a demand${own}.`
    : markup`${load} Demands are cut off altogether in ${formatCount(stranding.length)}${own}: ${stranding.length > 1 && "at worst, "}the failure of ${named(stranding[0])} leaves ${strong(amount(view, stranding[0].unrouted))} without a route.`;
}

function shortfallSentence(view: TrafficView): Content {
  const { demands, pairs, unrouted, headroom } = view.record;
  const lost = unrouted > 0 && `Demands of ${amount(view, unrouted)} have no route at all. `;
  if (!demands) return lost;
  const routeless = demands
    .filter(({ hops }) => hops === null)
    .map((demand) => view.network.pairName(demand));
  const without =
    routeless.length > 0 &&
    markup`${counted(routeless.length, "demand")} of ${strong(amount(view, unrouted))} ${routeless.length === 1 ? "has" : "have"} no route at all: ${listedFew(routeless)}. `;
  const congested = demands.filter(({ peakUtilisation }) => isOver(peakUtilisation ?? 0)).length;
  if (congested === 0)
    return markup`${without}${headroom.asRouted !== null && `With nothing failed, every ${without ? "other " : ""}demand is met in full.`}`;
  const short = view.demandsByNeed.filter(({ met }) => met > 0 && met < 1);
  const crossing = `As routed, ${formatCount(congested)} of ${counted(pairs, "demand")} cross${congested === 1 ? "es" : ""} an overloaded link.`;
  if (short.length === 0)
    return markup`${without}${crossing} With overflow rerouted, all of them would be met.`;
  const lowest = short
    .filter(({ met }) => !isOver(met, short[0].met))
    .map((demand) => view.network.pairName(demand));
  return markup`${without}${crossing} Even with overflow rerouted, ${strong(formatCount(short.length))} fall${short.length === 1 && "s"} short, by ${amount(
    view,
    sum(short, ({ demand, met }) => demand * (1 - met)),
  )} in all. The worst served get${lowest.length === 1 && "s"} ${strong(formatShare(short[0].met, "down"))}: ${listedFew(lowest)}.`;
}

function targetSentence(view: TrafficView): Content {
  const { misses, network, record } = view;
  if (record.target === undefined) return "";
  const goal = `the target of ${formatShare(record.target)}${record.fail ? " in every failure" : ""}`;
  if (misses.length === 0) return markup`Every link meets ${goal}.`;
  const [{ neededCapacity = 0, capacity }] = misses;
  return markup`To meet ${goal}, ${strong(counted(misses.length, network.channelNoun))} need${misses.length === 1 && "s"} more capacity: ${misses.length > 1 && "the fullest, "}${network.channelName(misses[0])}${misses.length > 1 && ","} needs ${amount(view, bound(neededCapacity, "up"))} and has ${amount(view, capacity)}.`;
}

/** Each a paragraph. */
export function trafficSentences(view: TrafficView): Content[] {
  const { demandModel, peakUtilisation } = view.record;
  return [
    // Made-up demands put every figure below in another light.
    demandModel ? demandSentence(view) : unitDoubt(peakUtilisation),
    ...[peakSentence, headroomSentence, failureSentence, shortfallSentence, targetSentence].map((sentence) =>
      sentence(view),
    ),
  ].filter(Boolean);
}
