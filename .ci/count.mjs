// Adds up vitest's result files. A step that failed with no failed test to show for it counts as a failure.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const [folder, failedSteps] = process.argv.slice(2);
const results = (existsSync(folder) ? readdirSync(folder) : []).map((name) =>
  JSON.parse(readFileSync(join(folder, name), "utf8")),
);
const total = (field) => results.reduce((sum, result) => sum + result[field], 0);
const [passed, failed] = [total("numPassedTests"), Math.max(total("numFailedTests"), Number(failedSteps))];
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 || passed === 0 ? 1 : 0;
