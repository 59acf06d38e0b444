// Usage: npm run bench [-- NAME...]
import { cpus } from "node:os";
import { type Figure, meetsTarget } from "./figure.ts";

const benchmarks: Record<string, () => Promise<{ measure(): Promise<Figure[]> }>> = {
  speed: () => import("./speed.ts"),
  python: () => import("./python.ts"),
  gym: () => import("./gym.ts"),
  scale: () => import("./scale.ts"),
  analysis: () => import("./analysis.ts"),
  champion: () => import("./champion.ts"),
  estimators: () => import("./estimators.ts"),
  hostile: () => import("./hostile.ts"),
  blame: () => import("./blame.ts"),
  web: () => import("./web.ts"),
  "multi-acceptance": () => import("./multi-acceptance.ts"),
  census: () => import("./census.ts"),
  frameworks: () => import("./frameworks.ts"),
  competition: () => import("./competition.ts"),
  server: () => import("./server.ts"),
};

function describe(figure: Figure): string {
  const { name, value, unit, target } = figure;
  const shown = `${name}: ${Number(value.toPrecision(3)).toLocaleString("en", { maximumFractionDigits: 6 })} ${unit}`;
  if (!target) return shown;
  const wanted = "atMost" in target ? `at most ${target.atMost}` : `at least ${target.atLeast}`;
  return `${shown} (${wanted}: ${meetsTarget(figure) ? "met" : "MISSED"})`;
}

// Reading these certificates slows every start of Node but a sandboxed one, which would flatter us against the
// baselines.
delete process.env.NODE_EXTRA_CA_CERTS;

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(benchmarks);
const unknown = names.filter((name) => !Object.hasOwn(benchmarks, name));
if (unknown.length > 0) {
  console.error(`There is no benchmark ${unknown.join(", ")}. Choose from: ${Object.keys(benchmarks).join(", ")}`);
  process.exit(2);
}
console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.versions.node}`);
for (const name of names) {
  console.log(`\n${name}`);
  for (const figure of await (await benchmarks[name]!()).measure()) {
    console.log(`  ${describe(figure)}`);
    if (!meetsTarget(figure)) process.exitCode = 1;
  }
}
