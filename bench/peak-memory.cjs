// Loaded into each measured process, to report its peak memory in bytes on descriptor 3.
if (process.getBuiltinModule("node:worker_threads").isMainThread) {
  process.on("exit", () =>
    process.getBuiltinModule("node:fs").writeSync(3, String(1024 * process.resourceUsage().maxRSS)),
  );
}
