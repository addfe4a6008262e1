import { figuresOf } from "@plsr/engine/internal";
import type { Network } from "../fold/network.js";
import type { Run } from "../fold/results.js";
import { type Content, type Html, markup } from "../text/html.js";
import { listedFew } from "../text/names.js";
import { bound, counted, formatAmount, formatCount, formatNumber, formatShare } from "../text/numbers.js";

function unservedSentence({ unservedPairs }: Run["end"], noun: string): Content {
  return (
    unservedPairs > 0 &&
    ` ${counted(unservedPairs, noun)} with no route ${unservedPairs === 1 ? "gets" : "get"} nothing.`
  );
}

/** What a demand gets. */
function demandSentences({ end, iterations, start }: Run, least: number): Html {
  const which = end.unservedPairs > 0 ? "every demand that has a route" : "every demand";
  const share = (value: number): string =>
    value < 1 ? `${formatShare(value, "down")} of each` : `${formatNumber(bound(value, "down"))} times each`;
  const carried =
    least >= 1
      ? markup`the network carries ${which} at least <strong>${formatNumber(bound(least, "down"))}</strong> times over`
      : markup`the network carries at least <strong>${formatShare(least, "down")}</strong> of ${which}`;
  const [{ quota }] = iterations;
  const asRouted =
    start.strategy === "equal-flow" &&
    quota < least * (1 - 1e-9) &&
    `, if what meets a full link is rerouted. On the shortest routes alone, the first link fills at ${share(quota)}`;
  return markup`${carried}${asRouted}.${unservedSentence(end, "demand")} A demand sets a pair’s pace and not its limit: all grow in proportion until they have no route, so flows can end far past their demands.`;
}

/** What a pair gets. */
export function serviceSentences(run: Run): Html {
  const { end, network, start } = run;
  const { flow, unservedPairs, leastServedFlow } = end;
  if (!flow || leastServedFlow === null) return markup`no pair is connected, so nothing flows.`;
  if (start.weights) return demandSentences(run, leastServedFlow);
  const amount = (value: number): Html =>
    markup`<strong>${formatAmount(value, network.topology.unit)}</strong>`;
  const range =
    flow.max <= leastServedFlow * (1 + 1e-9)
      ? markup`of ${amount(flow.max)}`
      : unservedPairs === 0
        ? markup`of at least ${amount(bound(flow.min, "down"))}; the median is ${amount(flow.median)} and the greatest ${amount(flow.max)}`
        : markup`from ${amount(bound(leastServedFlow, "down"))} to ${amount(bound(flow.max, "up"))}`;
  return markup`every ${unservedPairs > 0 && "connected "}pair gets a flow ${range}.${unservedSentence(end, "pair")}`;
}

/** Which links give out first. */
export function bottleneckSentences({ iterations, network, end }: Run): Content {
  if (iterations.length === 0) return "";
  const { saturated } = iterations[0];
  const links = listedFew(saturated.map((channel) => network.channelName(network.channels[channel])));
  const split =
    end.firstSplit === null
      ? "never splits"
      : `first splits in iteration ${formatCount(end.firstSplit)} of ${formatCount(end.iterations)}`;
  return markup`The first ${saturated.length > 1 ? "links to fill are" : "link to fill is"} <strong>${links}</strong>, and the network ${split}.`;
}

export function neighbourSentence({ start, end: { adjacent, nonAdjacent } }: Run): Content {
  if (start.weights || adjacent.flow === 0 || nonAdjacent.flow === 0) return "";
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
  return markup`Under ${second.method}, the total flow is ${change(a.totalFlow, b.totalFlow)} and the least flow${first.start.weights && " ÷ demand"} is ${change(a.leastServedFlow, b.leastServedFlow)}.`;
}

export function assumptionNote({ topology: { edges } }: Network): Content {
  const assumed = edges.filter((edge) => edge.assumed).length;
  const which = assumed === edges.length ? "any link" : `${formatCount(assumed)} of the links`;
  return (
    assumed > 0 &&
    markup`<p class="note">The input gave no capacity for ${which}, so these results rest on assumed values.</p>`
  );
}
