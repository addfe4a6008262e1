// What the engine takes from Node where there is Node. Nothing is imported, so it also bundles for a browser.
import type { Worker } from "node:worker_threads";

/** A page can have a stand-in for `process`, so it is the function that tells. */
const node = typeof globalThis.process?.getBuiltinModule === "function" ? globalThis.process : undefined;

/** A browser may not have what is only imported on demand. */
export const canImportPackages = node !== undefined;

/** The machine's memory in bytes, or the container's share of it. A browser does not tell. */
export function machineMemory(): number {
  if (!node) return Infinity;
  return Math.min(node.getBuiltinModule("node:os").totalmem(), node.constrainedMemory() || Infinity);
}

/** How many threads to use: those wanted, or else those worth starting, as far as there are cores. */
export function usableThreads(worthwhile: number, wanted?: number): number {
  if (!node) return 1;
  return (
    wanted ??
    (worthwhile > 1 ? Math.min(worthwhile, node.getBuiltinModule("node:os").availableParallelism()) : 1)
  );
}

export function startThread(program: string, workerData: unknown): Worker {
  const { Worker: Thread } = process.getBuiltinModule("node:worker_threads");
  return new Thread(program, { eval: true, execArgv: [], workerData });
}

/** Lets timers, I/O and messages through. A browser would hold a timer back for 4 ms, or far longer out of view. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (node) return void node.getBuiltinModule("node:timers").setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}
