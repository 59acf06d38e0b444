import { createHash } from "node:crypto";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import type { WebInputs } from "../../packages/web/build.ts";
import { LICENCES_FILE, noticesOf } from "./licences.ts";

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

const fromRoot = (file: string): string => relative(".", file).replaceAll("\\", "/");

/** The app and an exported report reach people who do not have the package, so each carries its own notices. */
function addNotices({ web, report }: WebInputs): void {
  writeFileSync(join("dist/web", LICENCES_FILE), noticesOf(web));
  const page = "dist/web/index.html";
  const pointer = `  <!-- The notices of the libraries in this app are at /${LICENCES_FILE} -->\n  </head>`;
  writeFileSync(page, readFileSync(page, "utf8").replace("</head>", pointer));
  // A browser turns CR LF into LF before it hashes a script, so the notices must have no CR.
  const comment = noticesOf(report)
    .split(/\r\n?|[\n\u2028\u2029]/)
    .map((line) => `// ${line}`.trimEnd());
  const script = "dist/report/report.iife.js";
  writeFileSync(script, `${comment.join("\n")}\n${readFileSync(script, "utf8")}`);
}

/** Makes dist/web and dist/report, from the last build if no source has changed. Returns the files that went in. */
export async function bundleWeb(): Promise<string[]> {
  const digest = digestOfSources();
  let stamp: { digest: string; inputs: WebInputs } | null = existsSync(STAMP)
    ? JSON.parse(readFileSync(STAMP, "utf8"))
    : null;
  if (stamp?.digest !== digest) {
    rmSync(CACHE, { recursive: true, force: true });
    const { buildWeb } = await import("../../packages/web/build.ts");
    const { web, report } = await buildWeb(join(process.cwd(), CACHE));
    stamp = { digest, inputs: { web: web.map(fromRoot), report: report.map(fromRoot) } };
    writeFileSync(STAMP, JSON.stringify(stamp));
  }
  for (const folder of ["web", "report"]) cpSync(join(CACHE, folder), join("dist", folder), { recursive: true });
  addNotices(stamp.inputs);
  return [...stamp.inputs.web, ...stamp.inputs.report];
}
