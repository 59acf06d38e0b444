import { once } from "node:events";
import { join } from "node:path";
import { execa, type ResultPromise } from "execa";
import { inScratch } from "../command.ts";

const start = (file: string, ...args: string[]): ResultPromise<{ stderr: "inherit" }> =>
  execa(process.execPath, ["--import", "tsx", join(import.meta.dirname, file), ...args], { stderr: "inherit" });

/** The bare relay's turns a second, from the moment when all its processes are connected. */
export function relayRate(pairs: number, turns: number, sessions = 1): Promise<number> {
  return inScratch(async (folder) => {
    const path = join(folder, "relay.sock");
    const server = start("server.ts", path, String(pairs), String(turns / pairs), String(sessions));
    await once(server.stdout, "data");
    await Promise.all(Array.from({ length: 2 * pairs }, () => start("client.ts", path, String(sessions))));
    return Number((await server).stdout.split("\n").at(-1));
  });
}
