import { join } from "node:path";
import { customAlphabet } from "nanoid";

/** A folder for a run that was given none: runs/20261221-140502-k3x9, by the time in UTC. */
export function defaultRunFolder(): string {
  const stamp = new Date().toISOString().slice(0, 19).replace(/[-:]/g, "").replace("T", "-");
  return join("runs", `${stamp}-${customAlphabet("0123456789abcdefghijklmnopqrstuvwxyz", 4)()}`);
}
