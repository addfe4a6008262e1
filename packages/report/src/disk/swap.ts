// Replaces one site by another so that the folder holds one of them whole at every moment, even if the process is killed.
//
// No system call replaces many files at once, but one can replace a link. So each file that changes first becomes a
// link through `current`, which leads to a copy of the old site. One rename turns `current` to the new site, and
// then each link is replaced by the file that it leads to.
import {
  copyFileSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, relative } from "node:path";
import {
  digest,
  entryAt,
  isOurs,
  MANIFEST,
  type Manifest,
  manifestText,
  readManifest,
  STAGING,
} from "./manifest.js";

export type SiteFiles = Map<string, string | Uint8Array>;

const staged = (folder: string, ...parts: string[]): string => join(folder, STAGING, ...parts);

function withParent(path: string): string {
  mkdirSync(dirname(path), { recursive: true });
  return path;
}

function placeLink(folder: string, target: string, path: string): void {
  symlinkSync(target, staged(folder, "link"));
  renameSync(staged(folder, "link"), path);
}

function publish(folder: string, manifest: Manifest): void {
  writeFileSync(staged(folder, MANIFEST), manifestText(manifest));
  renameSync(staged(folder, MANIFEST), join(folder, MANIFEST));
}

/** Ends a swap, this one or one that was killed, on whichever side it stands. */
function settle(folder: string): void {
  for (const name of readManifest(folder).keys()) {
    const path = join(folder, name);
    if (entryAt(path)?.isSymbolicLink() && readlinkSync(path).includes(STAGING))
      renameSync(staged(folder, "current", name), path);
  }
  for (const name of readdirSync(folder))
    if (name.startsWith(STAGING)) rmSync(join(folder, name), { recursive: true });
}

/** False where there are no links: on FAT, and on Windows, which cannot rename over a link to a folder. */
function startLinking(folder: string): boolean {
  try {
    if (process.platform !== "win32") symlinkSync("old", staged(folder, "current"));
  } catch {
    // The result says so.
  }
  return entryAt(staged(folder, "current")) !== undefined;
}

/** Returns once the new site is the one in sight. */
function turnOver(folder: string, names: readonly string[], arrived: string[]): void {
  const linking = startLinking(folder);
  const isNew = (name: string): boolean => !entryAt(join(folder, name));
  for (const name of [...names.filter(isNew), ...names.filter((other) => !isNew(other))]) {
    const path = withParent(join(folder, name));
    if (isNew(name)) arrived.push(name);
    if (isNew(name) || !linking) renameSync(staged(folder, "new", name), path);
    else {
      copyFileSync(path, withParent(staged(folder, "old", name)));
      placeLink(folder, relative(dirname(path), staged(folder, "current", name)), path);
    }
  }
  if (linking) placeLink(folder, "new", staged(folder, "current"));
}

/** The front page must be the last of the files. */
export function swapSite(folder: string, files: SiteFiles): void {
  settle(folder);
  const earlier = readManifest(folder);
  const current: Manifest = new Map([...files].map(([name, content]) => [name, [digest(content)]]));
  const both = new Map(earlier);
  for (const [name, digests] of current) both.set(name, [...(earlier.get(name) ?? []), ...digests]);
  const changed = [...files].filter(([name]) => !isOurs(folder, name, current));
  const arrived: string[] = [];
  try {
    mkdirSync(staged(folder));
    for (const [name, content] of changed) writeFileSync(withParent(staged(folder, "new", name)), content);
    // Should the process be killed from here on, the next build still knows every file as its own.
    publish(folder, both);
    turnOver(
      folder,
      changed.map(([name]) => name),
      arrived,
    );
  } catch (error) {
    for (const name of arrived.reverse()) rmSync(join(folder, name), { force: true });
    settle(folder);
    throw error;
  }
  for (const name of earlier.keys())
    if (!files.has(name) && isOurs(folder, name, earlier)) rmSync(join(folder, name));
  publish(folder, current);
  settle(folder);
}
