import type { Question } from "@plsr/engine/internal";
import { defer, filter, fromEvent, map, merge, type Observable, take } from "rxjs";
import type { Outcome, Reply, Request } from "./protocol.js";
import type { Subject } from "./subject.js";
import program from "./worker.ts?text";

/** Starts the worker, from a blob since a page on disk may load no other. Returns the function that asks it. */
export function startEngine(): (subject: Subject, question: Question) => Observable<Outcome> {
  const worker = new Worker(URL.createObjectURL(new Blob([program], { type: "text/javascript" })));
  const replies = fromEvent<MessageEvent<Reply>>(worker, "message").pipe(map(({ data }) => data));
  const crashes = fromEvent(worker, "error").pipe(
    map(() => ({ error: "the browser stopped the computation" })),
  );
  let [asked, opened] = [0, undefined as Subject | undefined];
  return (subject, question) =>
    defer(() => {
      const { network, weights, strategy, routing } = subject;
      const request: Request = {
        id: ++asked,
        question,
        open: subject === opened ? undefined : { topology: network.topology, weights, strategy, routing },
      };
      opened = subject;
      worker.postMessage(request);
      return merge(replies.pipe(filter(({ id }) => id === request.id)), crashes).pipe(take(1));
    });
}
