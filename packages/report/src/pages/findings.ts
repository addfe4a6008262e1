import { figuresOf } from "@plsr/engine/internal";
import type { Network } from "../fold/network.js";
import type { Run } from "../fold/results.js";
import { type Content, type Html, markup } from "../text/html.js";
import { listed, shorten } from "../text/names.js";
import { counted, formatAmount, formatCount, formatShare } from "../text/numbers.js";

/** What a pair gets. */
export function serviceSentences({ end, network, start }: Run): Html {
  const { flow, unservedPairs, leastServedFlow, leastFlowPerWeight, leftover } = end;
  if (!flow || leastServedFlow === null) return markup`no pair is connected, so nothing flows.`;
  const amount = (value: number): Html =>
    markup`<strong>${formatAmount(value, network.topology.unit)}</strong>`;
  const who = start.weights ? "pair with a demand" : "pair";
  // With weights, the least served flow is for each unit of weight, which is not what this sentence tells.
  const least = unservedPairs === 0 ? flow.min : start.weights ? undefined : leastServedFlow;
  let range = markup`a flow of up to ${amount(flow.max)}`;
  if (least !== undefined && flow.max <= least * (1 + 1e-9)) range = markup`a flow of ${amount(flow.max)}`;
  else if (unservedPairs === 0) {
    range = markup`a flow of at least ${amount(flow.min)}; the median is ${amount(flow.median)} and the greatest ${amount(flow.max)}`;
  } else if (least !== undefined) range = markup`a flow from ${amount(least)} to ${amount(flow.max)}`;
  const capacity = network.topology.edges.reduce((sum, edge) => sum + edge.capacity, 0);
  const carried = leastFlowPerWeight ?? 0;
  const times =
    carried >= 1
      ? markup` The network carries the demands <strong>${formatAmount(carried)}</strong> times over.`
      : carried > 0 &&
        markup` The network carries at least <strong>${formatShare(carried)}</strong> of every demand.`;
  return markup`every ${unservedPairs > 0 && "connected "}${who} gets ${range}.${unservedPairs > 0 && ` ${counted(unservedPairs, "pair")} with no route ${unservedPairs === 1 ? "gets" : "get"} nothing.`}${times}${leftover > 0 && ` ${formatShare(leftover / capacity)} of the capacity is left over.`}`;
}

/** Which links give out first. */
export function bottleneckSentences({ iterations, network, end }: Run): Content {
  if (iterations.length === 0) return "";
  const { saturated } = iterations[0];
  const names = saturated.slice(0, 3).map((edge) => shorten(network.linkName(edge), 40));
  const links = listed(
    saturated.length > 3 ? [...names, `${formatCount(saturated.length - 3)} more`] : names,
  );
  const split =
    end.firstSplit === null
      ? "never splits"
      : `first splits in iteration ${formatCount(end.firstSplit)} of ${formatCount(end.iterations)}`;
  return markup`The first ${saturated.length > 1 ? "links to fill are" : "link to fill is"} <strong>${links}</strong>, and the network ${split}.`;
}

export function neighbourSentence({ end: { adjacent, nonAdjacent } }: Run): Content {
  if (adjacent.flow === 0 || nonAdjacent.flow === 0) return "";
  const share = (field: "pairs" | "flow"): string =>
    formatShare(adjacent[field] / (adjacent[field] + nonAdjacent[field]));
  return markup`Direct neighbours are ${share("pairs")} of the pairs and get <strong>${share("flow")}</strong> of the flow.`;
}

export function comparisonSentence(first: Run, second: Run): Content {
  const [a, b] = [figuresOf(first.end), figuresOf(second.end)];
  const change = (before: number | null, after: number | null): string => {
    const ratio = (after ?? 0) / (before ?? 0);
    return Math.abs(ratio - 1) < 1e-9
      ? "the same"
      : `${formatShare(Math.abs(ratio - 1))} ${ratio > 1 ? "higher" : "lower"}`;
  };
  if (!a.leastServedFlow || Boolean(first.start.weights) !== Boolean(second.start.weights)) return "";
  return markup`Under ${second.method}, the total flow is ${change(a.totalFlow, b.totalFlow)} and the least flow${first.start.weights && " ÷ weight"} is ${change(a.leastServedFlow, b.leastServedFlow)}.`;
}

export function assumptionNote({ topology: { edges } }: Network): Content {
  const assumed = edges.filter((edge) => edge.assumed).length;
  const which = assumed === edges.length ? "any link" : `${formatCount(assumed)} of the links`;
  return (
    assumed > 0 &&
    markup`<p class="note">The input gave no capacity for ${which}, so these results rest on assumed values.</p>`
  );
}
