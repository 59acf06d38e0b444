import { existsSync, readFileSync, statSync } from "node:fs";
import { release } from "node:os";
import { execa } from "execa";
import { onPath } from "../paths.ts";
import { mountArguments, systemPaths } from "./mounts.ts";

/** A bubblewrap that works here. */
export interface Bubblewrap {
  readonly path: string;
  /** Whether it can limit the size of a temporary folder. */
  readonly limitsTmpfs: boolean;
  /** Whether RLIMIT_NPROC limits each sandbox's threads. It does not bind root, and before Linux 5.14 it counted per user. */
  readonly limitsThreads: boolean;
}

/** Why there is no operating-system sandbox here, and how to get one. */
export interface Unavailable {
  readonly problem: string;
  readonly remedy: string;
}

export const NEEDS_LINUX: Unavailable = {
  problem: "bubblewrap needs Linux",
  remedy: "run the arena in a Linux virtual machine, or in WSL 2",
};

export const UNBOUNDED_TEMPORARY: Unavailable = {
  problem: "this bubblewrap cannot bound /tmp and /dev/shm, so an agent can fill the machine's memory with files",
  remedy: "install bubblewrap 0.7 or later",
};

const DOCKER_OPTIONS = ["seccomp", "apparmor", "systempaths"].map((name) => `--security-opt ${name}=unconfined`);
/** Ubuntu's own profile, which gives user namespaces to /usr/bin/bwrap alone and no capability to what that starts. */
const APPARMOR_COMMANDS = [
  "sudo apt-get install apparmor-profiles",
  "sudo cp /usr/share/apparmor/extra-profiles/bwrap-userns-restrict /etc/apparmor.d/",
  "sudo apparmor_parser -r /etc/apparmor.d/bwrap-userns-restrict",
];

export const NAMESPACES = ["--unshare-all", "--die-with-parent", "--cap-drop", "ALL", "--hostname", "sandbox"];

export const isRoot = (): boolean => process.getuid?.() === 0;

function kernelSetting(name: string): string | null {
  try {
    return readFileSync(`/proc/sys/${name}`, "utf8").trim();
  } catch {
    return null;
  }
}

/** What lets bubblewrap have its namespaces. A container shows its host's settings, which may need changing as well. */
export function remedyForRefusal(setting: (name: string) => string | null, inContainer: boolean): string {
  const docker = `start the container with: ${DOCKER_OPTIONS.join(" ")}`;
  const onHost = (remedy: string): string =>
    inContainer ? `${docker}\nIf that is not enough, on its host ${remedy}` : remedy;
  if (setting("kernel/apparmor_restrict_unprivileged_userns") === "1") {
    return onHost(`let AppArmor allow user namespaces to bubblewrap alone:\n  ${APPARMOR_COMMANDS.join("\n  ")}`);
  }
  if (setting("kernel/unprivileged_userns_clone") === "0")
    return onHost("run: sudo sysctl kernel.unprivileged_userns_clone=1");
  if (setting("user/max_user_namespaces") === "0") return onHost("run: sudo sysctl user.max_user_namespaces=15000");
  return inContainer ? docker : `allow user namespaces; in Docker, ${docker}`;
}

/** A server opens a sandbox for every check and run, so a probe that has succeeded is not repeated. */
let working: Bubblewrap | undefined;

/** Tries a real sandbox, since an installed bubblewrap may still be refused its namespaces. */
export async function findBubblewrap(): Promise<Bubblewrap | Unavailable> {
  const path = onPath("bwrap");
  if (!path) {
    return { problem: "bubblewrap is not installed", remedy: "install it, as with: apt install bubblewrap" };
  }
  if (working?.path === path) return working;
  const system = mountArguments(systemPaths({ anyRuntime: false, network: false }), []);
  const attempt = async (...extra: string[]): Promise<string | null> => {
    const args = [...NAMESPACES, "--proc", "/proc", "--dev", "/dev", ...extra, ...system, "/bin/sh", "-c", ":"];
    const { failed, stderr, shortMessage } = await execa(path, args, { reject: false, timeout: 30_000 });
    return failed ? (stderr || shortMessage!).split("\n")[0]! : null;
  };
  const limitsTmpfs = (await attempt("--size", "4096", "--tmpfs", "/tmp")) === null;
  const refusal = limitsTmpfs ? null : await attempt();
  if (refusal !== null) {
    const remedy = remedyForRefusal(kernelSetting, existsSync("/.dockerenv"));
    return { problem: `bubblewrap does not work here (${refusal})`, remedy };
  }
  const [major = 0, minor = 0] = release().split(".").map(Number);
  const setuid = (statSync(path).mode & 0o4000) !== 0;
  const limitsThreads = !isRoot() && !setuid && (major > 5 || (major === 5 && minor >= 14));
  working = { path, limitsTmpfs, limitsThreads };
  return working;
}
