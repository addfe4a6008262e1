// Installs and builds what is missing, so that `npm start`, `npm test` and `npm pack` work on a fresh clone.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { isBuilt, isInstalled, recordInstall } from "./freshness.mjs";

function step(message, command) {
  console.error(message);
  const { status } = spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

// npm also runs this at the end of an install of its own, which must not be started again.
const justInstalled =
  ["ci", "install"].includes(process.env.npm_command) && existsSync("node_modules/rolldown");
if (!justInstalled && !isInstalled()) {
  // The flags of the npm command that runs this, such as `pack --dry-run`, would pass to the install.
  step("Installing dependencies…", "npm ci --include=dev --ignore-scripts --no-dry-run --no-global");
}
recordInstall();
if (!isBuilt()) step("Building…", "node scripts/build.mjs");
