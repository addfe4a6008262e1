import { compare, type Outlook } from "./goal.js";
import type { Choice } from "./options.js";

/** The options of one step that can still beat the best so far. They go by their places in the given list. */
export class Shortlist {
  /** The level that each must reach to stand a chance. */
  readonly floors: Float64Array;
  size: number;
  private readonly bounds: Float64Array;
  private readonly costs: Float64Array;
  private readonly hunches: Float64Array;
  /** The first `size` of these are still open. */
  private readonly open: Int32Array;

  constructor(
    options: readonly Choice[],
    { bounds, hunch }: Outlook,
    private readonly level: number,
    /** How many gaps each closes. One that wins back a route is worth a try at any level. */
    private readonly spanned: Int32Array,
  ) {
    const size = (this.size = options.length);
    this.bounds = bounds;
    this.costs = new Float64Array(size).map((_, index) => options[index].move.cost);
    this.hunches = new Float64Array(size).map((_, index) => hunch(options[index]));
    this.floors = new Float64Array(size).map((_, index) => (spanned[index] > 0 ? -Infinity : level));
    this.open = new Int32Array(size).map((_, index) => index);
  }

  /** From now on an option must gain as much for its cost. */
  raiseFloors(gain: number, cost: number): void {
    const { floors, costs, spanned, level } = this;
    for (let index = 0; index < floors.length; index++)
      if (spanned[index] === 0) floors[index] = level + (gain * costs[index]) / cost;
  }

  /** Closes the options that have lost their chance, and takes the most promising of the others off the list. */
  next(): number | undefined {
    const { open, bounds, floors, costs, hunches, spanned, level, size } = this;
    let kept = 0;
    let first = -1;
    let firstPromise = 0;
    for (let place = 0; place < size; place++) {
      const index = open[place];
      if (
        bounds[index] === -Infinity ||
        (bounds[index] < floors[index] && compare(bounds[index], floors[index]) < 0)
      )
        continue;
      open[kept++] = index;
      const promise = (bounds[index] - level) / costs[index];
      if (
        first >= 0 &&
        !((spanned[index] - spanned[first] || promise - firstPromise || hunches[index] - hunches[first]) > 0)
      )
        continue;
      first = index;
      firstPromise = promise;
    }
    this.size = kept;
    if (first < 0) return undefined;
    bounds[first] = -Infinity;
    return first;
  }
}
