import { readFileSync, statSync } from "node:fs";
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

export const NAMESPACES = ["--unshare-all", "--die-with-parent", "--cap-drop", "ALL", "--hostname", "sandbox"];

export const isRoot = (): boolean => process.getuid?.() === 0;

function kernelSetting(name: string): string | null {
  try {
    return readFileSync(`/proc/sys/${name}`, "utf8").trim();
  } catch {
    return null;
  }
}

function remedyForRefusal(): string {
  if (kernelSetting("kernel/apparmor_restrict_unprivileged_userns") === "1") {
    return "give bwrap an AppArmor profile that allows userns, or: sysctl kernel.apparmor_restrict_unprivileged_userns=0";
  }
  if (kernelSetting("kernel/unprivileged_userns_clone") === "0") return "sysctl kernel.unprivileged_userns_clone=1";
  if (kernelSetting("user/max_user_namespaces") === "0") return "sysctl user.max_user_namespaces=15000";
  return "allow user namespaces; for Docker: --security-opt seccomp=unconfined, apparmor=unconfined and systempaths=unconfined";
}

/** Tries a real sandbox, since an installed bubblewrap may still be refused its namespaces. */
export async function findBubblewrap(): Promise<Bubblewrap | Unavailable> {
  const path = onPath("bwrap");
  if (!path) {
    return { problem: "bubblewrap is not installed", remedy: "install it, as with: apt install bubblewrap" };
  }
  const system = mountArguments(systemPaths({ anyRuntime: false, network: false }), []);
  const attempt = async (...extra: string[]): Promise<string | null> => {
    const args = [...NAMESPACES, "--proc", "/proc", "--dev", "/dev", ...extra, ...system, "/bin/sh", "-c", ":"];
    const { failed, stderr, shortMessage } = await execa(path, args, { reject: false, timeout: 30_000 });
    return failed ? (stderr || shortMessage!).split("\n")[0]! : null;
  };
  const limitsTmpfs = (await attempt("--size", "4096", "--tmpfs", "/tmp")) === null;
  const refusal = limitsTmpfs ? null : await attempt();
  if (refusal !== null) return { problem: `bubblewrap does not work here (${refusal})`, remedy: remedyForRefusal() };
  const [major = 0, minor = 0] = release().split(".").map(Number);
  const setuid = (statSync(path).mode & 0o4000) !== 0;
  return { path, limitsTmpfs, limitsThreads: !isRoot() && !setuid && (major > 5 || (major === 5 && minor >= 14)) };
}
