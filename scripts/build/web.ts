import { createHash } from "node:crypto";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";

const CACHE = "node_modules/.cache/arena-web";
const STAMP = join(CACHE, "stamp.json");

function sourcesUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => name !== "node_modules" && !name.endsWith(".test.ts"))
    .flatMap((entry) => (entry.isDirectory() ? sourcesUnder(join(folder, entry.name)) : [join(folder, entry.name)]));
}

function digestOfSources(): string {
  const hash = createHash("sha256");
  for (const file of ["pnpm-lock.yaml", ...["packages/web", "packages/domain"].flatMap(sourcesUnder).sort()]) {
    hash.update(file).update(readFileSync(file));
  }
  return hash.digest("hex");
}

/** Makes dist/web and dist/report, from the last build if no source has changed. Returns the files that went in. */
export async function bundleWeb(): Promise<string[]> {
  const digest = digestOfSources();
  let stamp: { digest: string; inputs: string[] } | null = existsSync(STAMP)
    ? JSON.parse(readFileSync(STAMP, "utf8"))
    : null;
  if (stamp?.digest !== digest) {
    rmSync(CACHE, { recursive: true, force: true });
    const { buildWeb } = await import("../../packages/web/build.ts");
    const inputs = await buildWeb(join(process.cwd(), CACHE));
    stamp = { digest, inputs: inputs.map((file) => relative(".", file).replaceAll("\\", "/")) };
    writeFileSync(STAMP, JSON.stringify(stamp));
  }
  for (const folder of ["web", "report"]) cpSync(join(CACHE, folder), join("dist", folder), { recursive: true });
  return stamp.inputs;
}
