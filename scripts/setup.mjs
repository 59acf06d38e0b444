// Installs and builds whatever is missing or out of date. It runs before anything is installed,
// so it is plain JavaScript and imports only Node's own modules.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const PNPM = "pnpm@10.34.10";
const root = fileURLToPath(new URL("..", import.meta.url));

/** @type {(path: string) => string[]} */
function filesUnder(path) {
  return readdirSync(join(root, path), { withFileTypes: true })
    .filter(({ name }) => name !== "node_modules" && name !== "__pycache__" && !name.endsWith(".test.ts"))
    .flatMap((entry) => (entry.isDirectory() ? filesUnder(join(path, entry.name)) : [join(path, entry.name)]));
}

/** @type {(command: string) => void} */
function run(command) {
  // Progress goes to standard error: `npm pack --json` reads this script's standard output.
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

/** @type {(stamp: string, inputs: string[], command: string) => void} */
function runWhenChanged(stamp, inputs, command) {
  const hash = createHash("sha256");
  for (const file of inputs.sort()) hash.update(file).update(readFileSync(join(root, file)));
  const digest = hash.digest("hex");
  const path = join(root, stamp);
  if (existsSync(path) && readFileSync(path, "utf8") === digest) return;
  run(command);
  writeFileSync(path, digest);
}

// `npm pack --dry-run` and `npm install --global` hand their flags down; they are not meant for npx.
for (const flag of ["dry_run", "global", "json"]) delete process.env[`npm_config_${flag}`];

runWhenChanged(
  "node_modules/.installed",
  ["pnpm-lock.yaml"],
  `npx --yes ${PNPM} install --frozen-lockfile --ignore-scripts --prod=false --config.confirmModulesPurge=false --reporter=append-only`,
);
runWhenChanged(
  "dist/.built",
  ["package.json", "pnpm-lock.yaml", ...["packages", "agents", "scripts"].flatMap(filesUnder)],
  `"${process.execPath}" node_modules/tsx/dist/cli.mjs scripts/build.ts`,
);
