import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { RunError } from "@arena/text/errors";
import type { Host } from "../../../agents/host.ts";
import { type Schedule, scheduleOf } from "../../../plan/schedule.ts";
import { type Lanes, playerOnHost } from "../../concurrency.ts";
import { hostFor } from "../../lifecycle.ts";
import { hashEntrants, preflight } from "../../preflight.ts";
import type { Player } from "../executor.ts";
import { type Delivery, deliver } from "./run-bundle.ts";

/** One tournament's agents and scenarios, set up on a worker. */
export interface Site {
  readonly schedule: Schedule;
  readonly player: Player;
  close(): Promise<void>;
}

export interface SiteOptions extends Lanes {
  /** With "os", agents get the full sandbox whatever the tournament asks for. */
  readonly sandbox?: "auto" | "os";
  readonly warn: (message: string) => void;
}

/** An agent must not be blamed for what this machine lacks, nor be less confined here than the run records. */
async function refuseUnfit({ plan, hashes, sandbox }: Delivery, host: Host): Promise<void> {
  if (sandbox === "os" && host.sandbox !== "os") {
    throw new RunError('the tournament has the full sandbox, and this machine has not; see "arena doctor"');
  }
  const own = await hashEntrants(plan, host);
  const differing = plan.entrants.filter((_, i) => own[i] !== hashes[i]).map(({ name }) => name);
  if (differing.length > 0) {
    throw new RunError(`its own ${differing.join(", ")} differs from the tournament's; install the same release`);
  }
  await preflight(plan, host);
}

export async function openSite(
  manifest: string,
  fetch: (hash: string) => Promise<Buffer>,
  options: SiteOptions,
): Promise<Site> {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "arena-worker-")));
  let host: Host | undefined;
  let player: Player | undefined;
  const close = async (): Promise<void> => {
    await player?.close?.();
    await host?.close();
    rmSync(folder, { recursive: true, force: true });
  };
  try {
    const delivery = await deliver(manifest, fetch, folder);
    const { isolation } = delivery.plan;
    const plan = {
      ...delivery.plan,
      isolation: options.sandbox === "os" ? { ...isolation, sandbox: "os" as const } : isolation,
    };
    host = await hostFor(plan, { prepared: delivery.prepared, warn: options.warn });
    await refuseUnfit(delivery, host);
    player = await playerOnHost(plan, host, options);
    return { schedule: scheduleOf(plan), player, close };
  } catch (error) {
    await close();
    throw error;
  }
}
