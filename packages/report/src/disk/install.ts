import { mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { InputError } from "@plsr/engine";
import { digest, entryAt, isOurs, MANIFEST, type Manifest, manifestText, readManifest } from "./manifest.js";

export type SiteFiles = Map<string, string | Uint8Array>;

const STAGING = ".plsr-staging-";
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

/** Does all the renames, or none. */
function moveAll(moves: readonly [from: string, to: string][]): void {
  let done = 0;
  try {
    for (const [from, to] of moves) {
      mkdirSync(dirname(to), { recursive: true });
      renameSync(from, to);
      done++;
    }
  } catch (error) {
    for (const [from, to] of moves.slice(0, done).reverse()) renameSync(to, from);
    throw error;
  }
}

function swapIn(folder: string, staging: string, files: SiteFiles, earlier: Manifest): void {
  const publish = (manifest: Manifest): void => {
    writeFileSync(join(staging, MANIFEST), manifestText(manifest));
    renameSync(join(staging, MANIFEST), join(folder, MANIFEST));
  };
  const current: Manifest = new Map();
  const both = new Map(earlier);
  const arrivals = [...files].map(([name, content], index): [string, string] => {
    writeFileSync(join(staging, `new-${index}`), content);
    current.set(name, [digest(content)]);
    both.set(name, [...(earlier.get(name) ?? []), digest(content)]);
    return [join(staging, `new-${index}`), join(folder, name)];
  });
  const departures = [...earlier.keys()]
    .filter((name) => isOurs(folder, name, earlier))
    .map((name, index): [string, string] => [join(folder, name), join(staging, `old-${index}`)]);
  // Should the process be killed among the renames, the next build still knows every file as its own.
  publish(both);
  moveAll([...departures, ...arrivals]);
  publish(current);
}

function prepareStaging(folder: string): string {
  try {
    mkdirSync(folder, { recursive: true });
    for (const name of readdirSync(folder))
      if (name.startsWith(STAGING)) rmSync(join(folder, name), { recursive: true });
    return mkdtempSync(join(folder, STAGING));
  } catch (error) {
    throw new InputError(`cannot write to ${folder} (${(error as Error).message}); choose another --out`);
  }
}

/** Writes the whole site beside the earlier one, and only then swaps the files. */
export async function installSite(folder: string, files: SiteFiles): Promise<void> {
  const earlier = readManifest(folder);
  for (const name of files.keys()) checkFree(folder, name, earlier);
  await uninterrupted(() => {
    const staging = prepareStaging(folder);
    try {
      swapIn(folder, staging, files, earlier);
    } finally {
      rmSync(staging, { recursive: true, force: true });
    }
  });
}
