import type { Cases } from "../explore/cases.js";
import { beforeAfterFigure, goalFigure, stepsFigure } from "../figures/plan.js";
import { plannedRingFigure } from "../figures/planned-ring.js";
import type { Results } from "../fold/results.js";
import type { PlanView } from "../plan/view.js";
import { type Content, type Html, markup } from "../text/html.js";
import { capitalised } from "../text/names.js";
import { networkFile } from "../text/network-file.js";
import { formatCount, formatNumber, NONE } from "../text/numbers.js";
import type { Assets } from "./assets.js";
import type { Section } from "./shell.js";
import { longTable } from "./table.js";

const HEURISTIC =
  "The plan is a heuristic: it takes the best step that it finds each time, so a better set of steps may exist. Every value is exact.";

function stepsTable(view: PlanView, number: number, assets: Assets, cases: Cases): Html {
  const { steps, topology, strandedBefore } = view.record;
  const file = `plan-${number}-network.json`;
  assets.files.set(file, networkFile(topology));
  const rows = steps.map((step, place) => ({ step, place }));
  return markup`<p>${HEURISTIC} <a href="${file}" download>The network with all the steps</a> is an input for any command.${view.record.fail && " A step opens the what-if page at the failure that is then the worst."}</p>
${
  rows.length > 0 &&
  longTable("The steps", "step", rows, [
    {
      title: "Step",
      kind: "name",
      cell: ({ step, place }) =>
        markup`<span class="note">${formatCount(place + 1)}.</span> ${cases.link(view, [...steps.slice(0, place + 1), ...(step.worst ? [step.worst] : [])], view.stepName(step, place))}`,
    },
    view.isPriced && { title: "Price", cell: ({ step }) => formatNumber(step.price ?? null) },
    { title: `${capitalised(view.goalName)} after it`, cell: ({ step }) => view.format(step.value) },
    strandedBefore !== undefined && {
      title: "Still without a route",
      cell: ({ step }) => (step.stranded ? view.formatStranded(step.stranded) : NONE),
    },
  ])
}`;
}

/** The plan that the paper's study sets against its ring. */
export function studyPlan({ isStudy, plans, runs }: Results): PlanView | undefined {
  const isLikeRing = ({ network, record, isWeighted }: PlanView): boolean =>
    network === runs[0].network &&
    record.routing === runs[0].start.routing &&
    record.strategy === "equal-flow" &&
    !record.fail &&
    !isWeighted &&
    record.steps.every((step) => step.kind === "add" && step.capacity === 900);
  return isStudy ? plans.find(isLikeRing) : undefined;
}

export function planSection(
  views: readonly PlanView[],
  results: Results,
  assets: Assets,
  cases: Cases,
): Section | undefined {
  const body = views.map((view): Content => {
    const table = (): Html => stepsTable(view, results.plans.indexOf(view) + 1, assets, cases);
    if (view === studyPlan(results))
      return [assets.numberedFigure(plannedRingFigure(view, results.runs[2])), table()];
    const figures = view.record.steps.length > 0 ? [stepsFigure, goalFigure, beforeAfterFigure] : [];
    const [map, ...others] = figures.map((figure) => assets.numberedFigure(figure(view)));
    return [map, table(), others];
  });
  return views.length > 0
    ? {
        id: views[0] === studyPlan(results) ? "planned-ring" : "plan",
        title: "What to build",
        short: "Plan",
        body,
      }
    : undefined;
}
