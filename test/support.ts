import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { afterAll, expect } from "vitest";

// nx sets this, and Node warns on stderr when it meets NO_COLOR.
delete process.env.FORCE_COLOR;

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const MAIN = join(ROOT, "dist/cli/main.js");

/** The working folder of every command in one test file. */
export const scratch = mkdtempSync(join(tmpdir(), "plsr-test-"));
const children = [];
afterAll(() => {
  for (const child of children) child.kill("SIGKILL");
  rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
});

const words = (command) => (Array.isArray(command) ? command : command.split(" "));

export function exec(program, args, options = {}) {
  return spawnSync(program, args, { cwd: scratch, encoding: "utf8", maxBuffer: 2 ** 28, ...options });
}

export const attempt = (command, input) => exec(process.execPath, [MAIN, ...words(command)], { input });

export function succeeded({ status, stdout, stderr, error }) {
  expect(status, `${error ?? ""}${stderr}${stdout?.slice(0, 2000)}`).toBe(0);
  return stdout;
}

/** The output of a command that must succeed. */
export const plsr = (command, input) => succeeded(attempt(command, input));

/** A process in the background, with what it has written to stderr so far. */
export function background(program, args) {
  const child = spawn(program, args, { cwd: scratch });
  children.push(child);
  child.log = "";
  child.stderr.on("data", (chunk) => (child.log += chunk));
  child.ended = new Promise((resolve) => child.on("close", (status, signal) => resolve(signal ?? status)));
  return child;
}

export const start = (command) => background(process.execPath, [MAIN, ...words(command)]);

export async function until(condition) {
  while (!(await condition())) await sleep(20);
}

export const records = (text) =>
  text
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
export const read = (name) => readFileSync(join(scratch, name), "utf8");
export const sizeOf = (name) => statSync(join(scratch, name), { throwIfNoEntry: false })?.size ?? 0;

export function write(name, content) {
  writeFileSync(join(scratch, name), content);
  return name;
}

export function filesOf(folder) {
  const names = readdirSync(join(scratch, folder), { recursive: true }).map((name) => join(folder, name));
  const files = names.filter((name) => statSync(join(scratch, name)).isFile());
  return Object.fromEntries(files.map((name) => [name.slice(folder.length + 1), read(name)]));
}
