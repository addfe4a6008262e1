import type { TrafficOptions } from "@plsr/engine";
import type { Network } from "../inputs/network.js";
import type { Progress } from "../io/progress.js";

/** What `plsr traffic` and `plsr report` ask of the engine. */
export function trafficOptions(
  demands: Network["demands"],
  {
    routing,
    fail,
    target,
    optimum,
    detail,
  }: Pick<TrafficOptions, "routing" | "fail" | "target" | "optimum" | "detail">,
  progress: Progress,
): TrafficOptions {
  return {
    ...demands,
    routing,
    fail,
    target,
    optimum,
    detail,
    onProgress: (done, total) => progress("failures", done, total),
  };
}
