import { execa } from "execa";

/** Unlike Node's `rm`, this removes a tree whose paths are longer than PATH_MAX, or that its owner has locked. */
const REMOVE = `rm -rf "$0" || { chmod -R u+rwX "$0"; rm -rf "$0"; }`;
const SHELL_OPTIONS = { env: { PATH: `/usr/bin:/bin:${process.env.PATH}` }, cwd: "/", reject: false } as const;

/** Kills the groups on the last line that it read. Its standard input closes when this process dies, even by SIGKILL. */
const SCRIPT = `while read -r line; do groups=$line; done; for group in $groups; do kill -s KILL -- "-$group"; done; ${REMOVE}`;

/** Kills the children's process groups and removes the workspace, in case this process is killed before it can. */
export interface Reaper {
  add(group: number): void;
  delete(group: number): void;
  close(): Promise<void>;
}

export async function removeWithShell(path: string): Promise<void> {
  await execa("/bin/sh", ["-c", REMOVE, path], { ...SHELL_OPTIONS, stdio: "ignore" });
}

export function startShellReaper(workspace: string): Reaper {
  const groups = new Set<number>();
  const shell = execa("/bin/sh", ["-c", SCRIPT, workspace], {
    ...SHELL_OPTIONS,
    stdio: ["pipe", "ignore", "ignore"],
    detached: true,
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
