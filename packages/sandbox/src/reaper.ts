import { execa } from "execa";

/** Keeps the last line, and acts when its input ends: the arena's end closes that, however it comes about. */
const SCRIPT = `while read -r line; do groups=$line; done; for group in $groups; do kill -s KILL -- "-$group"; done; rm -rf "$0"`;

/** Ends the agents' process groups and removes the workspace, should the arena be killed before it can. */
export interface Reaper {
  add(group: number): void;
  delete(group: number): void;
  close(): Promise<void>;
}

export function startReaper(workspace: string): Reaper {
  // On Windows, Node puts its children in a job that ends with it.
  if (process.platform === "win32") return { add() {}, delete() {}, async close() {} };
  const groups = new Set<number>();
  const shell = execa("/bin/sh", ["-c", SCRIPT, workspace], {
    env: { PATH: `/usr/bin:/bin:${process.env.PATH}` },
    stdio: ["pipe", "ignore", "ignore"],
    cwd: "/",
    detached: true,
    reject: false,
  });
  const report = (): void => void shell.stdin.write(`${[...groups].join(" ")}\n`);
  return {
    add(group) {
      groups.add(group);
      report();
    },
    delete(group) {
      groups.delete(group);
      report();
    },
    async close() {
      shell.stdin.end();
      await shell;
    },
  };
}
