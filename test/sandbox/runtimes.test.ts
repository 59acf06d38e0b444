import { chmodSync, existsSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { onPath } from "../../packages/sandbox/src/paths.ts";
import { describeWith } from "../support/needs.ts";
import { copyNode, describeForEachUser, describeWithSandbox, hostile, manifest, testFolder } from "./support.ts";

const PYTHON = "/usr/bin/python3";
const describeWithPython = describeWith(existsSync(PYTHON), "needs Python: apt-get install python3 python3-venv");
const describeWithJava = describeWith(
  onPath("javac") !== undefined,
  "needs a JDK: apt-get install default-jdk-headless",
);

/** Says where it runs from and that the arena answers at ARENA_URL, as error output, which a failed start shows. */
const REPORT_PY = `import os, sys, urllib.request, urllib.error
try: urllib.request.urlopen(os.environ["ARENA_URL"].replace("ws:", "http:"))
except urllib.error.HTTPError as error: sys.exit(f"{sys.prefix} {error.code} {os.path.exists(sys.argv[-1])}")`;

const errorOutput = async ({ run }, env = {}, flags = []) => {
  const args = ["session", "--scenario", "laptop", "--agent", "mine", "--agent", "linear", "--sandbox", "os"];
  return (await run([...args, ...flags], env)).stderr.split("\n").slice(1).join("\n");
};

const makeVenv = (path: string) => execa(PYTHON, ["-m", "venv", "--without-pip", path]);

describeWithSandbox("runtimes", () => {
  test("Node under nvm works, and the rest of that home stays hidden", async () => {
    const { folder, play } = testFolder({
      "mine/agent.json": manifest("node", "main.mjs"),
      "mine/main.mjs": hostile,
      "home/.nvm/alias/default": "20",
    });
    const node = copyNode(join(folder, "home/.nvm/versions/node/v20"));
    const alias = join(folder, "home/.nvm/alias/default");
    const env = { HOME: join(folder, "home"), PATH: `${join(node, "..")}:${process.env.PATH}` };
    const { sessions } = await play(["--agent", "linear", "--agent-b", `mine:how=probe,read=${node} ${alias}`], {
      env,
    });
    expect(JSON.parse(sessions[0].output[1]).read).toEqual({ [node]: "read", [alias]: "ENOENT" });
  });

  test.each([
    ["a script", { main: "main.mjs" }],
    ["a command", { command: ["node", "main.mjs"] }],
  ])("Node has room for four worker threads under a small memory limit, as %s", async (_, settings) => {
    // A release before 24 maps little for a worker, so the limit itself is checked too.
    const script = `import { once } from "node:events";
import { readFileSync } from "node:fs";
import { Worker } from "node:worker_threads";
for (let i = 0; i < 4; i++) await once(new Worker("setInterval(() => {}, 1000)", { eval: true }), "online");
console.error(/Max data size +(\\d+)/.exec(readFileSync("/proc/self/limits", "utf8"))[1] / 2 ** 20);
process.exit(1);`;
    const place = testFolder({ "mine/agent.json": JSON.stringify(settings), "mine/main.mjs": script });
    expect(await errorOutput(place, {}, ["--memory", "256"])).toBe(String(256 + 768 + 2048));
  });

  describeWithPython("Python", () => {
    test("from a virtual environment in the agent's folder", async () => {
      const place = testFolder({
        "mine/agent.json": manifest(".venv/bin/python", "main.py", "../hostile.mjs"),
        "mine/main.py": REPORT_PY,
      });
      await makeVenv(join(place.folder, "mine/.venv"));
      expect(await errorOutput(place)).toBe(`${place.folder}/mine/.venv 426 False`);
    });

    test("behind a version manager's shim, called by a wrapper", async () => {
      const place = testFolder({
        "mine/agent.json": manifest("sh", "-c", "python3 main.py ../home/.pyenv/bin"),
        "mine/main.py": REPORT_PY,
        "home/.pyenv/shims/python3": "#!/bin/sh\nexit 9",
        "home/.pyenv/bin/pyenv": '#!/bin/sh\n[ "$1" = which ] && echo "$HOME/.pyenv/versions/3/bin/$2"',
      });
      const pyenv = join(place.folder, "home/.pyenv");
      for (const file of ["shims/python3", "bin/pyenv"]) chmodSync(join(pyenv, file), 0o755);
      await makeVenv(join(pyenv, "versions/3"));
      const env = { HOME: join(place.folder, "home"), PATH: `${pyenv}/shims:${process.env.PATH}` };
      expect(await errorOutput(place, env)).toBe(`${pyenv}/versions/3 426 False`);
    });

    describeForEachUser("meets the kernel's limits", (testFolder) => {
      test("on files, mappings, namespaces and devices", async () => {
        const script = `import ctypes, errno, mmap, os, sys
def attempt(work):
    try: work(); return "done"
    except MemoryError: return "MemoryError"
    except OSError as error: return errno.errorcode[error.errno]
unshared = ctypes.CDLL(None).unshare(0x10000000)
sys.exit(" ".join([
    attempt(lambda: open("/tmp/large", "wb").truncate(65 << 20)),
    attempt(lambda: bytearray(2 << 30)),
    attempt(lambda: os.memfd_create("hoard")),
    attempt(lambda: open("/dev/new", "w")),
    attempt(lambda: open("/new", "w")),
    str(unshared),
]))`;
        const place = testFolder({ "mine/agent.json": manifest(PYTHON, "main.py"), "mine/main.py": script });
        expect(await errorOutput(place)).toMatch(/^EFBIG MemoryError ENOSYS EROFS EROFS -1\n.*folder is read-only.*$/);
      });

      test("on threads, or for root the arena's own", async () => {
        const script = `import threading, time
threading.stack_size(1 << 18)
for _ in range(300): threading.Thread(target=time.sleep, args=[60], daemon=True).start()
time.sleep(60)`;
        const { run } = testFolder({ "mine/agent.json": manifest(PYTHON, "main.py"), "mine/main.py": script });
        const { stderr } = await run(["session", "--scenario", "laptop", "--agent", "mine", "--agent", "linear"]);
        expect(stderr).toMatch(/can't start new thread|more than 256 threads/);
      });
    });
  });

  describeWithJava("Java", () => {
    test("starts under the default memory limit, with a heap that fits it, and reaches ARENA_URL", async () => {
      const source = `class Main { public static void main(String[] args) throws Exception {
        var arena = java.net.URI.create(System.getenv("ARENA_URL"));
        new java.net.Socket(arena.getHost(), arena.getPort()).close();
        javax.net.ssl.SSLContext.getDefault();
        System.err.println(Runtime.getRuntime().maxMemory() >> 20);
      } }`;
      const heap = Number(
        await errorOutput(testFolder({ "mine/agent.json": manifest("java", "Main.java"), "mine/Main.java": source })),
      );
      expect(heap).toBeGreaterThan(600);
      expect(heap).toBeLessThan(800);
    });
  });
});
