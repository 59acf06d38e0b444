import { existsSync, lstatSync, readlinkSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { pathsIn, realPath, within } from "../paths.ts";

const SYSTEM = ["/usr", "/bin", "/sbin", "/lib", "/lib32", "/lib64", "/nix/store", "/home/linuxbrew/.linuxbrew"];
/** The settings that runtimes need. The rest of /etc may hold the machine's own secrets. */
const RUNTIME_SETTINGS = /^(?:alternatives|localtime|java.*|python3.*|crypto-policies)$/;
const CERTIFICATES = ["ssl/certs", "ssl/cert.pem", "pki/ca-trust", "pki/java", "pki/tls/certs", "ca-certificates"];
const NAME_SERVICE = ["resolv.conf", "hosts", "nsswitch.conf", "gai.conf", "services"];
/** Each mount takes time at every start, so a folder with more entries than this is mounted whole, with empty mounts over its secrets. */
const MOST_REBUILT = 100;

const inEtc = (names: readonly string[]): string[] => names.map((name) => join("/etc", name));

interface SystemNeeds {
  /** For a command other than our own Node. */
  readonly anyRuntime: boolean;
  readonly network: boolean;
  /** For a command that reaches a server without sharing the network. */
  readonly tls?: boolean;
}

/** What every sandbox shows of the system. */
export function systemPaths({ anyRuntime, network, tls }: SystemNeeds): string[] {
  return [
    ...SYSTEM,
    "/etc/ld.so.cache",
    ...(anyRuntime ? pathsIn("/etc").filter((path) => RUNTIME_SETTINGS.test(basename(path))) : []),
    ...(anyRuntime || network || tls ? inEtc(CERTIFICATES) : []),
    ...(network ? inEtc(NAME_SERVICE) : []),
  ].filter((path) => existsSync(path));
}

function showEntry(source: string, target: string, hidden: readonly string[]): string[] {
  if (hidden.includes(source)) return [];
  const isLink = lstatSync(source, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? ["--symlink", readlinkSync(source), target] : show(source, target, hidden);
}

/**
 * Shows `source` at `target` without what is hidden in it. A folder that holds a secret is rebuilt from its other
 * entries, so that the secret's name is gone too and nothing that is made there later appears.
 */
function show(source: string, target: string, hidden: readonly string[]): string[] {
  const inside = hidden.filter((path) => path !== source && within(path, source));
  const bind = ["--ro-bind-try", source, target];
  if (inside.length === 0) return bind;
  const children = new Set(inside.map((path) => join(source, relative(source, path).split("/")[0]!)));
  const placeOf = (path: string): string => join(target, basename(path));
  const allExist = [...children].every((path) => existsSync(path));
  const kept = pathsIn(source).filter((path) => !inside.includes(path));
  if (!allExist || (inside.some((path) => children.has(path)) && kept.length <= MOST_REBUILT)) {
    return ["--tmpfs", target, ...kept.flatMap((path) => showEntry(path, placeOf(path), inside))];
  }
  return bind.concat(
    [...children].flatMap((path) => {
      if (!inside.includes(path)) return show(path, placeOf(path), inside);
      return lstatSync(path).isDirectory() ? ["--tmpfs", placeOf(path)] : ["--ro-bind", "/dev/null", placeOf(path)];
    }),
  );
}

/** Bubblewrap's arguments that show these paths, read-only and each in its usual place, without the hidden ones. */
export function mountArguments(paths: readonly string[], hidden: readonly string[]): string[] {
  const shown: string[] = [];
  const mounts: string[] = [];
  for (const path of [...new Set(paths)].sort((a, b) => a.length - b.length)) {
    const around = shown.findLast((other) => within(path, other));
    if (around && !hidden.some((secret) => within(path, secret) && within(secret, around))) continue;
    const real = realPath(path);
    const merged = real !== path && SYSTEM.includes(path) && within(real, "/usr");
    mounts.push(...(merged ? ["--symlink", real, path] : show(real, path, hidden)));
    shown.push(path);
  }
  const rebuilt = mounts.filter((_, i) => mounts[i - 1] === "--tmpfs");
  return [...mounts, ...rebuilt.flatMap((path) => ["--remount-ro", path])];
}
