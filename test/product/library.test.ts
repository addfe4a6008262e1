import { describe, expect, it } from "vitest";
import * as all from "../../packages/cli/src/index.js";
import { lastValueFrom } from "rxjs";

const { generate, InputError, iterate, iterateAsync, optimum, parseStream, plsr, writeReport } = all;
const grid = generate("grid", { params: { rows: 2, columns: 2 } });

describe("an argument of the wrong type is an InputError that names it", () => {
  it.each([
    ["the options must be an object, not null", () => [...iterate(grid, null)]],
    ['the options must be an object, not "split"', () => lastValueFrom(plsr(grid, "split"))],
    ["weights must be a list", () => [...iterate(grid, { weights: {} })]],
    [
      "weights[0] must be { source, target, weight }, not null",
      () => [...iterate(grid, { weights: [null] })],
    ],
    ["name must be a string, not 5", () => [...iterate(grid, { name: 5 })]],
    ['threads must be a whole number, 1 or more, not "2"', () => [...iterate(grid, { threads: "2" })]],
    ["memoryLimit must be a positive number", () => [...iterate(grid, { memoryLimit: "1 GB" })]],
    ["detail must be", () => [...iterate(grid, { detail: 1n })]],
    ["signal must be an AbortSignal", () => iterateAsync(grid, { signal: true }).next()],
    ["onProgress must be a function", () => optimum(grid, { onProgress: 1 })],
    ["the stream must be its lines", () => parseStream("{}").next()],
    ["line 1 must be a string", () => parseStream([{}]).next()],
    ["out must be a string", () => writeReport([], { out: 1 })],
    ["command must be a string", () => writeReport([], { command: ["plsr"] })],
    ["the records must be an Observable", () => writeReport(undefined)],
    ["a record must be an object", () => writeReport([null])],
  ])("%s", async (message, call) => {
    const error = await (async () => call())().catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(message);
  });
});
