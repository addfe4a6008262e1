import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { exec, MAIN, ROOT, scratch, succeeded } from "../support.js";

const readme = readFileSync(join(ROOT, "README.md"), "utf8");
/** Each block of plsr commands, with what it is shown to print, if anything. */
const blocks = [...readme.matchAll(/```sh\n(plsr .*?)```(?:\n\n```text\n(.*?)```)?/gs)].map((match) =>
  match.slice(1),
);

symlinkSync(join(ROOT, "examples"), join(scratch, "examples"));
symlinkSync(MAIN, join(scratch, "plsr"));

it("the README has no plsr command outside those blocks", () => {
  expect(blocks.flatMap(([code]) => code.trimEnd().split("\n"))).toEqual(
    readme.match(/^plsr (?!answers).*/gm),
  );
});

it.each(blocks)("%s", (code, shown) => {
  const env = { ...process.env, PATH: `${scratch}:${process.env.PATH}` };
  // The README shows what a terminal gets, and cuts it short with an ellipsis.
  const onTerminal = shown ? code.replace(/^(plsr (?:traffic|plan) [^|\n]*)$/gm, "$1 --format text") : code;
  const printed = succeeded(exec("bash", ["-eo", "pipefail", "-c", onTerminal], { env }));
  for (const part of shown?.split(/^…\n/m) ?? []) expect(printed).toContain(part);
});
