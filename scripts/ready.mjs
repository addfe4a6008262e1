// Installs and builds what is missing, so that `npm start` and `npm test` work on a fresh clone.
import { spawnSync } from "node:child_process";
import { isBuilt, isInstalled, recordInstall } from "./freshness.mjs";

function step(message, command) {
  console.error(message);
  const { status } = spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

if (!isInstalled()) {
  step("Installing dependencies…", "npm ci --include=dev --ignore-scripts");
  recordInstall();
}
if (!isBuilt()) step("Building…", "node scripts/build.mjs");
