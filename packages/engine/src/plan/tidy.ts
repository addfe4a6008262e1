import type { Work } from "../kernel/core/kernel.js";
import { chooseStep, movesOf, type Planning, type Step, worsens } from "./choose.js";
import { compare, compareGoals, compareVerdicts, type Verdict } from "./goal.js";
import { isAdd, type Move, networkAfter } from "./moves.js";

/** The kept steps and then the moves, each with its verdict. Undefined if one of them would make the goal worse. */
function* replay(
  planning: Planning,
  before: Verdict,
  kept: readonly Step[],
  moves: readonly Move[],
): Work<Step[] | undefined> {
  const steps = [...kept];
  for (const move of moves) {
    const now = steps.at(-1)?.verdict ?? before;
    const verdict = (yield* planning.goal.judge(
      networkAfter(planning.original, [...movesOf(steps), move]),
    )) as Verdict;
    if (worsens(planning, now, verdict) && compare(verdict.stranded, now.stranded) >= 0) return undefined;
    steps.push({ move, verdict });
  }
  return steps;
}

/** The moves after one, but for the upgrades of the link that it adds. */
function laterThan(steps: readonly Step[], place: number): Move[] {
  return movesOf(steps.slice(place + 1)).filter((move) => isAdd(move) || move.link !== steps[place].move);
}

/**
 * Drops the steps without which the plan is as good. `byGoal` asks only for the same figure; else the next-worst
 * values count too, which keeps a plan that is on its way to a goal that it does not reach.
 */
export function* dropNeedless(
  planning: Planning,
  before: Verdict,
  given: readonly Step[],
  byGoal: boolean,
): Work<Step[]> {
  let steps = [...given];
  for (let place = steps.length - 1; place >= 0; place--) {
    const { verdict: whole } = steps[steps.length - 1];
    const [kept, later] = [steps.slice(0, place), laterThan(steps, place)];
    const without = yield* planning.goal.judge(
      networkAfter(planning.original, [...movesOf(kept), ...later]),
      whole.level,
    );
    if (!without || (byGoal ? compareGoals : compareVerdicts)(without, whole) < 0) continue;
    const shorter = yield* replay(planning, before, kept, later);
    // With one step gone, a later one can be needless too.
    if (shorter) [steps, place] = [shorter, shorter.length];
  }
  return steps;
}

/** The effort past which no step is tried again: about a second. */
const EXCHANGE_EFFORT = 1e8;

/**
 * The best step alone need not be one of the best few. So, where that is cheap, each step in turn gives way to the
 * best that can follow all the others, for as long as that helps.
 */
export function* exchange(
  planning: Planning,
  before: Verdict,
  given: readonly Step[],
  onTry: () => void,
): Work<Step[]> {
  let steps = [...given];
  for (let place = 0; place < steps.length - 1 && planning.goal.effort < EXCHANGE_EFFORT; place++) {
    const others = [...movesOf(steps.slice(0, place)), ...laterThan(steps, place)];
    const now = (yield* planning.goal.judge(networkAfter(planning.original, others))) as Verdict;
    const last = yield* chooseStep(planning, others, now, onTry);
    if (!last || compareGoals(last.verdict, steps[steps.length - 1].verdict) <= 0) continue;
    const better = yield* replay(planning, before, steps.slice(0, place), [
      ...others.slice(place),
      last.move,
    ]);
    if (better) [steps, place] = [better, -1];
  }
  return steps;
}
