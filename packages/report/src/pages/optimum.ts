import type { Optimum } from "../fold/optimum.js";
import { markup } from "../text/html.js";
import { methodName, shorten } from "../text/names.js";
import { NONE } from "../text/numbers.js";
import type { Section } from "./shell.js";
import { strategyMark, table } from "./table.js";

export function optimumSection(optima: readonly Optimum[]): Section {
  const rows = optima.flatMap(({ network, weights, distance }) =>
    distance.map((row) => ({ ...row, network, weights })),
  );
  const ratio = (value: number | null): string => value?.toFixed(3) ?? NONE;
  return {
    id: "optimum",
    title: "Distance from the exact optimum",
    short: "Optimum",
    body: markup`<p>PLSR never moves flow once it is placed. The optimum may use any routes: it makes the least flow as large as it can be, then the next least, and so on. A ratio of 1 means that PLSR matches it. The total can pass 1, since fairness costs throughput.</p>
${table(
  "Distance from the optimum",
  rows,
  [
    {
      title: "Run",
      kind: "name",
      cell: ({ network, strategy, routing, weights }) =>
        markup`${strategyMark(strategy)}${shorten(network.name, 30)}, ${methodName({ strategy, routing, weights })}`,
    },
    { title: "Least flow ÷ optimum’s", cell: ({ leastFlowRatio }) => ratio(leastFlowRatio) },
    { title: "Total flow ÷ optimum’s", cell: ({ totalFlowRatio }) => ratio(totalFlowRatio) },
    { title: "Fairness score", cell: ({ fairness }) => ratio(fairness) },
  ],
  { stacked: true },
)}
<p class="note">The fairness score is the geometric mean, over connected pairs, of the smaller ÷ the larger of a pair’s two flows. With demands, the least flow is the least flow ÷ demand.</p>`,
  };
}
