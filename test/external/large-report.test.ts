import { expect, it } from "vitest";
import { attempt, filesOf, plsr, write } from "../support.js";

const big = write("big.json", plsr("generate barabasi-albert --param nodes=500"));

it("a large report is the same from a thread that runs ahead", () => {
  for (const threads of [1, 2]) plsr(`report ${big} --threads ${threads} --out ahead-${threads}`);
  const pagesOf = (folder) =>
    Object.entries(filesOf(folder)).filter(([name]) => /^(run|figures|stream)/.test(name));
  expect(pagesOf("ahead-2").length).toBeGreaterThan(10);
  expect(pagesOf("ahead-2")).toEqual(pagesOf("ahead-1"));
});

it("that thread's refusal is still one of the input", () => {
  const huge = write(
    "huge.json",
    plsr("generate barabasi-albert --param nodes=500 --param minCapacity=1e200 --param maxCapacity=1e200"),
  );
  const tiny = write("tiny.csv", "source,target,demand\n1,2,1e-200\n");
  const { status, stderr } = attempt(`report ${huge} --demands ${tiny} --threads 2 --out refused`);
  expect([status, stderr]).toEqual([2, expect.stringContaining("too far in size")]);
});
