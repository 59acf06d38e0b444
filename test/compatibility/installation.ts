import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout } from "node:timers/promises";
import { execa } from "execa";

/** A built copy of the project, used only from outside. The recorder gives it the release, and the tests this checkout. */
export class Installation {
  constructor(readonly root: string) {}

  path(...parts: string[]) {
    return join(this.root, ...parts);
  }

  start(args: string[], cwd?: string) {
    return execa(process.execPath, [this.path("dist/cli.js"), ...args], { cwd });
  }

  /** The standard output of a command that must succeed. A string is split at its spaces. */
  async output(args: string | string[], cwd?: string) {
    return (await this.start(typeof args === "string" ? args.split(" ") : args, cwd)).stdout;
  }

  async json(args: string, cwd?: string) {
    return JSON.parse(await this.output(`${args} --json`, cwd));
  }

  async results(run: string, cwd?: string) {
    const lines = await this.output(["export", run, "--format", "jsonl"], cwd);
    return lines.split("\n").map((line) => JSON.parse(line));
  }

  /** Serves `folder`/data. `token` is the organiser's, which the server prints when the data is new. */
  async serve(folder: string, token?: string) {
    const running = this.start(["serve", "--port", "0", "--data", "data"], folder);
    const ended = running.catch((error) => error);
    const lines = createInterface(running.stdout);
    const url = await new Promise<string>((resolve, reject) => {
      let printed = "";
      lines.on("line", (line) => {
        printed += `${line}\n`;
        token ??= /#token=(\S+)/.exec(printed)?.[1];
        if (token) resolve(new URL(/http\S+/.exec(printed)[0]).origin);
      });
      once(lines, "close").then(async () => reject(await ended));
    });
    async function call(method: string, path: string, body?: object, as = token) {
      const headers = { Authorization: `Bearer ${as}` };
      const response = await fetch(`${url}${path}`, { method, headers, body: body && JSON.stringify(body) });
      if (!response.ok) throw new Error(`${method} ${path} answered ${response.status}: ${await response.text()}`);
      return response.status === 204 ? null : response.json();
    }
    async function until(id: string, condition: (run) => boolean) {
      while (!condition(await call("GET", `/api/runs/${id}`))) await setTimeout(20);
    }
    async function stop() {
      running.kill();
      await ended;
    }
    return { url, token, call, until, stop };
  }
}
