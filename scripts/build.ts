import { chmodSync, rmSync } from "node:fs";
import { bundleAgents } from "./build/agents.ts";
import { bundleArena, bundlePlot } from "./build/bundles.ts";
import { writeLicences } from "./build/licences.ts";
import { emitTypes } from "./build/types.ts";
import { bundleWeb } from "./build/web.ts";

rmSync("dist", { recursive: true, force: true });
const bundled = (await Promise.all([bundleArena(), bundleAgents(), bundlePlot(), bundleWeb()])).flat();
chmodSync("dist/cli.js", 0o755);
writeLicences(bundled);
await emitTypes();
