import { execa } from "execa";

/** Kills the groups on the last line that it read. Its standard input closes when this process dies, even by SIGKILL. */
const SCRIPT = `while read -r line; do groups=$line; done; for group in $groups; do kill -s KILL -- "-$group"; done; rm -rf "$0"`;

/** Kills the children's process groups and removes the workspace, in case this process is killed before it can. */
export interface Reaper {
  add(group: number): void;
  delete(group: number): void;
  close(): Promise<void>;
}

export function startShellReaper(workspace: string): Reaper {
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
