import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { execa } from "execa";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { withRun } from "../../packages/arena/src/store/reader.ts";
import { ownNode } from "../../packages/sandbox/src/runtime.ts";
import { system } from "../../packages/sandbox/src/systems/current.ts";
import { describeWith, root } from "../support/needs.ts";
import { type Files, scratch } from "../support/scratch.ts";

export const hostile = readFileSync(join(root, "test/sandbox/hostile.mjs"), "utf8");
export const manifest = (...command: string[]) => JSON.stringify({ command });

const found = await system.findBubblewrap();
export const describeWithSandbox = describeWith("path" in found, `needs bubblewrap: ${found.remedy}`);

const NOBODY = { uid: 65534, gid: 65534 };
const RUNTIME_PACKAGES = /^@?(esbuild|libsql|neon-rs|detect-libc|zod)/;

/** Installs this Node under another prefix, with the shared libraries that it finds in its own. Returns the command. */
export function copyNode(prefix: string) {
  const node = join(prefix, "bin/node");
  cpSync(process.execPath, node);
  const libraries = ownNode().trusted.filter((path) => path !== process.execPath && !/^\/usr\/lib\//.test(path));
  for (const path of libraries) cpSync(path, join(prefix, "lib", basename(path)), { verbatimSymlinks: true });
  return node;
}

/** A copy of the built package and Node that another user can read, wherever the checkout lies. */
function copyInstallation() {
  const folder = mkdtempSync(join(tmpdir(), "arena-staged-"));
  const packages = ["node_modules", "node_modules/.pnpm"].flatMap((parent) =>
    readdirSync(join(root, parent)).flatMap((name) => (RUNTIME_PACKAGES.test(name) ? join(parent, name) : [])),
  );
  for (const path of ["package.json", "dist", "scenarios", ...packages]) {
    cpSync(join(root, path), join(folder, path), { recursive: true, verbatimSymlinks: true });
  }
  chmodSync(folder, 0o755);
  const reachable = spawnSync(process.execPath, ["-v"], { ...NOBODY, cwd: "/" }).status === 0;
  return { folder, node: reachable ? process.execPath : copyNode(folder), ids: NOBODY };
}

/** The command lines of the processes that hold this text in theirs. */
export function processesWith(text: string) {
  return readdirSync("/proc").flatMap((id) => {
    try {
      const line = /^\d+$/.test(id) ? readFileSync(`/proc/${id}/cmdline`, "utf8") : "";
      return line.includes(text) ? line : [];
    } catch {
      return [];
    }
  });
}

export const eventually = (look: () => unknown) => expect.poll(look, { timeout: 60_000 });

export const expectNoProcess = (text: string) => eventually(() => processesWith(text)).toEqual([]);

const OWN_INSTALLATION = { folder: root, node: process.execPath, ids: {} };

/** A folder with the hostile agent and these files, in which the arena runs and keeps its temporary files. */
export function testFolder(files: Files = {}, { folder: installed, node, ids } = OWN_INSTALLATION) {
  const folder = scratch({ "hostile.mjs": hostile, "tmp/.keep": "", ...files });
  const command = [node, join(installed, "dist/cli.js")];
  const run = (args: string[], env = {}, wrapper = []) => {
    if (ids.uid) spawnSync("chown", ["-hR", `${ids.uid}:${ids.gid}`, folder]);
    const [file, ...rest] = [...wrapper, ...command, ...args];
    const own = { TMPDIR: join(folder, "tmp"), ...(ids.uid && { HOME: "/nonexistent" }) };
    return execa(file, rest, { cwd: folder, reject: false, ...ids, env: { ...own, ...env } });
  };
  let runs = 0;
  return {
    folder,
    run,
    /** Plays a tournament that must succeed, and returns all that is stored of each session. */
    async play(args: string[], { env = {}, wrapper = [], out = `run-${++runs}` } = {}) {
      const scenario = args.includes("--scenario") ? [] : ["--scenario", "laptop"];
      const { exitCode, stderr } = await run(["tournament", ...scenario, "--out", out, ...args], env, wrapper);
      expect(exitCode, stderr).toBe(0);
      return withRun(join(folder, out), (stored) => ({
        stderr,
        out,
        level: stored.provenance()[0].sandbox,
        sessions: Array.from({ length: stored.counts().played }, (_, index) => stored.session(index)),
      }));
    },
  };
}

/** Runs the tests as this user and, when that is root, as nobody too. `body` gets that user's `testFolder`. */
export function describeForEachUser(name: string, body: (place: typeof testFolder) => void) {
  describeWithSandbox(name, () => body(testFolder));
  if (process.getuid?.() !== 0) return;
  describeWithSandbox(`${name}, as nobody`, () => {
    let staged: ReturnType<typeof copyInstallation>;
    beforeAll(() => {
      staged = copyInstallation();
    });
    afterAll(() => rmSync(staged.folder, { recursive: true }));
    body((files) => testFolder(files, staged));
  });
}

/** Counts who connects. */
export async function listener(...address) {
  const server = createServer((socket) => socket.on("error", () => {}).destroy());
  let visits = 0;
  server.on("connection", () => visits++);
  await once(server.listen(...address), "listening");
  onTestFinished(() => void server.close());
  return { server, port: server.address().port, visits: () => visits };
}

/** Flags that seat the hostile agent second, once for each of these parameter lists. */
export const against = (honest: string, ...lists: string[]) => [
  ...["--agent", honest],
  ...lists.flatMap((list) => ["--agent-b", `hostile.mjs:how=${list}`]),
];
