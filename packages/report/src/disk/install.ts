import { accessSync, constants, mkdirSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { InputError } from "@plsr/engine";
import { tryLock } from "./lock.js";
import { entryAt, isOurs, type Manifest, readManifest } from "./manifest.js";
import { type SiteFiles, swapSite } from "./swap.js";

const LOCK_TIMEOUT_MS = 30_000;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

function checkFree(folder: string, name: string, manifest: Manifest): void {
  const parent = dirname(name);
  const blocked = parent !== "." && entryAt(join(folder, parent))?.isDirectory() === false;
  if (!blocked && (!entryAt(join(folder, name)) || isOurs(folder, name, manifest))) return;
  const cause =
    manifest.has(name) && !blocked ? "was changed since plsr wrote it" : "was not written by plsr";
  throw new InputError(
    `${join(folder, blocked ? parent : name)} ${cause}, and is in the way; move it, or choose another --out`,
  );
}

/** Refuses what can be known before any work is done. */
export function checkFolder(folder: string): void {
  if (folder === "") throw new InputError("--out is empty; name a folder");
  if (entryAt(folder) && !statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new InputError(`${folder} is not a folder; choose another --out`);
  }
  checkFree(folder, "index.html", readManifest(folder));
}

/** A signal that arrives during the work takes effect after it. */
async function uninterrupted(work: () => void): Promise<void> {
  let held: NodeJS.Signals | undefined;
  const hold = (signal: NodeJS.Signals): void => void (held = signal);
  for (const signal of SIGNALS) process.on(signal, hold);
  try {
    work();
  } finally {
    // Signals are delivered when the event loop polls, which it has surely done after two turns.
    await nextTurn();
    await nextTurn();
    for (const signal of SIGNALS) process.off(signal, hold);
    if (held && process.listenerCount(held) === 0) process.kill(process.pid, held);
  }
}

/** Another build holds the folder only while it swaps its files in, so that is worth waiting for. */
async function claimFolder(folder: string): Promise<() => void> {
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw new InputError(`cannot write to ${folder} (${(error as Error).message}); choose another --out`);
  }
  for (const deadline = Date.now() + LOCK_TIMEOUT_MS; Date.now() < deadline; await sleep(50)) {
    const unlock = await tryLock(folder);
    if (unlock) return unlock;
  }
  throw new InputError(`another report is being written to ${folder}; let it end, or choose another --out`);
}

export async function installSite(folder: string, files: SiteFiles): Promise<void> {
  const unlock = await claimFolder(folder);
  try {
    const earlier = readManifest(folder);
    for (const name of files.keys()) checkFree(folder, name, earlier);
    await uninterrupted(() => swapSite(folder, files));
  } finally {
    unlock();
  }
}
