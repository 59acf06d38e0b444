import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { Prefetch } from "../../packages/arena/src/run/executors/redis/prefetch.ts";
import { arena, arenaOutput, exported } from "../support/cli.ts";
import { describeWithRedis, startRedis } from "../support/redis.ts";
import { scratch } from "../support/scratch.ts";
import { counter, mostOpen, storedSessions } from "./support.ts";

test("a worker holds as many jobs as it finished in the last second, within its executor's capacity", () => {
  const held = (capacity: number, pause: number) => {
    const prefetch = new Prefetch(2);
    return Array.from({ length: 2000 }, (_, i) => prefetch.afterSession(capacity, i * pause)).at(-1);
  };
  expect([held(2048, 5000), held(2048, 100), held(2048, 0.5), held(2, 1)]).toEqual([2, 11, 1024, 2]);
});

describeWithRedis("on Redis workers", () => {
  test("sessions share processes, and give the results of one at a time", async () => {
    const { url } = await startRedis();
    const worker = arena(["worker", "--redis", url, "--jobs", "1"]);
    onTestFinished(async () => {
      worker.kill();
      await worker;
    });
    const [there, here] = [join(scratch(), "run"), join(scratch(), "run")];
    const flags = ["--scenario", "laptop", "--agent", counter(), "--agent-b", "random", "--rounds", "9", "--seed", "1"];
    await arenaOutput(["tournament", ...flags, "--repeats", "300", "--redis", url, "--out", there]);
    await arenaOutput(["tournament", ...flags, "--repeats", "300", "--one-at-a-time", "--out", here]);
    expect(mostOpen(await storedSessions(there))).toBeGreaterThan(1);
    expect(await exported(there)).toEqual(await exported(here));
  });
});
