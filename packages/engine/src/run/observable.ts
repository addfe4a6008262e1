import { from, Observable } from "rxjs";
import { checkOptions } from "../check/options.js";
import type { RunEvent } from "../model/events.js";
import type { Topology } from "../model/topology.js";
import { iterateAsync } from "./iterate.js";
import { RUN_RULES, type RunOptions } from "./options.js";

/**
 * Runs PLSR once for each subscriber. Unsubscribing stops the work, and bad input arrives as an
 * InputError on the error channel. An Observable cannot wait for its subscriber: feed a slow sink from
 * `iterateAsync`.
 *
 * @example
 * plsr(topology, { strategy: "equal-flow" })
 *   .pipe(filter((event) => event.type === "iteration"))
 *   .subscribe(({ t, quota }) => console.log(t, quota));
 */
export function plsr(topology: Topology, options: RunOptions = {}): Observable<RunEvent> {
  return new Observable((subscriber) => {
    const stop = new AbortController();
    subscriber.add(() => stop.abort());
    return from(
      iterateAsync(topology, { ...checkOptions(options, RUN_RULES), signal: stop.signal }),
    ).subscribe(subscriber);
  });
}
