import type { Work } from "../kernel/core/kernel.js";
import type { Demands } from "../kernel/core/weights.js";
import type { Topology } from "../model/topology.js";
import { findGap, spans } from "./gaps.js";
import { compare, compareVerdicts, type Goal, type Verdict } from "./goal.js";
import { type Move, networkAfter } from "./moves.js";
import type { Choices } from "./options.js";

/** The effort after which a step takes the best that it has found: some seconds. Small networks never reach it. */
const STEP_EFFORT = 4e8;
const LEAST_TRIES = 8;
const MAX_GAPS = 60;

export interface Planning {
  original: Topology;
  demands?: Demands;
  goal: Goal;
  choices: Choices;
  /** Whether the printed figure should rise or fall. */
  direction: 1 | -1;
}

export interface Step {
  move: Move;
  verdict: Verdict;
}

export const movesOf = (steps: readonly Step[]): Move[] => steps.map(({ move }) => move);

export function worsens({ direction }: Planning, now: Verdict, next: Verdict): boolean {
  return direction * compare(next.value, now.value) < 0;
}

/** Positive if a is the better step from `now`: by routes won back, by the gain for the money, and then by the next-worst values. */
function compareSteps(planning: Planning, now: Verdict, a: Step, b: Step): number {
  const [won, gain] = [
    ({ verdict, move }: Step): number => compare(now.stranded, verdict.stranded) / move.cost,
    ({ verdict, move }: Step): number => compare(verdict.level, now.level) / move.cost,
  ];
  const isClean = (step: Step): number => Number(won(step) > 0 && !worsens(planning, now, step.verdict));
  return (
    isClean(a) - isClean(b) ||
    compare(won(a), won(b)) ||
    (a.move.cost === b.move.cost ? 0 : compare(gain(a), gain(b))) ||
    compareVerdicts(a.verdict, b.verdict) ||
    b.move.cost - a.move.cost
  );
}

/** The best step after the given moves, if any is better than none. It tries the most promising first, and stops when no other can win. */
export function* chooseStep(
  planning: Planning,
  moves: readonly Move[],
  now: Verdict,
  onTry: () => void,
): Work<Step | undefined> {
  const { original, goal, choices, demands } = planning;
  const topology = networkAfter(original, moves);
  const options = choices.after(moves, topology);
  const { bounds, hunch, tighten } = goal.outlook(topology, now, options);
  const gaps = options.some(({ edge }) => edge === undefined)
    ? now.stranding.slice(0, MAX_GAPS).map((failure) => findGap(topology, demands, failure))
    : [];
  const spanned = options.map(({ from, to, edge }) =>
    edge === undefined ? gaps.filter((gap) => spans(gap, from, to)).length : 0,
  );
  const hunches = options.map(hunch);
  const promise = (index: number): number => (bounds[index] - now.level) / options[index].move.cost;
  const isAhead = (a: number, b: number): boolean =>
    (spanned[a] - spanned[b] || promise(a) - promise(b) || hunches[a] - hunches[b]) > 0;

  let best: Step | undefined;
  /** The level that an option must reach to stand a chance. */
  const floorOf = (index: number): number => {
    if (spanned[index] > 0) return -Infinity;
    if (!best) return now.level;
    if (compare(best.verdict.stranded, now.stranded) < 0) return Infinity;
    return now.level + ((best.verdict.level - now.level) * options[index].move.cost) / best.move.cost;
  };
  let open = [...options.keys()];
  for (
    let tries = 0, until = goal.effort + STEP_EFFORT;
    tries < LEAST_TRIES || goal.effort < until;
    tries++
  ) {
    tighten();
    open = open.filter((index) => bounds[index] > -Infinity && compare(bounds[index], floorOf(index)) >= 0);
    if (open.length === 0) break;
    goal.effort += 4 * open.length;
    const index = open.reduce((first, other) => (isAhead(other, first) ? other : first));
    const move = choices.take(options[index]);
    const verdict = yield* goal.judge(networkAfter(original, [...moves, move]), floorOf(index), now.worst);
    bounds[index] = -Infinity;
    onTry();
    if (!verdict || compareVerdicts(verdict, now) <= 0) continue;
    if (!best || compareSteps(planning, now, { move, verdict }, best) > 0) best = { move, verdict };
  }
  return best;
}
